"""What a student finds on the start page, and what a guest brings along."""

import re

from tests.workstation.learning.steps import open_lesson
from tools import exams
from tools.classes import add_students, class_code, make_class, sign_in
from tools.clients import words


def test_an_exam_stands_out_while_it_is_open_or_being_sat_and_practice_is_shut(server, owner):
    klass = make_class(owner, "Autumn")
    student = sign_in(server.url, add_students(owner, klass, ["Ece Ak"])["Ece Ak"])
    exam = exams.set_exam(owner, klass, {"auction-questions": 1}, title="Final", attempts="1")
    assert "An exam is open: Final" in student.get("/").text

    attempt = exams.start(student, exam)
    assert "You are sitting an exam" in student.get("/").text
    assert student.submit("/practise/").status_code == 403

    exams.hand_in(student, attempt)
    assert "Final" not in student.get("/").text


def test_a_demos_guest_needs_no_name_and_keeps_their_lessons_on_joining_a_class(server, owner, outsider):
    room = owner.make_room("empty")
    exams.sql(server, "UPDATE rooms_room SET kind = 'demo' WHERE id = ?", room.id)
    lesson = open_lesson(outsider, "mean").place
    assert outsider.submit("/join/", code=room.code).url.path == room.seat
    assert re.search(r"Welcome, Guest \d", outsider.get("/").text)

    page = outsider.submit(f"/join/{class_code(owner, make_class(owner, 'Autumn'))}/", name="Can Er")
    assert "Welcome, Can Er Your class: Autumn" in words(page.text)
    assert outsider.get(lesson).status_code == 200


def test_a_private_room_cannot_be_joined_even_if_it_has_a_code(server, outsider):
    room = outsider.practise()
    exams.sql(server, "UPDATE rooms_room SET code = 'OWNED1' WHERE id = ?", room.id)

    assert outsider.submit("/join/OWNED1/", name="Can Er").status_code == 400
