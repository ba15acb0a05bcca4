"""Every route, request and form, as six callers, against `access_table.py`.

The module has one world. Its tests run in order, as the last ones take that world apart.
"""

import json
import re

import pytest
from django.urls import get_resolver

from tests.workstation import access_table as table
from tests.workstation.access_table import CALLERS
from tests.workstation.access_world import MESSAGES, World, each, message, nothing_changes, was_taken
from tools.clients import Answer
from viop_site.urls import sockets
from workstation.api.calls import ENDPOINTS
from workstation.api.openapi import BASE
from workstation.rooms.live import LiveRoom
from workstation.trading.requests import Request
from workstation.trading.tool import TOOLS

CALLS = table.PAGES + table.API + table.SITTING + table.LAST
LET_IN = (200, 201, 204, 302, 422)  # the last is the market's own no

pytestmark = pytest.mark.usefixtures("no_tracebacks")


@pytest.fixture(autouse=True)
def _no_limit_on_pace(monkeypatch):
    monkeypatch.setattr(LiveRoom, "may_act", lambda *_: True)


@pytest.fixture(scope="module")
def world(module_site):
    return World()


@pytest.fixture(scope="module")
def sitting(world):
    world.begin_sitting()


def routes(patterns, above="/"):
    for one in patterns:
        route = above + str(one.pattern)
        yield from routes(one.url_patterns, route) if hasattr(one, "url_patterns") else [route]


def kinds(base):
    for kind in base.__subclasses__():
        yield from (kind.__struct_config__.tag, *kinds(kind))


def shape(route):
    """Without its query and the names of its parameters."""
    return re.sub(r"<[^>]+>|{\w+}", "*", route.partition("?")[0])


def assert_same(in_product, in_table):
    assert len(set(in_product)) == len(in_product), "The table cannot tell two of these apart."
    unknown, gone = set(in_product) - set(in_table), set(in_table) - set(in_product)
    assert not unknown | gone, f"Not in access_table.py: {sorted(unknown)}. Only in access_table.py: {sorted(gone)}."


def is_refusal(response):
    to_sign_in = response.headers.get("Location", "").startswith("/trainer/sign-in/")
    return to_sign_in or response.status_code in (401, 403, 404)


def assert_refused(world, caller, *request):
    response = world.call(caller, *request)
    assert is_refusal(response), f"The {caller} got {response.status_code} from {request}."
    assert world.leaks(caller, response.text) == []


def walk_call(world, row):
    """The refused go first, while there is still something to take or to spoil."""
    request = (row.verb, world.fill(row.what), world.fill(row.sent))
    if row.refused:
        with nothing_changes():
            for caller in row.refused:
                assert_refused(world, caller, *request)
    for caller in row.let_in:
        response = world.call(caller, row.verb, world.fill(row.what), world.fill(row.sent))
        assert response.status_code in LET_IN and not is_refusal(response), f"The {caller} got {response.text[-1500:]}"


def test_the_table_has_every_route_and_no_other():
    assert_same(list(map(shape, routes(get_resolver().url_patterns))), [shape(row.what) for row in CALLS])


def test_the_table_has_every_call_of_the_api_and_no_other():
    listed = [shape(f"{row.verb} {row.what}") for row in table.API if "{nonsense}" not in row.what]
    assert_same([shape(f"{one.method} {BASE}{one.path}") for one in ENDPOINTS], listed)


def test_the_table_has_every_socket_and_no_other():
    listed = [shape(row.what) for row in table.SOCKETS + table.SITTING_SOCKETS]
    assert_same(list(map(shape, routes(sockets))), listed)


def test_the_table_has_every_kind_of_request_and_no_other():
    listed = [row.what for row in table.REQUESTS + table.EXTRAS]
    assert_same(list(kinds(Request)), [*listed, *table.UNANSWERED])
    assert {kind for taken in table.TAKES.values() for kind in taken} <= set(listed)


def test_the_table_has_every_form_and_no_other():
    assert_same(
        [f"{tool.name}/{form}" for tool in TOOLS.values() for form in tool.forms], [row.what for row in table.FORMS]
    )


def test_no_page_takes_a_method_that_the_table_does_not_list(world):
    """A view checks the method first, so its address need lead to nothing."""
    listed = {(row.verb, shape(row.what)) for row in CALLS}
    pages = {page for _, page in listed if not page.startswith("/api/v1/")}
    for method, page in sorted({(method, page) for method in ("GET", "POST") for page in pages} - listed):
        assert world.call("owner", method, page.replace("*", "0")).status_code == 405, (method, page)


@each(table.PAGES + table.API)
def test_a_route_lets_in_only_those_in_the_table(world, row):
    walk_call(world, row)


@each(MESSAGES)
def test_a_room_takes_a_posted_request_only_from_those_in_the_table(world, row):
    places = world.places(row)

    def post(caller, request):
        return Answer(**world.call(caller, "POST", f"{places[caller]}actions/", json.dumps(request)).json())

    request = message(row, world.fill(row.sent))
    with nothing_changes():
        for caller in CALLERS:
            if caller not in places:
                place = places["owner" if caller == "other" else "broker"]
                assert_refused(world, caller, "POST", f"{place}actions/", json.dumps(request))
            elif caller in row.refused:
                world.assert_request_refused(caller, row, post(caller, request))
    for caller in row.let_in:
        assert was_taken(answer := post(caller, message(row, world.fill(row.sent)))), (caller, answer)


@each(table.SITTING)
def test_during_an_exam_a_route_lets_in_only_those_in_the_table(world, sitting, row):
    walk_call(world, row)


@each(table.LAST)
def test_a_route_that_ends_something_lets_in_only_those_in_the_table(world, sitting, row):
    walk_call(world, row)
