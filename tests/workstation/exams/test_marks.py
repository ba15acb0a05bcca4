"""Marks are exact until they are shown."""

from decimal import Decimal
from fractions import Fraction

import msgspec

from engine.training.tasks.marking import Mark
from tests.in_process import browser_of
from tests.workstation.exams.steps import hand_in, set_exam, start
from tools.clients import words
from workstation.drills.question import Blank, Question

WORDS = {"en": "x", "tr": "x"}
THIRDS = msgspec.to_builtins(Question("own", "", WORDS, tuple(Blank(name, WORDS, "1") for name in "abc")))


def sit(student, exam, *thirds):
    """Each question has three blanks, of which so many are answered rightly."""
    attempt, browser = start(student, exam), browser_of(student)
    attempt.items.update(paper=THIRDS)
    for number, right in enumerate(thirds, 1):
        browser.post(f"/exams/attempts/{attempt.pk}/{number}/", dict.fromkeys("abc"[:right], "1"))
    return hand_in(attempt)


def test_a_third_and_two_thirds_make_a_whole(trainers_browser, klass, ayse, override):
    exam = set_exam(klass, {"rights-questions": 10})
    attempt = sit(ayse, exam, 3, 3, 3, 3, 3, 3, 1, 2)
    assert (attempt.score, attempt.passed) == (70, True)
    assert "70.0% Passed 70.0%" in words(trainers_browser.get(f"/trainer/exams/{exam.pk}/results/").text)
    page = words(override(attempt, 10, 0).text)
    assert attempt.score == 70 and "33.3 / 100" in page and "66.6 / 100" in page


def test_the_means_of_a_class_are_rounded_once(trainers_browser, klass, ayse, can):
    exam = set_exam(klass, {"rights-questions": 1})
    assert [sit(ayse, exam, 1).score, sit(can, exam, 2).score] == [Decimal("33.3"), Decimal("66.6")]
    page = words(trainers_browser.get(f"/trainer/exams/{exam.pk}/results/").text)
    assert "Mean score 50.0% 50.0%" in page and "question 1 50.0 0 / 2" in page


def test_a_task_with_one_goal_of_three_earns_an_exact_third():
    assert Mark(False, 33, (), {}, (), frozenset(), (True, False, False), 33).exact_score == Fraction(100, 3)


def test_marks_that_were_stored_whole_stay_whole(trainers_browser, klass, ayse, override):
    exam = set_exam(klass, {"rights-questions": 3})
    attempt = sit(ayse, exam, 1, 2)
    attempt.items.update(exact_score="")
    exam.attempts.update(score=33)
    assert "33.0% Not passed 33.0%" in words(trainers_browser.get(f"/trainer/exams/{exam.pk}/results/").text)
    assert "66 / 100" in override(attempt, 3, 0).text and attempt.score == 33
