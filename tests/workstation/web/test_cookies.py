"""Servers on one host share a browser's cookies, whatever their ports."""

import re

import pytest
from django.conf import settings
from django.contrib import auth
from django.test import Client

from tools.clients import PASSWORD, Visitor
from tools.server import Server
from workstation.web.sockets import as_request


def form_token(page):
    return re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', page.text)[0]


@pytest.mark.slow
def test_two_servers_leave_each_others_sessions_and_open_forms_alone(tmp_path):
    with Server(tmp_path / "a") as first, Server(tmp_path / "b") as second:
        here, there = Visitor(first.url), Visitor(second.url)
        there.http.cookies = here.http.cookies.jar
        here.make_trainer(first.first_trainer_link)
        form = {"name": "Autumn", "csrfmiddlewaretoken": form_token(here.get("/trainer/classes/"))}
        there.make_trainer(second.first_trainer_link)

        assert here.http.post("/trainer/classes/", data=form).url.path == "/trainer/classes/1/"
        here.sign_out()
        assert there.submit("/trainer/classes/", name="Spring").url.path == "/trainer/classes/1/"


@pytest.mark.parametrize("name", ["viop_session", "viop_session_0f0f0f0f"])
def test_a_session_under_an_earlier_name_goes_on_under_this_servers_own(trainer, trainers_browser, client, name):
    key = client.cookies[name] = trainers_browser.session.session_key
    assert auth.get_user(as_request({"cookies": {name: key}})) == trainer
    assert client.get("/trainer/").status_code == 200

    client.cookies[name] = "another-servers-session"
    assert client.get("/trainer/").status_code == 200


def test_another_servers_session_is_not_ended(site, client):
    client.cookies["viop_session"] = "another-servers-session"
    assert "viop_session" not in client.post("/sign-out/").cookies


@pytest.mark.parametrize("place", ["header", "field"])
def test_a_program_may_send_back_the_csrftoken_cookie_but_nothing_else(trainer, place):
    program = Client(enforce_csrf_checks=True)
    program.get("/trainer/sign-in/")

    def status(path, token, **fields):
        if place == "field":
            return program.post(path, fields | {"csrfmiddlewaretoken": token}).status_code
        return program.post(path, fields, headers={"X-CSRFToken": token}).status_code

    credentials = {"username": trainer.username, "password": PASSWORD}
    assert status("/trainer/sign-in/", program.cookies["csrftoken"].value, **credentials) == 302
    assert [status("/sign-out/", token) for token in ("", "x" * 32, program.cookies["csrftoken"].value)] == [
        403,
        403,
        302,
    ]


def test_a_form_that_was_opened_with_only_the_csrftoken_cookie_is_taken(site):
    browser = Client(enforce_csrf_checks=True)
    token = form_token(browser.get("/"))
    del browser.cookies[settings.CSRF_COOKIE_NAME]
    browser.get("/")

    assert browser.post("/sign-out/", {"csrfmiddlewaretoken": token}).status_code == 302
