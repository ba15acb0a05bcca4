"""What a student finds on the start page."""

import pytest

from tests.in_process import browser_of, hand_in, make_exam, start_exam


def test_an_exam_stands_out_while_it_is_open_or_being_sat_and_practice_is_shut(klass, student):
    exam, hers = make_exam(klass, title="Final", attempts_allowed=1), browser_of(student)
    assert "An exam is open: Final" in hers.get("/").text

    attempt = start_exam(exam, student)
    assert "You are sitting an exam" in hers.get("/").text
    assert hers.post("/practise/").status_code == 403

    hand_in(attempt)
    assert "Final" not in hers.get("/").text


@pytest.mark.parametrize(
    ("sent", "market"), [({}, "viop"), ({"market": "equity"}, "equity"), ({"market": "x"}, "viop")]
)
def test_practise_opens_the_chosen_market(student, sent, market):
    browser_of(student).post("/practise/", sent)
    assert student.rooms.get().market == market


def test_the_start_page_leads_a_guest_back_to_their_practice(site):
    guest = browser_of()
    assert "Back to your practice" not in guest.get("/").text
    room = guest.post("/practise/").url
    assert f'href="{room}">Back to your practice' in guest.get("/").text
