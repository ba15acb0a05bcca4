from datetime import timedelta

from django.utils import timezone

from tests.in_process import browser_of
from tests.workstation.exams.steps import answer, seconds_left, start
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
