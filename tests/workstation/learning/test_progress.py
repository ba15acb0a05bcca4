"""The course page, assignments and the class's grid, against a real server."""

import datetime as dt
import re

import pytest

from tests.workstation.learning.steps import finish, open_lesson
from tools.classes import add_students, make_class, sign_in
from tools.clients import words
from tools.exams import hand_in, set_exam, sql, start

NEXT_WEEK = str(dt.date.today() + dt.timedelta(days=7))
ANSWER = """INSERT INTO drills_answer (person_id, kind, variant, number, given, "right", created)
SELECT id, ?, '', ?, '{}', ?, created FROM rooms_person WHERE klass_id = ? AND name = ?"""


@pytest.fixture
def klass(owner):
    return make_class(owner, "Autumn")


@pytest.fixture
def page(klass):
    return f"/trainer/classes/{klass}/progress/"


@pytest.fixture
def codes(owner, klass):
    return add_students(owner, klass, ["Ayşe Kaya", "Can <b>Er"])


@pytest.fixture
def student(server, codes):
    return sign_in(server.url, codes["Ayşe Kaya"])


def test_the_course_leads_a_newcomer_to_the_first_lesson_and_then_to_where_they_left_off(outsider):
    assert "Begin with lesson 1 " in words(outsider.get("/lessons/").text)
    assert "Start the lesson" in outsider.get("/lessons/mean/").text
    assert "sessionid" not in outsider.http.cookies
    assert outsider.get("/lessons/no-such-lesson/").status_code == 404
    place = open_lesson(outsider, "mean").place
    assert open_lesson(outsider, "mean").place == place
    assert "Go on with lesson 6 " in words(outsider.get("/lessons/").text)


def test_a_guest_who_signs_out_is_given_the_code_that_brings_their_progress_back(outsider):
    open_lesson(outsider, "mean")
    code = re.search(r'id="personal-code">([^<]+)', outsider.submit("/sign-out/").text)[1]
    assert "Go on with lesson 6 " in words(outsider.get("/lessons/").text)
    outsider.submit("/sign-out/", sure="")
    assert "Begin with lesson 1 " in words(outsider.get("/lessons/").text)
    outsider.submit("/join/", code=code)
    assert "Go on with lesson 6 " in words(outsider.get("/lessons/").text)


def test_the_trainer_sees_who_has_done_what_who_is_behind_and_which_drills_go_wrong(
    server, owner, klass, page, student
):
    owner.post(page, data={"lesson": ["market-to-limit", "day"], "drill-fills": "2", "due": NEXT_WEEK})
    assert f"Lesson 1: The trading day Due {NEXT_WEEK} 0/5" in words(student.get("/lessons/").text)
    finish(student)
    for number, (kind, right) in enumerate([("fills", True), ("fills", True), ("entry", True), ("entry", False)]):
        sql(server, ANSWER, kind, number, right, klass, "Ayşe Kaya")
    assert "(2 right answers) ✓ Completed" in words(student.get("/lessons/").text)
    assert "Nobody has missed a due date" in owner.get(page).text

    sql(server, "UPDATE learning_assignment SET due = '2020-01-01' WHERE klass_id = ?", klass)
    text = words(owner.get(page).text)
    assert "Ayşe Kaya 1 assignment overdue Can <b>Er 3 assignments overdue Not started at all: Can <b>Er" in text
    assert "Accepted, paused or refused? 50% wrong (1/2) Who is filled? 0% wrong (0/2)" in text
    assert f"Ayşe Kaya 2/3 ! – {'– ' * 12}✓" in text


def test_assigning_again_changes_the_terms_and_an_assignment_can_be_withdrawn(owner, page, student):
    owner.post(page, data={"drill-auction": "5"})
    listed = owner.post(page, data={"drill-auction": "8"}).text
    (withdraw,) = re.findall(r'action="([^"]+/withdraw/)"', listed)
    assert "(8 right answers)" in student.get("/lessons/").text
    owner.submit(withdraw)
    assert "From your trainer" not in student.get("/lessons/").text


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"drill-auction": "ten"}, "“ten” is not a whole number from 1 to 500"),
        ({"due": "soon"}, "“soon” is not a date"),
        ({"due": "2020-01-01"}, "has already passed"),
    ],
)
def test_a_bad_assignment_is_refused_whole_and_keeps_what_was_typed(owner, page, typed, reason):
    answer = owner.post(page, data={"lesson": "day", **typed})
    assert answer.status_code == 400
    assert reason in words(answer.text)
    assert 'value="day" checked' in answer.text
    assert f'value="{next(iter(typed.values()))}"' in answer.text
    assert "Nothing is assigned yet" in owner.get(page).text


def test_a_class_is_shown_only_to_its_trainer(other_trainer, outsider, page):
    assert other_trainer.get(page).status_code == other_trainer.submit(page, lesson="day").status_code == 404
    assert outsider.get(page).url.path == "/trainer/sign-in/"


def test_a_guest_takes_their_lessons_with_them_into_a_class(outsider, codes, connect):
    finish(outsider)
    with open_lesson(outsider, "first-order").terminal() as seat:
        seat.do("reply", task=0, text="8.22")
        seat.do("next", task=0)
    outsider.submit("/join/", code=codes["Ayşe Kaya"])
    assert re.search(r" 1 of \d+ lessons finished", words(outsider.get("/lessons/").text))
    assert "Task 2 of 5" in connect(outsider).text("coach")


def test_lessons_are_shut_while_their_student_sits_an_exam(owner, klass, student, connect):
    seat = connect(open_lesson(student, "day"))
    attempt = start(student, set_exam(owner, klass, plan={"rights-questions": 1}))
    assert seat.wait(lambda: seat.closed)
    assert {student.get(path).status_code for path in ("/lessons/", "/lessons/day/", student.place)} == {403}
    assert student.submit("/lessons/mean/").status_code == 403
    assert connect(student).closed == 4403
    hand_in(student, attempt)
    assert "Task 1 of 5" in connect(student).text("coach")
