"""These tests kill their server or lock its database, so they have one of their own."""

import sqlite3
from contextlib import closing, contextmanager

import pytest

from tests.workstation.steps import REMAINING, TRADED, catch_up, enter, order, skip_to
from tools.clients import Visitor
from tools.server import Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("recovery") / "data") as server:
        yield server


@pytest.fixture(scope="module")
def owner(server):
    return Visitor(server.url).make_trainer(server.first_trainer_link)


@contextmanager
def locked(server):
    with closing(sqlite3.connect(server.data / "viop.sqlite3")) as database:
        database.execute("BEGIN IMMEDIATE")
        yield


def test_a_killed_server_comes_back_with_the_same_market_queue_and_answers(server, desk, broker, rival, connect):
    skip_to(desk, "continuous")
    enter(rival, "sell", 7, 13950)
    traded = broker.do("enter", id="unheard", **order("buy", 7, 13950))
    first, second = enter(broker, "buy", 5, 13900), enter(broker, "buy", 5, 13900)
    broker.do("amend", order=first, quantity="6")
    last = enter(broker, "sell", 1, "9" * 9)
    broker.look(explainer=True)
    catch_up(desk, broker)
    broker.wait(lambda: "13,950" in broker.text("tape") and "13,950" in broker.text("chart"))

    server.restart()
    back = connect(broker.visitor)
    back.look(explainer=True)
    back.wait(lambda: "working" in back.panels)

    assert (back.panels, back.facts) == (broker.panels, broker.facts)
    assert {name: rows for name, rows in back.rows.items() if rows} == {n: r for n, r in broker.rows.items() if r}
    assert back.do("enter", id="unheard", **order("buy", 7, 13950)) == traded
    assert enter(connect(rival.visitor), "sell", 5, 13900) == last + 1
    back.wait(lambda: back.cells("orders", second)[TRADED] == "5")
    assert back.cells("orders", first)[REMAINING] == "6"


def test_the_clock_waits_for_its_people_and_collection_keeps_its_secret_end(server, owner, room, desk, connect):
    skip_to(desk, "uncross")
    secret_end = desk.facts["clock"]
    desk.do("again")  # the scenario has a seed, so this run ends at the same moment
    desk.do("clock", running=True, speed=10)
    desk.wait(lambda: "09:20:03" < desk.facts["clock"] < "09:25")
    server.kill()
    desk.wait(lambda: desk.closed)
    server.start()

    witness = owner.make_room("empty")
    with owner.terminal(witness.desk) as other:
        owner.place = room.desk
        assert owner.act("clock", speed=60).ok  # the room is in memory again, with nobody at a screen
        other.do("clock", running=True)
        started = other.facts["clock"]
        other.wait(lambda: other.facts["clock"] > started)
    owner.act("clock", running=False)
    back = connect(owner)

    assert 0 <= seconds(back.facts["clock"]) - seconds(desk.facts["clock"]) <= 20  # one tick may be saved and unsent
    back.do("clock", running=True, speed=1)
    stopped = back.facts["clock"]
    back.wait(lambda: back.facts["clock"] > stopped)
    back.do("clock", running=False)
    skip_to(back, "uncross")
    assert back.facts["clock"] == secret_end


def test_a_running_room_with_bots_runs_on_after_a_kill(server, outsider, connect):
    outsider.practise()
    seat = connect(outsider)
    id = enter(seat, "buy", 3, 13000)
    server.restart()
    back = connect(outsider)
    found = back.facts["clock"]
    back.wait(lambda: back.facts["clock"] > found)

    assert found >= seat.facts["clock"]
    assert back.cells("orders", id)[REMAINING] == "3"
    assert "Traceback" not in server.output


def test_what_cannot_be_saved_is_refused_and_nothing_answered_is_lost(server, desk, broker, rival, connect):
    kept, user = enter(broker, "buy", 5, 13900), desk.user("Burak")
    second_desk = connect(desk.visitor)
    with locked(server):
        sent = [
            (broker, broker.send("enter", id="retry", **order("buy", 9, 13901))),
            (desk, desk.send("assign", user=user, removed=True)),
            (second_desk, second_desk.send("again")),
        ]
        assert [terminal.answer(id).rule for terminal, id in sent] == ["not_saved"] * 3
        rival.wait(lambda: rival.facts["trouble"])
        broker.wait(lambda: broker.facts["trouble"])
        assert list(broker.rows["orders"]) == [kept]

    assert enter(broker, "buy", 9, 13901, id="retry") == kept + 1
    broker.wait(lambda: not broker.facts["trouble"])
    server.restart()
    assert list(connect(broker.visitor).rows["orders"]) == [kept, kept + 1]


def seconds(clock):
    hours, minutes, rest = map(int, clock.split(":"))
    return 3600 * hours + 60 * minutes + rest
