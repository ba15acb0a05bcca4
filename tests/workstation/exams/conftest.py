"""A class of three, and a short exam of theirs: four questions, of which three make a pass."""

import pytest

from tools import exams
from tools.classes import add_students, make_class, sign_in


@pytest.fixture
def klass(owner):
    return make_class(owner, "Autumn")


@pytest.fixture
def codes(owner, klass):
    return add_students(owner, klass, ["Ayşe Kaya", "Can Er", "Deniz Su"])


@pytest.fixture
def ayse(server, codes):
    return sign_in(server.url, codes["Ayşe Kaya"])


@pytest.fixture
def can(server, codes):
    return sign_in(server.url, codes["Can Er"])


@pytest.fixture
def exam(owner, klass):
    plan = {"auction-questions": 2, "rights-questions": 2}
    return exams.set_exam(owner, klass, plan, title="Final", organisation="Işık Akademi", attempts="2")


@pytest.fixture
def place(exam):
    return f"/trainer/exams/{exam}/"


@pytest.fixture
def take(server, exam):
    """Has a student sit the exam with so many right answers, and gives the attempt."""

    def sit_it(student, right=4):
        attempt = exams.start(student, exam)
        exams.answer(student, attempt, server, right)
        exams.hand_in(student, attempt)
        return attempt

    return sit_it


@pytest.fixture
def override(owner):
    def change(attempt, item, score, reason="On appeal"):
        return owner.submit(f"/trainer/exams/attempts/{attempt}/", item=str(item), score=str(score), reason=reason)

    return change
