"""A candidate's side of an exam. These tests shut guests out and kill the server, so they have one of their own."""

import json
import re
from datetime import UTC, datetime, timedelta
from operator import itemgetter
from time import monotonic, sleep

import pytest

from tests.workstation.exams.solutions import open_task, solve, tasks
from tools.classes import class_code, sign_in
from tools.clients import PATIENCE, Visitor, words
from tools.exams import answer, hand_in, set_exam, sql, start
from tools.server import Server
from workstation.exams.topics import TOPICS

STUDY = ("/lessons/", "/drills/", "/drills/auction/", "/lab/", "/replays/")
KEEPING_PLACE = {"priority-tasks": 3}


@pytest.fixture(scope="module")
def shared_server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("sitting") / "data") as server:
        yield server


@pytest.fixture(scope="module")
def shared_owner(shared_server):
    return Visitor(shared_server.url).make_trainer(shared_server.first_trainer_link)


def stored(server, attempt, columns):
    return sql(server, f"SELECT {columns} FROM exams_attempt WHERE id = ?", attempt)[0]


def marks(server, attempt):
    return dict(sql(server, "SELECT number, score FROM exams_item WHERE attempt_id = ?", attempt))


def seconds_left(student, attempt):
    return student.get(f"/exams/attempts/{attempt}/time/").json()["left"]


def ago(**span):
    return f"{datetime.now(UTC) - timedelta(**span):%Y-%m-%d %H:%M:%S}"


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


def test_candidates_get_like_items_with_numbers_of_their_own(server, owner, klass, ayse, can):
    exam = set_exam(owner, klass)
    query = "SELECT slot, paper FROM exams_item WHERE attempt_id = ?"
    first, second = ({s: json.loads(p) for s, p in sql(server, query, start(who, exam))} for who in (ayse, can))
    assert first.keys() == second.keys()
    for slot, paper in first.items():
        assert (paper["kind"], paper["variant"]) == (second[slot]["kind"], second[slot]["variant"])
    asked = itemgetter("prompt", "blanks")
    assert sum(asked(paper) != asked(second[slot]) for slot, paper in first.items()) >= 24


def test_starting_twice_goes_on_with_the_same_attempt(exam, ayse):
    assert start(ayse, exam) == start(ayse, exam)


def test_no_solution_or_mark_reaches_a_candidate_before_release(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass))
    place = f"/exams/attempts/{attempt}/"
    papers = sql(server, "SELECT number, paper FROM exams_item WHERE attempt_id = ?", attempt)
    for number, paper in papers:
        page = ayse.get(f"{place}{number}/").text
        assert words(json.loads(paper)["prompt"]["en"]) in words(page)
        assert words(json.loads(paper)["solution"]["en"]) not in words(page)
    answer(ayse, attempt, server)
    hand_in(ayse, attempt)
    for address in (place, f"{place}1/", f"{place}result/", "/exams/", "/"):
        assert "64.0" not in ayse.get(address).text and "Right answer" not in ayse.get(address).text
    assert stored(server, attempt, "score") == (64,)
    (run,) = sql(server, "SELECT max(id) FROM rooms_run")[0]
    assert ayse.get(f"/replays/{run}/").status_code in (403, 404)


def test_a_tasks_room_explains_nothing_and_has_no_other_door(server, owner, klass, ayse, can):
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
    ((room,),) = sql(server, "SELECT room_id FROM exams_item WHERE attempt_id = ? AND number = 1", attempt)
    assert ayse.get(f"/rooms/{room}/").status_code == 403
    assert owner.get(f"/rooms/{room}/desk/").status_code == 404
    assert can.get(f"/exams/tasks/{room}/").status_code == can.get(f"/exams/attempts/{attempt}/1/").status_code == 404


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


def test_the_review_names_a_question_with_blanks_left(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"rights-questions": 1}))
    place = f"/exams/attempts/{attempt}/"
    ayse.submit(f"{place}1/", case1="0")
    assert "only in part: no. 1." in ayse.get(place).text
    answer(ayse, attempt, server)
    assert "only in part" not in ayse.get(place).text


def test_a_stray_order_costs_marks(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"trading-tasks": 1}))
    ((do, order),) = tasks(server, attempt)[1]
    stray = {"contract": order["contract"], "side": "sell", "quantity": "1", "price": "900"}
    solve(ayse, attempt, 1, [(do, order), ("enter", stray)])
    hand_in(ayse, attempt)
    assert 0 <= marks(server, attempt)[1] < 100


def test_study_is_shut_while_a_candidate_sits_and_opens_afterwards(exam, ayse, can, connect):
    ayse.practise()
    practice = connect(ayse)
    attempt = start(ayse, exam)
    practice.wait(lambda: practice.closed)
    assert {ayse.get(address).status_code for address in (*STUDY, ayse.place)} == {403}
    assert ayse.submit("/practise/").status_code == 403
    assert {can.get(address).status_code for address in STUDY} == {200}
    hand_in(ayse, attempt)
    assert {ayse.get(address).status_code for address in (*STUDY, ayse.place)} == {200}


def test_an_exam_can_shut_out_guests_and_those_who_added_themselves(server, owner, klass, ayse, can, outsider, connect):
    outsider.practise()
    practice, newcomer = connect(outsider), Visitor(server.url)
    attempt = start(ayse, set_exam(owner, klass, KEEPING_PLACE, shuts_guests="on"))
    newcomer.submit(f"/join/{class_code(owner, klass)}/", name="Someone Else")
    practice.wait(lambda: practice.closed)
    assert [who.get("/lab/").status_code for who in (outsider, newcomer, can, owner)] == [403, 403, 200, 200]
    hand_in(ayse, attempt)
    assert outsider.get("/lab/").status_code == 200


def test_when_the_time_is_up_nothing_more_is_taken_and_the_paper_is_marked(server, exam, ayse):
    attempt = start(ayse, exam)
    answer(ayse, attempt, server, 3)
    sql(server, "UPDATE exams_attempt SET deadline = ? WHERE id = ?", ago(seconds=5), attempt)
    assert ayse.submit(f"/exams/attempts/{attempt}/1/", price="1").status_code == 409
    assert "handed in" in ayse.get(f"/exams/attempts/{attempt}/2/").text
    end = monotonic() + PATIENCE
    while stored(server, attempt, "score") == (None,) and monotonic() < end:
        sleep(0.1)
    assert stored(server, attempt, "score, passed") == (75, 1)


def test_handing_in_closes_a_tasks_room(server, owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, KEEPING_PLACE))
    with open_task(ayse, attempt, 1) as terminal:
        hand_in(ayse, attempt)
        terminal.wait(lambda: terminal.closed)
    ((room,),) = sql(server, "SELECT room_id FROM exams_item WHERE attempt_id = ? AND number = 1", attempt)
    assert ayse.terminal(f"/exams/tasks/{room}/").closed == 4403


def test_an_outage_longer_than_the_exam_costs_no_answer_and_no_time(server, owner, klass, codes, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"auction-questions": 1, "entry-tasks": 1}, minutes="30"))
    answer(ayse, attempt, server)
    for number, requests in tasks(server, attempt).items():
        solve(ayse, attempt, number, requests)
    server.kill()
    sql(server, "UPDATE exams_pulse SET at = ?", ago(hours=2))
    sql(server, "UPDATE exams_attempt SET deadline = ? WHERE id = ?", ago(minutes=100), attempt)
    server.start()

    another_browser = sign_in(server.url, codes["Ayşe Kaya"])
    assert round(seconds_left(another_browser, attempt) / 300) == 4  # the 20 minutes that were left
    hand_in(another_browser, attempt)
    assert stored(server, attempt, "score") == (100,)


def test_the_form_lists_the_topics_of_the_exams_own_market_first(owner, klass):
    for ready, market in (("opening", "viop"), ("equity", "equity")):
        form = owner.get(f"/trainer/classes/{klass}/exams/?ready={ready}").text
        assert TOPICS[re.search(r'name="([\w-]+)-questions"', form)[1]].market == market


def test_an_answer_that_is_no_number_is_kept_and_pointed_out(owner, klass, ayse):
    review = f"/exams/attempts/{start(ayse, set_exam(owner, klass, {'auction-questions': 1}))}/"
    name = re.search(r'<input name="(\w+)" value="" class="n"', ayse.get(f"{review}1/").text)[1]
    for text, unreadable in (("abc", [name]), ("8,25", [])):
        assert ayse.submit(f"{review}1/", **{name: text}).json() == {"saved": True, "unreadable": unreadable}
        assert ("aria-invalid=true" in ayse.get(f"{review}1/").text) == bool(unreadable)
        assert ("not a number: no. 1." in ayse.get(review).text) == bool(unreadable)
