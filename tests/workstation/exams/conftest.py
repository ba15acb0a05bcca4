"""A class of three, and a short exam of theirs: four questions, of which three make a pass."""

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from tests.in_process import browser_of
from tests.workstation.exams import steps


@pytest.fixture
def ayse(klass):
    return klass.students.create(name="Ayşe Kaya", on_roster=True)


@pytest.fixture
def can(klass):
    return klass.students.create(name="Can Er", on_roster=True)


@pytest.fixture
def exam(klass, ayse, can):
    klass.students.create(name="Deniz Su", on_roster=True)
    return steps.set_exam(klass, {"auction-questions": 2, "rights-questions": 2}, attempts_allowed=2)


@pytest.fixture
def place(exam):
    return f"/trainer/exams/{exam.pk}/"


@pytest.fixture
def wait(exam, monkeypatch):
    """Stops the clock, and gives a function that moves it on."""
    moments = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: moments[-1])
    return lambda span: moments.append(moments[-1] + span)


@pytest.fixture
def colleague(site):
    """Another trainer."""
    return User.objects.create_user("other")


@pytest.fixture
def take(exam):
    """Has a student sit the exam with so many right answers, and gives the marked attempt."""

    def sit(student, right=4):
        attempt = steps.start(student, exam)
        steps.answer(attempt, right)
        return steps.hand_in(attempt)

    return sit


@pytest.fixture
def override(trainer):
    def change(attempt, item, score, reason="On appeal"):
        typed = {"item": item, "score": score, "reason": reason}
        response = browser_of(trainer).post(f"/trainer/exams/attempts/{attempt.pk}/", typed, follow=True)
        attempt.refresh_from_db()
        return response

    return change
