"""Every socket, and every request and form over one, as six callers, against `access_table.py`.

The module has one world, and a real server on that world's database. Its tests run in order.
"""

import json
import re
import shutil
from contextlib import ExitStack, suppress
from functools import cache
from time import sleep

import pytest
from django.conf import settings
from django.db import connection
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.workstation import access_table as table
from tests.workstation.access_world import (
    MESSAGES,
    NO_RIGHT,
    NOT_TAKEN,
    World,
    each,
    message,
    nothing_changes,
    was_taken,
)
from tools.clients import PATIENCE, Program, Visitor
from tools.server import Server

NO_ACCESS = 4403

pytestmark = pytest.mark.slow


class ServedWorld(World):
    def serve_from(self, server):
        self.server = server
        self.programs = {who: Program(server.url, one.token, one.room) for who, one in self.programs.items()}
        self.visitors = {caller: Visitor(server.url) for caller in self.browsers}
        for caller, browser in self.browsers.items():
            self.visitors[caller].http.cookies.update({name: one.value for name, one in browser.cookies.items()})


@pytest.fixture(scope="module")
def served_world(module_site, tmp_path_factory):
    world, data = ServedWorld(), tmp_path_factory.mktemp("walk")
    (data / "viop.sqlite3").symlink_to(connection.settings_dict["NAME"])
    shutil.copy(settings.DATA_FOLDER / "secret-key", data)
    with Server(data) as server:
        world.serve_from(server)
        yield world


@pytest.fixture
def world(served_world):
    before = len(served_world.server.output)
    yield served_world
    assert "Traceback" not in (printed := served_world.server.output[before:]), printed


@pytest.fixture(scope="module")
def sitting(served_world):
    served_world.begin_sitting()


@pytest.fixture(scope="module")
def screen_at(served_world):
    """A caller's socket at a place. It stays open from one test to the next."""
    with ExitStack() as stack:
        yield cache(lambda caller, place: stack.enter_context(served_world.visitors[caller].terminal(place)))


def samples(world):
    """Every message, for a screen that is not the room's, where the room's orders mean nothing."""
    return [(row, message(row, world.fill(re.sub(r"{\w+_order}", "999999", row.sent)))) for row in MESSAGES]


def ask(screen, request):
    fields = {name: value for name, value in request.items() if name != "do"}
    while (answer := screen.ask(request["do"], **fields)).rule == "too_fast":
        sleep(0.1)
    return answer


def first_message(world, caller, path, requests=()):
    """Opens a socket and sends at once. Gives its first message, or else the code that it was closed with."""
    cookies = "; ".join(f"{name}={value}" for name, value in world.visitors[caller].http.cookies.items())
    headers = {"Cookie": cookies} | world.bearer(caller)
    address = world.server.url.replace("http", "ws") + path
    with connect(address, origin=world.server.url, additional_headers=headers, proxy=None, max_size=None) as socket:
        with suppress(ConnectionClosed):
            for request in requests:
                socket.send(json.dumps(request))
        try:
            return json.loads(socket.recv(PATIENCE))
        except ConnectionClosed as end:
            return end.rcvd and end.rcvd.code


def walk_socket(world, row):
    path, requests = world.fill(row.what), samples(world)
    with nothing_changes():
        for caller in row.refused:
            assert first_message(world, caller, path, [request for _, request in requests]) == NO_ACCESS, caller
    for caller in row.let_in:
        assert isinstance(first_message(world, caller, path), dict), caller
        if row.verb in table.TAKES:
            with world.visitors[caller].terminal(path.removesuffix("socket/")) as screen:
                walk_screen(world, caller, screen, table.TAKES[row.verb], requests)


def walk_screen(world, caller, screen, takes, requests):
    """A screen that takes forms is a seat, and so takes none of those that only the desk has."""
    for kind, sent in table.UNANSWERED.items():
        screen.tell(kind, **sent)
    refused = [
        request
        for row, request in requests
        if request["do"] not in takes or (row in table.FORMS and row.let_in == ("owner",))
    ]
    # A lesson saves its place just after its first frame. The room answers a preview only once that is done.
    ask(screen, next(request for _, request in requests if request["do"] == "preview"))
    with nothing_changes():
        for request in refused:
            answer = ask(screen, request)
            assert not answer.ok and answer.rule in NO_RIGHT | NOT_TAKEN, (caller, request, answer)
            assert world.leaks(caller, answer.html) == []
    for row, request in requests:
        if row.what in takes:
            assert was_taken(answer := ask(screen, request)), (caller, request, answer)
    if "clock" in takes:
        screen.do("clock", running=False)


@each(table.SOCKETS)
def test_a_socket_lets_in_only_those_in_the_table_and_takes_only_its_own_requests(world, row):
    walk_socket(world, row)


@each(MESSAGES)
def test_a_room_takes_a_request_only_from_those_in_the_table(world, screen_at, row):
    """Those with no place in the room have sent it over each socket already."""
    screens = {caller: screen_at(caller, place) for caller, place in world.places(row).items()}
    for screen in screens.values():
        for kind, sent in table.UNANSWERED.items():
            screen.tell(kind, **sent)
    request = message(row, world.fill(row.sent))
    with nothing_changes():
        for caller in filter(screens.__contains__, row.refused):
            world.assert_request_refused(caller, row, ask(screens[caller], request))
    for caller in row.let_in:
        assert was_taken(answer := ask(screens[caller], message(row, world.fill(row.sent)))), (caller, answer)
    if row.what == "recovery/lose":  # which cuts the seats off at the next frame
        screens["owner"].do("submit", tool="recovery", form="recover", fields={})
        screen_at.cache_clear()


@each(table.SITTING_SOCKETS)
def test_during_an_exam_a_socket_lets_in_only_those_in_the_table(world, sitting, row):
    walk_socket(world, row)
