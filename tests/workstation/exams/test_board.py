import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.in_process import browser_of
from tests.workstation.exams.steps import answer, seconds_left, start
from tools.clients import words
from tools.exams import fields
from workstation.exams import timekeeper
from workstation.exams.models import Attempt


@pytest.fixture
def row(trainers_browser, place):
    """The words in a student's row of the board."""
    return lambda name: next(words(r) for r in trainers_browser.get(f"{place}live/").text.split("</tr>") if name in r)


def test_the_board_follows_each_student_and_shows_no_mark(trainers_browser, exam, ayse, can, take, row):
    take(can)
    attempt = start(ayse, exam)
    answer(attempt, 3)
    assert re.search(r"Sitting 3 / 4 (59|60) min", row("Ayşe"))
    assert row("Can Er") == "Can Er Handed in 4 / 4 Give time"
    assert row("Deniz") == "Deniz Su Not started Give time"
    assert trainers_browser.get(f"/trainer/exams/attempts/{attempt.pk}/").status_code == 403
    ayse.attempts.update(last_seen=timezone.now() - timedelta(seconds=270), seconds_restored=75)
    assert re.search("1:15 given back after an outage [56] min ago", row("Ayşe"))


@pytest.mark.parametrize("tab", ["", "settings/"])
def test_extra_time_reaches_an_attempt_that_is_being_sat(trainers_browser, exam, place, ayse, row, tab):
    def give(person, minutes):
        return trainers_browser.post(place + tab, {"do": "extra", "person": person, "extra": minutes})

    attempt = start(ayse, exam)
    assert "from 0 to 600" in give(ayse.pk, "ten").text
    for nobody in (ayse.pk + 9999, "", "x", 10**30):
        assert "Choose a student" in give(nobody, 5).text
    for _ in range(2):
        assert give(ayse.pk, 15).status_code == 302
    assert 70 * 60 < seconds_left(attempt) <= 75 * 60
    assert "+15 min" in row("Ayşe")


def test_the_invigilator_hands_in_for_one_candidate(trainers_browser, exam, place, ayse, can, row):
    attempt, other = start(ayse, exam), start(can, exam)
    for _ in range(2):
        assert trainers_browser.post(place, {"hand_in": [attempt.pk, "x"]}).url == place
    assert Attempt.objects.get(finished=None) == other
    assert "Handed in" in row("Ayşe") and "Sitting" in row("Can Er")


def test_closing_ends_every_attempt_and_the_exam_can_be_opened_again(
    trainers_browser, exam, place, ayse, can, row, wait
):
    attempt = start(ayse, exam)
    trainers_browser.post(place, {"do": "close"})
    assert "This exam has closed" in browser_of(can).post(f"/exams/{exam.pk}/start/").text
    assert seconds_left(attempt) > 0
    trainers_browser.post(place, {"do": "end"})
    assert seconds_left(attempt) == 0 and "Being marked" in row("Ayşe")
    wait(timekeeper.GRACE + timedelta(milliseconds=1))
    timekeeper.mark_overdue()
    assert "Handed in" in row("Ayşe")
    exam.refresh_from_db()
    window = exam.opens, exam.closes
    as_shown = fields(trainers_browser.get(f"{place}settings/").text)
    assert trainers_browser.post(f"{place}settings/", as_shown).status_code == 302
    exam.refresh_from_db()
    assert (exam.opens, exam.closes) == window
    trainers_browser.post(place, {"do": "open"})
    assert start(can, exam) != attempt


@pytest.mark.parametrize("tab", ["", "settings/"])
def test_extra_time_cannot_reopen_an_attempt_and_says_so(trainers_browser, exam, place, ayse, take, tab):
    def give(minutes):
        return trainers_browser.post(place + tab, {"do": "extra", "person": ayse.pk, "extra": minutes}, follow=True)

    take(ayse)
    assert "cannot be reopened. The extra time counts from their next attempt" in give(5).text
    start(ayse, exam)
    exam.attempts.update(deadline=timekeeper.now())
    assert "cannot be reopened, so no time was given" in give(10).text
    assert exam.extra_minutes() == {ayse.pk: 5}


@pytest.mark.parametrize("tab", ["", "settings/"])
def test_taking_back_extra_time_that_was_used_asks_first(trainers_browser, exam, place, ayse, tab):
    attempt, extra = start(ayse, exam), {"do": "extra", "person": ayse.pk}
    trainers_browser.post(place + tab, extra | {"extra": 30})
    exam.attempts.update(deadline=timekeeper.now() + timedelta(minutes=10))
    asked = trainers_browser.post(place + tab, extra | {"extra": 5})
    assert "would be handed in at once" in asked.text
    assert seconds_left(attempt) > 0 and exam.extra_minutes() == {ayse.pk: 30}
    before = timezone.now()
    trainers_browser.post(place + tab, extra | {"extra": 5, "ends_attempt": "on"})
    assert seconds_left(attempt) == 0 and exam.extra_minutes() == {ayse.pk: 5}
    assert exam.attempts.get().deadline >= before
