"""Setting and sitting an exam in the test's own process. `tools.exams` does the same on a real server."""

from django.utils import timezone

from tests.in_process import browser_of
from workstation.exams.models import Attempt
from workstation.exams.topics import READY


def set_exam(klass, counts=None, **terms):
    """`counts` are by the builder's field names. Without them it has the ready exam's 25 items."""
    plan = {} if counts else READY["opening"].plan
    for name, count in (counts or {}).items():
        topic, kind = name.split("-")
        plan.setdefault(topic, {})[kind] = count
    usual = {"title": "Final", "organisation": "Işık Akademi", "minutes": 60, "pass_mark": 70, "opens": timezone.now()}
    return klass.exams.create(plan=plan, **usual | terms)


def start(student, exam):
    response = browser_of(student).post(f"/exams/{exam.pk}/start/")
    attempt = Attempt.objects.get(person=student, finished=None)
    assert response.url == f"/exams/attempts/{attempt.pk}/1/"
    return attempt


def answer(attempt, most=None):
    """Give the right answers to the paper's questions, or to the first few of them."""
    browser = browser_of(attempt.person)
    for item in attempt.items.filter(scenario="")[:most]:
        key = {blank.name: blank.right for blank in item.question.blanks}
        assert browser.post(f"/exams/attempts/{attempt.pk}/{item.number}/", key).json()["saved"]


def open_task(attempt, number=1):
    """Returns the task's room."""
    assert browser_of(attempt.person).get(f"/exams/attempts/{attempt.pk}/{number}/", follow=True).status_code == 200
    return attempt.items.get(number=number).room


def hand_in(attempt):
    assert browser_of(attempt.person).post(f"/exams/attempts/{attempt.pk}/").status_code == 302
    attempt.refresh_from_db()
    return attempt


def seconds_left(attempt):
    return browser_of(attempt.person).get(f"/exams/attempts/{attempt.pk}/time/").json()["left"]
