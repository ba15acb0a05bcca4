"""A replay shows what its viewer saw at each moment, and nothing more."""

import re

import pytest

from tests.workstation.replay.steps import every_step, replay_of, to_the_end
from tests.workstation.steps import REMAINING, STATUS, catch_up, enter, order, skip_to
from tools.clients import Visitor
from workstation.rooms.models import Room


def test_steps_go_forward_and_back_through_a_students_orders(connect, desk, broker):
    id = enter(broker, "buy", 10, 13900)
    broker.do("amend", order=id, quantity="7")
    broker.do("cancel", order=id)
    replay = connect(broker.visitor, replay_of(broker))

    def jump(**direction):
        replay.do("jump", to="order", **direction)
        return replay.cells("orders", id)[REMAINING], replay.cells("orders", id)[STATUS]

    assert replay.text("orders") == ""
    assert [jump(), jump(), jump()] == [("10", "Active"), ("7", "Active"), ("0", "Cancelled")]
    assert "order" not in replay.facts["ahead"]
    assert [jump(back=True), jump(back=True)] == [("7", "Active"), ("10", "Active")]


def test_the_end_of_a_replay_is_the_live_screen(connect, owner, outsider):
    room = owner.make_room("news")
    desk, live = connect(owner), connect(outsider.join(room, "Ayşe"))
    skip_to(desk, "collect")
    enter(live, "buy", 5, 14500)
    skip_to(desk, "continuous")
    catch_up(desk, live)
    replay = to_the_end(connect(outsider, replay_of(live)))
    names = ("watch", "summary", "depth", "tape", "orders", "trades", "messages")
    live.wait(lambda: all(live.text(name) == replay.text(name) for name in names))
    assert "14,500" in replay.text("orders")
    states = re.findall(r'value="(\d+)">[\d:]+ ([^<]+)', replay.panels["states"])
    assert [name for _, name in states] == ["Order collection", "Matching", "Normal session"]
    replay.do("seek", step=int(states[0][0]))
    assert (replay.facts["clock"], replay.facts["depth_access"], replay.text("trades")) == ("09:20:00", "hidden", "")


def test_a_student_gets_nothing_of_the_hidden_book_or_the_future(connect, desk, owner, broker, rival):
    enter(broker, "buy", 10, 13900)
    for quantity in (731, 732, 733):
        enter(rival, "sell", quantity, 14567, reference="secret client")
    replay = connect(broker.visitor, replay_of(broker))
    assert len(list(every_step(replay))) == 2  # taking the seat, and the order
    replay.do("seek", at=2**50)
    replay.do("clock", running=True, speed=60)
    replay.wait(lambda: not replay.facts["running"])
    assert (replay.facts["clock"], replay.facts["at"]) == ("09:20:00", replay.facts["end"])
    assert "Matching" not in replay.panels["states"]
    for secret in ("14,567", "14567", ">731<", "secret client", "Rüzgar"):
        assert secret not in "".join(replay.received)
    assert "14,567" in to_the_end(connect(owner, replay_of(desk))).text("depth")


def test_the_members_orders_show_only_while_the_student_was_chief(connect, desk, broker, sit):
    student = sit("Selin")
    desk.do("assign", user=desk.user("Selin"), role="chief_broker")
    enter(broker, "buy", 1, 13111)
    desk.do("assign", user=desk.user("Selin"), role="broker")
    enter(broker, "buy", 1, 13222)
    replay = connect(student.visitor, replay_of(student))
    shown = ["13,111" in replay.text("member") for _ in every_step(replay)]
    assert shown[-3:] == [False, True, False]  # made chief, the colleague's order, made a broker again
    assert "13,222" not in "".join(replay.received)


def test_a_student_sees_nothing_of_the_time_they_were_out_of_the_room(connect, desk, broker):
    desk.do("assign", user=desk.user("Burak"), removed=True)
    assert broker.visitor.get(replay_of(desk)).status_code == 404
    skip_to(desk, "continuous")
    desk.do("assign", user=desk.user("Burak"), removed=False)
    replay = connect(broker.visitor, replay_of(desk))
    replay.do("seek", at=replay.facts["start"] + 6 * 60_000)
    assert replay.facts["clock"] == "09:30:00"


def test_the_trainer_can_take_a_seats_view(connect, desk, owner, broker, rival):
    enter(broker, "buy", 10, 13900)
    enter(rival, "sell", 10, 14567)
    view = re.search(r'value="([^"]+)">Burak<', owner.get(replay_of(desk)).text)[1]
    replay = to_the_end(connect(owner, view))
    assert "13,900" in replay.text("orders")
    assert "14,567" not in "".join(replay.received)
    assert rival.visitor.get(view).status_code == 404
    assert connect(rival.visitor, view).closed == 4403


def test_playing_passes_over_a_long_lull_and_stops_at_the_end(connect, desk, owner):
    skip_to(desk, "continuous")
    desk.do("skip")
    replay = connect(owner, replay_of(desk))
    assert replay.facts["last_notch"] < 700
    replay.do("seek", at=replay.facts["start"] + 10 * 60_000)
    replay.do("clock", running=True, speed=60)
    replay.wait(lambda: not replay.facts["running"])
    assert replay.facts["clock"] == "18:15:00"


def test_a_replay_takes_no_order_and_no_nonsense(connect, broker):
    replay = connect(broker.visitor, replay_of(broker))
    assert "cannot be changed" in replay.ask("enter", **order("buy", 1, 13900)).text
    assert replay.ask("seek", notch=-1).rule == "unreadable_request"
    assert replay.ask("seek", step=10**9).ok


def test_a_runs_socket_is_only_for_those_who_were_in_it(server, connect, room, desk, other_trainer, broker):
    first = replay_of(desk)
    desk.do("again")
    desk.wait(lambda: replay_of(desk) != first)
    for stranger in (Visitor(server.url).join(room, "Geç"), other_trainer, Visitor(server.url)):
        assert connect(stranger, first).closed == 4403


@pytest.mark.parametrize("setting", ["trainer", "none"])
def test_a_replay_that_is_kept_back_closes_at_the_next_step(server_db, connect, room, broker, setting):
    replay = connect(broker.visitor, replay_of(broker))
    Room.objects.using(server_db).filter(pk=room.id).update(replay=setting)
    replay.send("jump", to="event")
    assert replay.wait(lambda: replay.closed) == 4403
