"""A lesson over its socket, against a real server."""

import re

import pytest

from tests.workstation.learning.steps import GARAN, finish, open_lesson
from tools.classes import add_students, make_class, sign_in
from tools.clients import Visitor, words
from tools.exams import hand_in, set_exam, sql, start
from tools.server import Server


def says(seat, text):
    return seat.wait(lambda: text in seat.text("coach"))


def buy(seat, quantity, price):
    return seat.ask("enter", contract=GARAN, side="buy", quantity=str(quantity), price=price)


def pass_first_task(seat):
    seat.do("reply", task=0, text="8,22 TL")
    seat.do("next", task=0)
    says(seat, "Task 2 of 5")


@pytest.fixture
def seat(outsider, connect):
    return connect(open_lesson(outsider, "first-order"))


def test_nothing_of_the_key_is_sent_before_it_is_due_and_hints_come_one_by_one(seat):
    assert "8.22" not in seat.panels["coach"]
    assert not any(text in "".join(seat.received) for text in ("need a seller", "called the spread", "top row"))
    seat.do("hint", task=0, count=1)
    seat.do("hint", task=0, count=1)
    says(seat, "you need a seller")
    assert "top row" not in seat.text("coach")
    seat.do("hint", task=0, count=99)
    assert says(seat, "The top row of the Ask side is 8.22.")


def test_only_the_right_answer_lets_the_student_move_on_and_a_repeated_press_moves_once(seat):
    assert seat.ask("next", task=0).text == "This task is not done yet."
    assert seat.ask("reply", task=0, text="cheap").text == "Type the answer as a number."
    seat.do("reply", task=0, text="8.18")
    says(seat, "“8.18” is not right")
    assert not seat.ask("next", task=0).ok
    pass_first_task(seat)
    buy(seat, 5, "8.19")
    seat.do("next", task=0)
    says(seat, "Well done")
    assert "Task 2 of 5" in seat.text("coach")


def test_the_coach_points_at_a_refusal_and_at_a_wrong_order(seat):
    pass_first_task(seat)
    buy(seat, 5, "81.9")
    says(seat, "is beyond the daily limits of 7.38 to 9.02. A refusal changes nothing")
    wrong = buy(seat, 5, "8.10").order
    says(seat, "is not quite right: check the price")
    buy(seat, 5, "8.19")
    says(seat, "The task does not need order")
    seat.do("cancel", order=wrong)
    assert says(seat, "Well done")


def test_a_task_that_can_no_longer_be_done_is_tried_again_with_the_market_as_it_was(seat):
    pass_first_task(seat)
    depth, run = seat.text("depth"), seat.facts["run"]
    buy(seat, 5, "8.25")
    says(seat, "This task can no longer be done")
    seat.do("back", run=run)
    seat.do("back", run=run)
    seat.wait(lambda: seat.facts["run"] != run)
    assert (seat.text("depth"), seat.text("trades")) == (depth, "")
    buy(seat, 5, "8.19")
    says(seat, "Well done")
    seat.do("back", whole=True)
    says(seat, "Task 1 of 5")
    assert "Well done" not in seat.text("coach")


def test_the_clock_moves_only_in_a_task_that_allows_it_and_only_as_far_as_it_asks(outsider, connect):
    seat = connect(open_lesson(outsider, "day"))
    assert seat.ask("skip").text == "The clock waits while you do this task."
    assert not seat.ask("again", scenario="opening").ok
    assert outsider.post(f"{outsider.place.removeprefix('/lessons')}actions/", json={"do": "skip"}).status_code == 403
    buy(seat, 1, "8.10")
    seat.do("next", task=0)
    seat.do("clock", running=True)
    seat.do("skip")
    assert not seat.ask("skip").ok
    says(seat, "Well done")
    assert (seat.facts["phase"], seat.facts["running"]) == ("collect", False)


def test_a_second_window_follows_the_first_and_a_stranger_is_shut_out(server, seat, connect):
    other = connect(seat.visitor, language="tr")
    seat.do("hint", task=0, count=1)
    says(other, "Almak için bir satıcı gerekir")
    stranger = open_lesson(Visitor(server.url), "day")
    assert stranger.get(seat.visitor.place).status_code == 403
    assert connect(stranger, seat.visitor.place).closed == 4403


def test_a_guest_takes_their_lessons_with_them_into_a_class(owner, outsider, connect):
    finish(outsider)
    with open_lesson(outsider, "first-order").terminal() as seat:
        pass_first_task(seat)
    outsider.submit("/join/", code=add_students(owner, make_class(owner, "Autumn"), ["Ayşe"])["Ayşe"])
    assert re.search(r" 1 of \d+ lessons finished", words(outsider.get("/lessons/").text))
    assert "Task 2 of 5" in connect(outsider).text("coach")


def test_a_lessons_socket_is_shut_while_its_student_sits_an_exam(server, owner, connect):
    klass = make_class(owner, "Autumn")
    student = sign_in(server.url, add_students(owner, klass, ["Ayşe"])["Ayşe"])
    seat = connect(open_lesson(student, "day"))
    attempt = start(student, set_exam(owner, klass, plan={"rights-questions": 1}))
    assert seat.wait(lambda: seat.closed)
    assert connect(student).closed == 4403
    hand_in(student, attempt)
    assert "Task 1 of 5" in connect(student).text("coach")


@pytest.mark.slow
def test_a_lesson_resumes_after_a_restart_of_the_server_and_stays_finished(tmp_path):
    with Server(tmp_path / "data") as server:
        student = open_lesson(Visitor(server.url), "first-order")
        with student.terminal() as seat:
            pass_first_task(seat)
            order = buy(seat, 5, "8.19").order
            seat.do("next", task=1)
            seat.do("hint", task=2, count=1)
        server.restart()
        assert "Task 3 of 5" in words(student.get("/lessons/").text)
        assert student.get("/lessons/first-order/").url.path == student.place
        with student.terminal() as seat:
            assert "Each row has its own buttons" in seat.text("coach")
            seat.do("cancel", order=order)
            seat.do("next", task=2)
            buy(seat, 10, "8.25")
            seat.do("next", task=3)
            seat.do("reply", task=4, text="8,220")
            seat.do("next", task=4)
            says(seat, "You have finished")
            seat.do("back", whole=True)
        assert re.search(r" 1 of \d+ lessons finished", words(student.get("/lessons/").text))


def test_a_lesson_is_finished_as_soon_as_its_last_task_is_done(outsider, connect, server):
    seat, order = connect(open_lesson(outsider, "market-to-limit")), {"contract": GARAN, "type": "market_to_limit"}
    seat.do("reply", task=0, text="10")
    seat.do("next", task=0)
    rest = seat.do("enter", side="buy", quantity="25", validity="day", **order).order
    seat.do("next", task=1)
    seat.do("amend", order=rest, price="8.23")
    seat.do("next", task=2)
    seat.do("enter", side="sell", quantity="5", validity="day", **order)
    says(seat, "Task 4 of 4")
    says(seat, "Well done")
    seat.do("hint", task=3, count=0)  # answered only after the frame that said so is over
    room = int(outsider.place.strip("/").split("/")[-1])
    assert sql(server, "SELECT task, finished IS NOT NULL FROM learning_study WHERE room_id = ?", room) == [(4, 1)]
