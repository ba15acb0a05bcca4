"""Making a token on the API's page, and what it opens."""

import re

import pytest

from tests.in_process import InProcessProgram, browser_of
from tests.workstation.conftest import SCENARIO
from workstation.api.models import Token
from workstation.rooms import setup


def new_token(browser, room):
    """Only the page shows it: the database has its digest."""
    return re.search(r"viop_[\w-]{32}", browser.post("/api/", {"for": room.pk}).text)[0]


def test_a_token_opens_its_own_room_with_its_own_rights_and_no_cookie_counts(trainer, student):
    room, other = (setup.open_class_room(trainer, "", SCENARIO) for _ in range(2))
    seat, browser = setup.take_seat(room, student), browser_of(student)
    program = InProcessProgram("", new_token(browser, room), room.pk)

    assert Token.objects.get().seat == seat
    assert program("GET")["join_code"] is None
    assert program.call("POST", "clock", skip=True).status_code == 403
    assert program.call("POST", "seats", name="x").status_code == 403
    assert InProcessProgram("", program.token).call("POST").status_code == 403
    assert InProcessProgram("", program.token, other.pk).call("GET").status_code == 404
    assert browser.get(f"/api/v1/rooms/{room.pk}").status_code == 401
    new_token(browser, room)
    assert program.call("GET").status_code == 401


@pytest.mark.parametrize("holder", ["", "trainer", "0", "\0"])
def test_a_token_is_made_only_for_what_the_visitor_holds(student, holder):
    assert browser_of(student).post("/api/", {"for": holder}).status_code == 403
    assert not Token.objects.exists()
