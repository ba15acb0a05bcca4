"""Assignments, and the grid of a class's progress."""

import datetime as dt

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from tests.in_process import browser_of
from tools.clients import words

NEXT_WEEK = str(dt.date.today() + dt.timedelta(days=7))


@pytest.fixture
def page(klass):
    return f"/trainer/classes/{klass.pk}/progress/"


def course_page(student):
    return words(browser_of(student).get("/lessons/").text)


def test_the_trainer_sees_who_has_done_what_who_is_behind_and_which_drills_go_wrong(
    trainers_browser, klass, page, student
):
    klass.students.create(name="Can <b>Er", on_roster=True)
    trainers_browser.post(page, {"lesson": ["market-to-limit", "day", "no-such"], "drill-fills": "2", "due": NEXT_WEEK})
    assert f"Lesson 1: The trading day Due {NEXT_WEEK} 0/5" in course_page(student)
    student.studies.create(lesson="market-to-limit", task=4, finished=timezone.now())
    for number, (kind, right) in enumerate([("fills", True), ("fills", True), ("entry", True), ("entry", False)]):
        student.drill_answers.create(kind=kind, number=number, given={}, right=right)
    assert "(2 right answers) ✓ Completed" in course_page(student)
    text = words(trainers_browser.get(page).text)
    assert "Nobody has missed a due date" in text
    assert f"The trading day Due {NEXT_WEEK} 0 of 2 have done it" in text and text.count("1 of 2 have done it") == 2

    klass.assignments.update(due=dt.date(2020, 1, 1))
    text = words(trainers_browser.get(page).text)
    assert "Ayşe Yılmaz 1 assignment overdue Can <b>Er 3 assignments overdue Not started at all: Can <b>Er" in text
    assert "Accepted, paused or refused? 50% wrong (1/2) Who is filled? 0% wrong (0/2)" in text
    assert f"Ayşe Yılmaz 2/3 ! – {'– ' * 12}✓" in text


def test_assigning_again_changes_the_terms_and_an_assignment_can_be_withdrawn(trainers_browser, klass, page, student):
    trainers_browser.post(page, {"drill-auction": "5", "drill-fills": "0", "drill-entry": " "})
    listed = trainers_browser.post(page, {"drill-auction": "8"}, follow=True).text
    assignment = klass.assignments.get()
    withdraw = f"{page}{assignment.pk}/withdraw/"
    assert assignment.count == 8 and withdraw in listed
    assert "(8 right answers)" in course_page(student)
    trainers_browser.post(withdraw)
    assert not klass.assignments.exists() and "From your trainer" not in course_page(student)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"drill-auction": "ten"}, "“ten” is not a whole number from 1 to 500"),
        ({"drill-auction": "501"}, "“501” is not a whole number from 1 to 500"),
        ({"drill-auction": "5%"}, "“5%” is not a whole number from 1 to 500"),
        ({"due": "soon"}, "“soon” is not a date"),
        ({"due": "2020-01-01"}, "has already passed"),
    ],
)
def test_a_bad_assignment_is_refused_whole_and_keeps_what_was_typed(trainers_browser, klass, page, typed, reason):
    answer = trainers_browser.post(page, {"lesson": "day", **typed})
    assert answer.status_code == 400
    assert reason in words(answer.text)
    assert 'value="day" checked' in answer.text
    assert f'value="{next(iter(typed.values()))}"' in answer.text
    assert not klass.assignments.exists() and "Nothing is assigned yet" in trainers_browser.get(page).text


def test_assigning_nothing_is_refused(trainers_browser, page):
    answer = trainers_browser.post(page)
    assert answer.status_code == 400 and "Tick a lesson" in answer.text


def test_a_class_is_shown_only_to_its_trainer(page):
    other = browser_of(User.objects.create_user("other"))
    assert other.get(page).status_code == other.post(page, {"lesson": "day"}).status_code == 404
    assert browser_of().get(page).url.startswith("/trainer/sign-in/")
