"""Every route, socket, request and form, as six callers, against `access_table.py`.

The module has a server and a world of its own. Its tests run in order, as the last ones take that world apart.
"""

import json
import re
import sys
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from time import sleep

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.workstation import access_table as table
from tests.workstation.access_table import CALLERS, fields
from tests.workstation.access_world import SERVE, World, survey
from tools.clients import PATIENCE, Answer
from tools.server import Server

CALLS = table.PAGES + table.API + table.SITTING + table.LAST
MESSAGES = table.FORMS + table.EXTRAS + table.REQUESTS
LET_IN = (200, 201, 302, 422)  # the last is the market's own no
NO_ACCESS = 4403
NO_RIGHT = {
    "no_right",
    "trainer_only",
    "exchange_only",
    "not_your_tool",
    "not_your_firm",
    "not_your_depository",
    "limits_are_the_chiefs",
    "reports_are_the_chiefs",
    "quotes_are_the_makers",
}
NOT_TAKEN = {None, "unreadable_request"}  # a screen's own words for what it does not do, or a kind that it cannot read


def each(rows):
    return pytest.mark.parametrize("row", rows, ids=str)


@pytest.fixture(scope="module")
def own_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("walk") / "data", (sys.executable, "-c", SERVE, "serve")) as server:
        yield server


@pytest.fixture(scope="module")
def product(own_server):
    return survey(own_server)


@pytest.fixture(scope="module")
def made_world(own_server, product):
    world = World(own_server, product["demo_token"])
    assert "Traceback" not in own_server.output, own_server.output
    return world


@pytest.fixture
def world(own_server, made_world):
    before = len(own_server.output)
    yield made_world
    assert "Traceback" not in own_server.output[before:], own_server.output[before:]


@pytest.fixture(scope="module")
def sitting(made_world):
    made_world.begin_sitting()


@pytest.fixture(scope="module")
def screen_at(made_world):
    """A caller's socket at a place. It stays open from one test to the next."""
    with ExitStack() as stack:
        yield cache(lambda caller, place: stack.enter_context(made_world.callers[caller].terminal(place)))


def shape(route):
    """Without its query and the names of its parameters."""
    return re.sub(r"<[^>]+>|{\w+}", "*", route.partition("?")[0])


def assert_same(in_product, in_table):
    assert len(set(in_product)) == len(in_product), "The table cannot tell two of these apart."
    unknown, gone = set(in_product) - set(in_table), set(in_table) - set(in_product)
    assert not unknown | gone, f"Not in access_table.py: {sorted(unknown)}. Only in access_table.py: {sorted(gone)}."


@contextmanager
def nothing_changes(world):
    before = world.stored()
    yield
    after = world.stored()
    assert {name: set(rows) ^ set(before[name]) for name, rows in after.items() if rows != before[name]} == {}


def is_refusal(response):
    to_sign_in = response.headers.get("Location", "").startswith("/trainer/sign-in/")
    return to_sign_in or response.status_code in (401, 403, 404)


def call(world, caller, *request):
    while (response := world.call(caller, *request)).status_code == 429:
        sleep(0.1)
    assert "This form is out of date" not in response.text, "The call never reached its view."
    return response


def assert_refused(world, caller, *request):
    response = call(world, caller, *request)
    assert is_refusal(response), f"The {caller} got {response.status_code} from {request}."
    assert world.leaks(caller, response.text) == []


def walk_call(world, row):
    """The refused go first, while there is still something to take or to spoil."""
    request = (row.verb, world.fill(row.what), world.fill(row.sent))
    if row.refused:
        with nothing_changes(world):
            for caller in row.refused:
                assert_refused(world, caller, *request)
    for caller in row.let_in:
        response = call(world, caller, row.verb, world.fill(row.what), world.fill(row.sent))
        assert response.status_code in LET_IN and not is_refusal(response), f"The {caller} got {response.text[-1500:]}"


def message(row, sent):
    if "/" not in row.what:
        return {"do": row.what, **fields(sent)}
    tool, form = row.what.split("/")
    return {"do": "submit", "tool": tool, "form": form, "fields": fields(sent)}


def samples(world):
    """Every message, for a screen that is not the room's, where the room's orders mean nothing."""
    return [(row, message(row, world.fill(re.sub(r"{\w+_order}", "999999", row.sent)))) for row in MESSAGES]


def ask(screen, request, post_at=None):
    """Over the screen's socket, or as its visitor's POST to a place."""
    while True:
        if post_at:
            answer = Answer(**screen.visitor.post(f"{post_at}actions/", json=request).json())
        else:
            answer = screen.ask(request["do"], **{name: value for name, value in request.items() if name != "do"})
        if answer.rule != "too_fast":
            return answer
        sleep(0.1)


def was_taken(answer):
    return answer.ok or answer.rule not in {*NO_RIGHT, *NOT_TAKEN, "not_saved"}


def knock(world, caller, path, requests=()):
    """Opens a socket and sends at once. Gives its first message, or else the code that it was closed with."""
    cookies = "; ".join(f"{name}={value}" for name, value in world.callers[caller].http.cookies.items())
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
    with nothing_changes(world):
        for caller in row.refused:
            assert knock(world, caller, path, [request for _, request in requests]) == NO_ACCESS, caller
    for caller in row.let_in:
        assert isinstance(knock(world, caller, path), dict), caller
        if row.verb in table.TAKES:
            with world.callers[caller].terminal(path.removesuffix("socket/")) as screen:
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
    with nothing_changes(world):
        for request in refused:
            answer = ask(screen, request)
            assert not answer.ok and answer.rule in NO_RIGHT | NOT_TAKEN, (caller, request, answer)
            assert world.leaks(caller, answer.html) == []
    for row, request in requests:
        if row.what in takes:
            assert was_taken(answer := ask(screen, request)), (caller, request, answer)
    if "clock" in takes:
        screen.do("clock", running=False)


def test_the_table_has_every_route_and_no_other(product):
    assert_same(list(map(shape, product["pages"])), [shape(row.what) for row in CALLS])


def test_the_table_has_every_call_of_the_api_and_no_other(product):
    listed = [shape(f"{row.verb} {row.what}") for row in table.API if "{nonsense}" not in row.what]
    assert_same(list(map(shape, product["endpoints"])), listed)


def test_the_table_has_every_socket_and_no_other(product):
    listed = [shape(row.what) for row in table.SOCKETS + table.SITTING_SOCKETS]
    assert_same(list(map(shape, product["sockets"])), listed)


def test_the_table_has_every_kind_of_request_and_no_other(product):
    listed = [row.what for row in table.REQUESTS + table.EXTRAS]
    assert_same(product["requests"], [*listed, *table.UNANSWERED])
    assert {kind for kinds in table.TAKES.values() for kind in kinds} <= set(listed)


def test_the_table_has_every_form_and_no_other(product):
    assert_same(product["forms"], [row.what for row in table.FORMS])


def test_no_page_takes_a_method_that_the_table_does_not_list(world):
    """A view checks the method first, so its address need lead to nothing."""
    listed = {(row.verb, shape(row.what)) for row in CALLS}
    pages = {page for _, page in listed if not page.startswith("/api/v1/")}
    for method, page in sorted({(method, page) for method in ("GET", "POST") for page in pages} - listed):
        assert call(world, "owner", method, page.replace("*", "0")).status_code == 405, (method, page)


@each(table.PAGES + table.API)
def test_a_route_lets_in_only_those_in_the_table(world, row):
    walk_call(world, row)


@each(table.SOCKETS)
def test_a_socket_lets_in_only_those_in_the_table_and_takes_only_its_own_requests(world, row):
    walk_socket(world, row)


@each(MESSAGES)
@pytest.mark.parametrize("by", ["socket", "post"])
def test_a_room_takes_a_request_only_from_those_in_the_table(world, screen_at, by, row):
    """Those with no place in the room post it here, and have sent it over each socket already."""
    seat = f"/rooms/{world.things[row.verb]}/"
    places = {"broker": seat, "chief": seat, "owner": f"{seat}desk/"}
    screens = {caller: screen_at(caller, place) for caller, place in places.items()}
    post_at = places if by == "post" else {}
    for screen in screens.values():
        for kind, sent in table.UNANSWERED.items():
            screen.tell(kind, **sent)
    request = message(row, world.fill(row.sent))
    with nothing_changes(world):
        for caller in CALLERS if by == "post" else ():
            if caller not in places:
                door = places["owner"] if caller == "other" else seat
                assert_refused(world, caller, "POST", f"{door}actions/", json.dumps(request))
        for caller in filter(places.__contains__, row.refused):
            answer = ask(screens[caller], request, post_at.get(caller))
            assert answer.rule in ({"unreadable_request"} if row in table.EXTRAS else NO_RIGHT), (caller, answer)
            assert world.leaks(caller, answer.html) == []
    for caller in row.let_in:
        answer = ask(screens[caller], message(row, world.fill(row.sent)), post_at.get(caller))
        assert was_taken(answer), (caller, answer)


@each(table.SITTING)
def test_during_an_exam_a_route_lets_in_only_those_in_the_table(world, sitting, row):
    walk_call(world, row)


@each(table.SITTING_SOCKETS)
def test_during_an_exam_a_socket_lets_in_only_those_in_the_table(world, sitting, row):
    walk_socket(world, row)


@each(table.LAST)
def test_a_route_that_ends_something_lets_in_only_those_in_the_table(world, sitting, row):
    walk_call(world, row)
