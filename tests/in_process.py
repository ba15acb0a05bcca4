"""Fixtures for testing views, forms, rights and models with Django's test client, in the test's own process."""

import asyncio
import json
import os
import threading
from contextlib import contextmanager

import pytest
from asgiref.sync import SyncToAsync
from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.test.utils import setup_databases
from django.utils import timezone

from tools.clients import PASSWORD, Answer, Program
from workstation.accounts.identity import proof_of
from workstation.accounts.models import Person
from workstation.api import tokens
from workstation.rooms import hub, setup
from workstation.rooms.codes import free_join_code
from workstation.rooms.models import Seat
from workstation.web import guesses


def browser_of(who=None, language="en"):
    """A client that is signed in as a trainer or a person, or as nobody."""
    client = Client(headers={"Accept-Language": language})
    if isinstance(who, User):
        client.force_login(who)
    elif who is not None:
        session = client.session
        session["person"] = (who.pk, proof_of(who))
        session.save()
    return client


def post_action(browser, place, do, /, **fields):
    """One of a screen's requests, as a POST to a seat's or a desk's address."""
    response = browser.post(f"{place}actions/", {"do": do, **fields}, content_type="application/json")
    if response["Content-Type"] != "application/json":
        return Answer("", False, response.text, status=response.status_code)
    return Answer(**response.json(), status=response.status_code)


def act_as(who, do, /, **fields):
    """Posts a request as a seat's person or, given a room, as its trainer."""
    if isinstance(who, Seat):
        return post_action(browser_of(who.person), f"/rooms/{who.room_id}/", do, **fields)
    return post_action(browser_of(who.trainer), f"/rooms/{who.pk}/desk/", do, **fields)


def seat_in(room, who, member="AAA", role="broker"):
    """Seats a person, or a new guest of this name."""
    seat = setup.take_seat(room, Person.objects.create(name=who) if isinstance(who, str) else who)
    assert act_as(room, "assign", user=seat.user, member=member, role=role).ok
    seat.refresh_from_db()
    return seat


def move_clock(room, to):
    """Returns once a trainer's room has reached this time of day."""
    InProcessProgram("", tokens.issue(room), room.pk)("POST", "clock", to=to)


def make_exam(klass, questions=1, tasks=0, **fields):
    plan = {"auction": {"questions": questions, "tasks": 0}, "entry": {"questions": 0, "tasks": tasks}}
    usual = {"title": "Final", "organisation": "Academy", "minutes": 60, "pass_mark": 70, "opens": timezone.now()}
    return klass.exams.create(plan=plan, **usual | fields)


def start_exam(exam, person):
    """Starts an attempt, and gives the right answer to each of its questions."""
    browser = browser_of(person)
    browser.post(f"/exams/{exam.pk}/start/")
    attempt = exam.attempts.get(person=person, finished=None)
    for item in attempt.items.filter(scenario=""):
        key = {blank["name"]: blank["right"] for blank in item.paper["blanks"]}
        browser.post(f"/exams/attempts/{attempt.pk}/{item.number}/", key)
    return attempt


def hand_in(attempt):
    browser_of(attempt.person).post(f"/exams/attempts/{attempt.pk}/")


class InProcessProgram(Program):
    """A caller of the JSON API that needs no server. Its `url` is empty."""

    def call(self, method, path="", headers=None, **body):
        headers = {"Authorization": f"Bearer {self.token}", **(headers or {})}
        content = json.dumps(body) if body else ""
        return Client().generic(method, self.address(path), content, "application/json", headers=headers)


def close_rooms():
    for room in list(hub._rooms):
        hub.close(room)


@pytest.fixture(scope="session")
def _room_loop():
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="rooms' loop", daemon=True).start()
    yield loop
    loop.call_soon_threadsafe(loop.stop)


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """pytest-django's own would make no database for a run in which only `module_site` needs one."""
    with django_db_blocker.unblock():
        setup_databases(verbosity=0, interactive=False, serialized_aliases=())


@contextmanager
def _rooms_living_on(loop):
    SyncToAsync.threadlocal.main_event_loop = loop
    SyncToAsync.threadlocal.main_event_loop_pid = os.getpid()
    yield
    close_rooms()
    del SyncToAsync.threadlocal.main_event_loop
    for allowance in vars(guesses).values():
        if isinstance(allowance, guesses.Allowance):
            allowance._counts.clear()


@pytest.fixture
def site(transactional_db, _room_loop):
    """An empty database, and an event loop on which rooms live from one request to the next, as under Daphne."""
    with _rooms_living_on(_room_loop):
        yield


@pytest.fixture(scope="module")
def module_site(django_db_setup, django_db_blocker, _room_loop):
    """One `site` for all the tests of a module, none of which may ask for its own."""
    with django_db_blocker.unblock():
        with _rooms_living_on(_room_loop):
            yield
        call_command("flush", interactive=False, verbosity=0)


@pytest.fixture
def no_tracebacks(caplog):
    """A view's exception reaches the test by itself, but a live room only logs its own."""
    yield
    assert [record.getMessage() for record in caplog.get_records("call") if record.exc_info] == []


@pytest.fixture
def trainer(site):
    return User.objects.create_user("İlkay Işık", password=PASSWORD)


@pytest.fixture
def trainers_browser(trainer):
    return browser_of(trainer)


@pytest.fixture
def klass(trainer):
    return trainer.classes.create(name="Morning class", code=free_join_code())


@pytest.fixture
def student(klass):
    return klass.students.create(name="Ayşe Yılmaz", number="1001", on_roster=True)
