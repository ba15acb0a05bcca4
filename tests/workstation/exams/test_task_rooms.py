"""What of an exam needs a real server: the sockets of practical tasks and of practice, and a restart."""

import re
from datetime import UTC, datetime, timedelta
from time import monotonic, sleep

import pytest

from tests.workstation.exams.solutions import open_task, solve, tasks
from tools.classes import add_students, make_class, sign_in
from tools.clients import PATIENCE, Visitor, words
from tools.exams import answer, hand_in, set_exam, sql, start
from tools.server import Server

KEEPING_PLACE = {"priority-tasks": 3}


@pytest.fixture
def klass(owner):
    return make_class(owner, "Autumn")


@pytest.fixture
def ayse(server, owner, klass):
    return sign_in(server.url, add_students(owner, klass, ["Ayşe Kaya"])["Ayşe Kaya"])


@pytest.fixture
def can(server, owner, klass):
    return sign_in(server.url, add_students(owner, klass, ["Can Er"])["Can Er"])


def stored(server, attempt, columns):
    return sql(server, f"SELECT {columns} FROM exams_attempt WHERE id = ?", attempt)[0]


def marks(server, attempt):
    return dict(sql(server, "SELECT number, score FROM exams_item WHERE attempt_id = ?", attempt))


def seconds_left(student, attempt):
    return student.get(f"/exams/attempts/{attempt}/time/").json()["left"]


def ago(**span):
    return f"{datetime.now(UTC) - timedelta(**span):%Y-%m-%d %H:%M:%S}"


@pytest.mark.slow
def test_the_ready_exam_gives_full_marks_for_right_work_and_none_for_none(server, owner, klass, ayse, can):
    exam = set_exam(owner, klass)
    right, idle = start(ayse, exam), start(can, exam)
    answer(ayse, right, server)
    for number, requests in tasks(server, right).items():
        solve(ayse, right, number, requests)
    can.get(f"/exams/attempts/{idle}/{min(tasks(server, idle))}/")
    hand_in(ayse, right)
    hand_in(can, idle)
    assert list(marks(server, right).values()) == [100] * 25
    assert list(marks(server, idle).values()) == [0] * 25
    assert (stored(server, right, "score, passed"), stored(server, idle, "score, passed")) == ((100, 1), (0, 0))


def test_a_tasks_room_explains_nothing(owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, KEEPING_PLACE))
    with open_task(ayse, attempt, 1) as terminal:
        order = terminal.wait(lambda: min(terminal.rows["orders"], default=None))
        terminal.look(explainer=True)
        larger = {"order": order, "quantity": "999"}
        assert "999" in terminal.ask("preview", of={"do": "amend", **larger}).text
        terminal.do("amend", **larger)
        assert terminal.ask("amend", order=order, quantity="0").rule == "order_size"
        assert {terminal.ask(do).rule for do in ("skip", "again", "clock")} == {"trainer_only"}
        terminal.wait(lambda: "Refused" in terminal.text("messages"))
    received = "".join(terminal.received).lower()
    assert not [word for word in ("why", "priority", "seed", '"working"', '"guide"') if word in received]


def test_a_task_is_answered_by_working_on_it_and_not_by_looking(server, owner, klass, ayse):
    exam = set_exam(owner, klass, KEEPING_PLACE)
    attempt = start(ayse, exam)
    with open_task(ayse, attempt, 1) as terminal:
        order = terminal.wait(lambda: min(terminal.rows["orders"], default=None))
        assert terminal.ask("preview", of={"do": "amend", "order": order, "quantity": "999"}).ok
        assert not terminal.ask("amend", order=order, quantity="0").ok
    solve(ayse, attempt, 2, tasks(server, attempt)[2])
    assert "not answered yet: no. 1, 3." in ayse.get(f"/exams/attempts/{attempt}/").text
    assert ayse.get(f"/exams/attempts/{attempt}/time/").json()["worked"] == [2]
    assert "1 / 3" in words(owner.get(f"/trainer/exams/{exam}/live/").text)


def test_a_stray_order_costs_marks(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"trading-tasks": 1}))
    ((do, order),) = tasks(server, attempt)[1]
    stray = {"contract": order["contract"], "side": "sell", "quantity": "1", "price": "900"}
    solve(ayse, attempt, 1, [(do, order), ("enter", stray)])
    hand_in(ayse, attempt)
    assert 0 <= marks(server, attempt)[1] < 100


def test_a_task_that_was_worked_on_has_evidence_and_a_replay(owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"entry-tasks": 1}))
    with open_task(ayse, attempt, 1) as terminal:
        terminal.ask("enter", contract=terminal.facts["contract"], side="buy", quantity="1", price="200")
    hand_in(ayse, attempt)
    paper = owner.get(f"/trainer/exams/attempts/{attempt}/").text
    assert "Item 1" in owner.get("/replays/").text
    assert owner.get(re.search(r'class="evidence"><li.*href="(/replays/\d+/)"', paper, re.DOTALL)[1]).is_success


@pytest.mark.parametrize("guest", [False, True])
def test_starting_hangs_up_on_the_practice_that_it_shuts(owner, klass, ayse, outsider, connect, guest):
    practising = outsider if guest else ayse
    practising.practise()
    practice = connect(practising)
    attempt = start(ayse, set_exam(owner, klass, KEEPING_PLACE, shuts_guests="on" if guest else ""))
    try:
        practice.wait(lambda: practice.closed)
    finally:
        hand_in(ayse, attempt)  # or the shared server would stay shut to guests


def test_handing_in_closes_a_tasks_room(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, KEEPING_PLACE))
    with open_task(ayse, attempt, 1) as terminal:
        hand_in(ayse, attempt)
        terminal.wait(lambda: terminal.closed)
    ((room,),) = sql(server, "SELECT room_id FROM exams_item WHERE attempt_id = ? AND number = 1", attempt)
    assert ayse.terminal(f"/exams/tasks/{room}/").closed == 4403


@pytest.mark.slow
def test_an_outage_longer_than_the_exam_costs_no_answer_and_no_time_and_the_clock_goes_on(tmp_path):
    with Server(tmp_path / "data") as server:
        owner = Visitor(server.url).make_trainer(server.first_trainer_link)
        klass = make_class(owner, "Autumn")
        code = add_students(owner, klass, ["Ayşe Kaya"])["Ayşe Kaya"]
        exam = set_exam(owner, klass, {"auction-questions": 1, "entry-tasks": 1}, minutes="30", attempts="2")
        ayse = sign_in(server.url, code)
        attempt = start(ayse, exam)
        answer(ayse, attempt, server)
        for number, requests in tasks(server, attempt).items():
            solve(ayse, attempt, number, requests)
        server.kill()
        sql(server, "UPDATE exams_pulse SET at = ?", ago(hours=2))
        sql(server, "UPDATE exams_attempt SET deadline = ?", ago(minutes=100))
        server.start()

        another_browser = sign_in(server.url, code)
        assert round(seconds_left(another_browser, attempt) / 300) == 4  # the 20 minutes that were left
        hand_in(another_browser, attempt)
        assert stored(server, attempt, "score") == (100,)

        overdue = start(another_browser, exam)  # the server marks this one with no request
        sql(server, "UPDATE exams_attempt SET deadline = ? WHERE id = ?", ago(seconds=5), overdue)
        end = monotonic() + PATIENCE
        while stored(server, overdue, "score") == (None,) and monotonic() < end:
            sleep(0.1)
        assert stored(server, overdue, "score") == (0,)
        assert "Traceback" not in server.output
