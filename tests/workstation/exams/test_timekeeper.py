from datetime import timedelta

import pytest
from django.utils import timezone

from tests.in_process import browser_of
from tests.workstation.exams.steps import answer, hand_in, seconds_left, start
from workstation.exams import timekeeper


def test_when_the_time_is_up_nothing_more_is_taken_and_the_paper_is_marked(exam, ayse):
    attempt, browser = start(ayse, exam), browser_of(ayse)
    answer(attempt, 3)
    timekeeper.now()
    exam.attempts.update(deadline=timezone.now() - timedelta(seconds=5))
    assert browser.post(f"/exams/attempts/{attempt.pk}/1/", {"price": "1"}).status_code == 409
    assert "handed in" in browser.get(f"/exams/attempts/{attempt.pk}/2/", follow=True).text
    timekeeper.mark_overdue()
    attempt.refresh_from_db()
    assert (attempt.score, attempt.passed) == (75, True)


def test_time_in_which_the_server_noted_nothing_is_given_back(exam, ayse, wait):
    attempt = start(ayse, exam)
    wait(timedelta(hours=2))
    timekeeper.mark_overdue()
    assert seconds_left(attempt) == 3600
    attempt.refresh_from_db()
    assert (attempt.finished, attempt.seconds_restored) == (None, 7200)


@pytest.mark.parametrize("hours", [-1, 1, -24 * 400])
def test_a_clock_that_is_set_gives_and_takes_no_time(exam, ayse, can, wait, hours):
    attempt = start(ayse, exam)
    wait(timedelta(hours=hours))
    assert seconds_left(attempt) == 3600
    for _ in range(3):
        wait(timedelta(seconds=2))
        timekeeper.mark_overdue()
    assert seconds_left(attempt) == 3594
    assert seconds_left(start(can, exam)) == 3600
    assert hand_in(attempt).started < attempt.finished


def test_a_clock_that_is_set_back_reopens_nothing(trainers_browser, exam, place, ayse, can, wait):
    attempt = start(ayse, exam)
    trainers_browser.post(place, {"do": "end"})
    wait(timedelta(hours=-1))
    assert seconds_left(attempt) == 0
    assert "This exam has closed" in browser_of(can).post(f"/exams/{exam.pk}/start/").text


@pytest.mark.parametrize("hours", [-1, 1])
def test_the_steady_clock_ignores_a_clock_that_is_set(exam, wait, monkeypatch, hours):
    monkeypatch.setattr(timekeeper, "_uptime", lambda: 100.0)
    before = timekeeper.steady_now()
    wait(timedelta(hours=hours))
    monkeypatch.setattr(timekeeper, "_uptime", lambda: 102.0)
    assert timekeeper.steady_now() == before + 2000


@pytest.mark.parametrize(("hours", "counted"), [(2, 2), (-1, 24)])
def test_the_steady_clock_goes_on_across_a_reboot(exam, wait, monkeypatch, hours, counted):
    monkeypatch.setattr(timekeeper, "_uptime", lambda: 100.0)
    before = timekeeper.steady_now()
    wait(timedelta(hours=hours))
    monkeypatch.setattr(timekeeper, "_BOOT", "another")
    assert timekeeper.steady_now() == before + counted * 3_600_000
