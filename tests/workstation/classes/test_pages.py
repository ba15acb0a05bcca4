"""Making, renaming and deleting a class."""

import pytest
from django.contrib.auth.models import User

from tests.in_process import browser_of
from workstation.accounts.models import Class, Person


def test_a_class_is_made_with_its_name_on_one_line(trainers_browser, trainer):
    response = trainers_browser.post("/trainer/classes/", {"name": "  Evening \n class "})
    made = trainer.classes.get()
    assert (made.name, response.url) == ("Evening class", f"/trainer/classes/{made.pk}/")


@pytest.mark.parametrize("name", ["", " ", "x" * 81, "a\x00b"])
def test_a_bad_name_is_refused_in_the_trainers_language(trainer, name):
    response = browser_of(trainer, "tr").post("/trainer/classes/", {"name": name})
    assert response.status_code == 400
    assert "en fazla 80 karakter" in response.text
    assert not Class.objects.exists()


def test_a_class_is_renamed_and_a_bad_name_comes_back_as_typed(trainers_browser, klass, student):
    refused = trainers_browser.post(f"/trainer/classes/{klass.pk}/", {"name": "x" * 81})
    assert (refused.status_code, "x" * 81 in refused.text) == (400, True)

    trainers_browser.post(f"/trainer/classes/{klass.pk}/", {"name": "Winter"})
    assert Class.objects.get().name == "Winter"
    assert "Your class: Winter" in browser_of(student).get("/").text


def test_joining_is_stopped_and_allowed_again(trainers_browser, klass):
    for sent in ({}, {"open": "yes"}):
        trainers_browser.post(f"/trainer/classes/{klass.pk}/joining/", sent)
        assert Class.objects.get().open_to_join == bool(sent)


def test_another_trainer_finds_nothing_of_a_class(klass, student):
    other, place = browser_of(User.objects.create_user("other")), f"/trainer/classes/{klass.pk}/"
    her_page = f"{place}students/{student.pk}/"
    pages = [place, f"{place}cards/", her_page, f"{her_page}card/", f"{her_page}export/"]
    actions = [f"{place}{tail}/" for tail in ("students", "joining", "delete")]
    actions += [f"{her_page}{tail}/" for tail in ("confirm", "reissue", "erase")]

    assert {other.get(page).status_code for page in pages} == {404}
    assert {other.post(action).status_code for action in [place, her_page, *actions]} == {404}
    assert place not in other.get("/trainer/classes/").text
    assert other.post("/trainer/", {"scenario": "empty", "class": klass.pk}).status_code == 400


def test_deleting_a_class_erases_its_students_and_keeps_its_rooms(trainers_browser, klass, student):
    desk = trainers_browser.post("/trainer/", {"scenario": "empty", "class": klass.pk}).url
    hers, deleting = browser_of(student), f"/trainer/classes/{klass.pk}/delete/"
    assert "all its students (1)" in trainers_browser.get(deleting).text
    trainers_browser.post(deleting)

    assert not Class.objects.exists()
    assert not Person.objects.exists()
    assert "Ayşe" not in hers.get("/").text
    assert trainers_browser.get(desk).status_code == 200
