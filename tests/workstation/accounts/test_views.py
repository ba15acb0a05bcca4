"""Signing in and out, and making trainers from invitations."""

import pytest
from django.contrib import auth
from django.contrib.auth.models import User

from tests.in_process import browser_of
from tools.clients import PASSWORD
from workstation.accounts.identity import current_person
from workstation.accounts.models import Person
from workstation.accounts.trainers import invite


def sign_in(browser, username, password=PASSWORD, query=""):
    return browser.post(f"/trainer/sign-in/{query}", {"username": username, "password": password})


def test_a_trainer_signs_in_with_their_name_in_any_case_and_goes_on_only_to_our_own_pages(trainer, client):
    assert sign_in(client, " ilkay  ISIK", query="?next=/trainer/classes/").url == "/trainer/classes/"
    assert auth.get_user(client) == trainer
    assert sign_in(client, "İlkay Işık", query="?next=//elsewhere.test/").url == "/trainer/"


@pytest.mark.parametrize(("username", "password"), [("İlkay Işık", "x"), ("Nobody", PASSWORD), ("Nobody", "")])
def test_a_wrong_name_or_password_is_refused_and_the_name_is_kept(trainer, client, username, password):
    page = sign_in(client, username, password)

    assert page.status_code == 400
    assert page.text.count("The user name or the password is wrong.") == 1
    assert f'value="{username}"' in page.text
    assert auth.get_user(client).is_anonymous


def test_guessing_a_password_is_stopped_however_the_name_is_spelt(trainer, trainers_browser, client):
    wrong = [sign_in(client, f"ilkay{' ' * spaces}isik", "x").status_code for spaces in range(1, 21)]

    assert wrong == [400] * 20
    assert sign_in(client, "İlkay Işık").status_code == 429
    assert trainers_browser.get("/trainer/").status_code == 200


def test_an_invitation_makes_one_trainer_unless_it_is_withdrawn(trainer, trainers_browser, client):
    links = []
    for _ in range(2):
        trainers_browser.post("/trainer/trainers/")
        links.append(trainers_browser.session["invitation"])
        assert links[-1] in trainers_browser.get("/trainer/trainers/").text
    withdrawing = f"/trainer/invitations/{trainer.invitations.latest('pk').pk}/withdraw/"
    assert browser_of(User.objects.create_user("other")).post(withdrawing).status_code == 404
    trainers_browser.post(withdrawing)
    client.post(links[0], {"username": "colleague", "password": PASSWORD, "again": PASSWORD})

    assert auth.get_user(client).username == "colleague"
    assert [browser_of().get(link).status_code for link in links] == [403, 403]
    assert "colleague" in trainers_browser.get("/trainer/trainers/").text


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"username": "x" * 61}, "at most 60 characters"),
        ({"username": "ILKAY isik"}, "There is a trainer called ILKAY isik already."),
        ({"again": "another"}, "The two passwords differ."),
        ({"password": "", "again": ""}, "too short"),
        ({"password": "password", "again": "password"}, "too common"),
    ],
)
def test_a_faulty_account_is_refused_and_its_link_still_works(trainer, client, fields, refusal):
    link = invite(trainer)
    page = client.post(link, {"username": "colleague", "password": PASSWORD, "again": PASSWORD} | fields)

    assert page.status_code == 400
    assert refusal in page.text
    assert User.objects.get() == trainer
    assert client.get(link).status_code == 200


def test_a_guest_with_progress_sees_their_code_before_signing_out(site):
    guest = Person.objects.create()
    browser = browser_of(guest)
    browser.post("/drills/auction/1/", {"give_up": "1"})

    assert guest.written_code in browser.post("/sign-out/").text
    assert current_person(browser) == guest
    browser.post("/sign-out/", {"sure": ""})
    assert current_person(browser) is None
