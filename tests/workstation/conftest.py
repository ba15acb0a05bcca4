"""One real server for the tests that need a socket, and a new room with its people for each of them.

The room has two contracts and no bots. It is in order collection, with its clock stopped. `class_room` is the same room
for a test that runs in process.
"""

import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing

import pytest
from django.db import connections

from tools.clients import Visitor
from tools.server import Server, environment
from workstation.rooms import setup

SCENARIO = """
format = 1
date = 2026-12-21
start = 09:20:00
seed = 7
contracts = [{ code = "F_XU0301226", base_price = 13902 }, { code = "F_GARAN1226", base_price = 8.20 }]
"""
INVITE = """
import django; django.setup()
from django.contrib.auth.models import User
from workstation.accounts.trainers import invite
print(invite(User.objects.first()))
"""


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("shared") / "data") as server:
        yield server


@pytest.fixture(scope="session")
def shared_owner(shared_server):
    return Visitor(shared_server.url).make_trainer(shared_server.first_trainer_link, "İlkay Işık")


@pytest.fixture(scope="session")
def other_trainer(shared_server, shared_owner):
    settings = environment(shared_server.data) | {"DJANGO_SETTINGS_MODULE": "viop_site.settings"}
    link = subprocess.check_output([sys.executable, "-c", INVITE], env=settings, text=True).strip()
    return Visitor(shared_server.url).make_trainer(link, "other")


@pytest.fixture
def server(shared_server):
    """Whatever a test does, the server prints no traceback."""
    before = len(shared_server.output)
    yield shared_server
    assert "Traceback" not in shared_server.output[before:], shared_server.output[before:]


@pytest.fixture
def sql(server):
    """Runs one statement on the server's database."""

    def run(statement, *values):
        with closing(sqlite3.connect(server.data / "viop.sqlite3", timeout=30)) as database, database:
            return database.execute(statement, values).fetchall()

    return run


@pytest.fixture
def server_db(server, django_db_blocker):
    """The alias by which models reach the real server's database: `Room.objects.using(server_db)`."""
    connections.settings["server"] = connections.settings["default"] | {"NAME": server.data / "viop.sqlite3"}
    with django_db_blocker.unblock():
        yield "server"
        connections["server"].close()
    del connections["server"], connections.settings["server"]


@pytest.fixture
def class_room(trainer):
    return setup.open_class_room(trainer, "Morning class", SCENARIO)


@pytest.fixture
def owner(server, shared_owner):
    return shared_owner


@pytest.fixture
def outsider(server):
    return Visitor(server.url)


@pytest.fixture
def room(owner):
    return owner.make_room(name="Morning class", source=SCENARIO)


@pytest.fixture
def connect(server):
    """Opens a visitor's terminal, and closes it after the test."""
    with ExitStack() as terminals:
        yield lambda visitor, *place, **options: terminals.enter_context(visitor.terminal(*place, **options))


@pytest.fixture
def desk(connect, owner, room):
    return connect(owner, room.desk)


@pytest.fixture
def sit(server, connect, room, desk):
    """Seats a student, and gives their terminal."""

    def seat(name, member="AAA", role="broker", language="en"):
        visitor = Visitor(server.url, language).join(room, name)
        desk.do("assign", user=desk.user(name), member=member, role=role)
        return connect(visitor)

    return seat


@pytest.fixture
def broker(sit):
    return sit("Burak")


@pytest.fixture
def chief(sit):
    """The broker's chief."""
    return sit("Ceyda", role="chief_broker")


@pytest.fixture
def rival(sit):
    """A broker at another member firm."""
    return sit("Rüzgar", member="HHH")


@pytest.fixture(params=["socket", "post"])
def ask(request):
    """Makes a request as a terminal's person, once over the socket and once as a POST."""
    if request.param == "socket":
        return lambda terminal, do, **fields: terminal.ask(do, **fields)
    return lambda terminal, do, **fields: terminal.visitor.act(do, **fields)
