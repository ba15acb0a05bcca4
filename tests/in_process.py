"""Fixtures for testing views, forms, rights and models with Django's test client, in the test's own process."""

import asyncio
import os
import threading

import pytest
from asgiref.sync import SyncToAsync
from django.contrib.auth.models import User
from django.test import Client

from tools.clients import PASSWORD
from workstation.accounts.identity import proof_of
from workstation.rooms import hub
from workstation.rooms.codes import free_join_code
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


@pytest.fixture(scope="session")
def _room_loop():
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="rooms' loop", daemon=True).start()
    yield loop
    loop.call_soon_threadsafe(loop.stop)


@pytest.fixture
def site(transactional_db, _room_loop):
    """An empty database, and an event loop on which rooms live from one request to the next, as under Daphne."""
    SyncToAsync.threadlocal.main_event_loop = _room_loop
    SyncToAsync.threadlocal.main_event_loop_pid = os.getpid()
    yield
    for room in list(hub._rooms):
        hub.close(room)
    del SyncToAsync.threadlocal.main_event_loop
    for allowance in vars(guesses).values():
        if isinstance(allowance, guesses.Allowance):
            allowance._counts.clear()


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
