"""Who may do what over a socket, and when one is closed. `test_rights.py` has the same rights over POST."""

import pytest
from websockets.exceptions import InvalidStatus

from tests.workstation.steps import REMAINING, STATUS, catch_up, enter, order
from tests.workstation.trading.test_rights import CLOCK, TRAINER, tries
from tools.clients import Terminal, Visitor

NO_ACCESS = 4403


def test_a_chief_broker_reaches_the_members_orders_and_a_broker_only_their_own(desk, broker, chief, rival):
    brokers, chiefs, rivals = (enter(each, "buy", 5, 13900) for each in (broker, chief, rival))
    catch_up(desk, broker, chief)
    assert set(chief.rows["member"]) == {brokers, chiefs}
    assert (set(broker.rows["orders"]), broker.rows["member"]) == ({brokers}, {})

    assert tries(Terminal.ask, broker, chiefs) == tries(Terminal.ask, chief, rivals) == ["no_right"] * 4
    assert broker.ask("cancel_all", member_wide=True).ok
    assert tries(Terminal.ask, chief, enter(broker, "buy", 5, 13900)) == [None] * 4
    assert tries(Terminal.ask, rival, rivals) == [None] * 4
    assert chief.ask("cancel", order=chiefs).ok


def test_a_trainer_cancels_any_order_but_neither_enters_nor_amends(desk, broker):
    id = enter(broker, "buy", 5, 13900)

    assert desk.ask("enter", **order("buy", 1, 13900)).rule == "no_right"
    assert desk.ask("amend", order=id, quantity="1").rule == "no_right"
    assert desk.ask("cancel", order=id).ok
    catch_up(desk, broker)
    assert broker.cells("orders", id)[STATUS].lower().startswith("cancelled why?")


def test_a_broker_cannot_use_anothers_account(broker, rival):
    assert broker.ask("enter", **order("buy", 1, 13900, account="1002")).ok
    assert rival.ask("enter", **order("buy", 1, 13900, account="1002")).rule == "account_not_yours"


def test_nobody_in_a_class_has_the_trainers_controls(chief):
    answers = [chief.ask(do, **fields) for do, fields in CLOCK + TRAINER]

    assert {answer.rule for answer in answers} == {"trainer_only"}


def test_a_practising_student_has_the_clock_and_no_other_control(outsider, connect):
    room = outsider.practise()
    seat = connect(outsider)

    assert (seat.facts["phase"], seat.facts["running"]) == ("collect", True)
    assert [seat.ask(do, **fields).rule for do, fields in CLOCK + TRAINER] == [None] * 3 + ["trainer_only"] * 3
    assert connect(outsider, room.desk).closed == NO_ACCESS


def test_only_those_with_a_seat_reach_a_room(server, room, broker, outsider, owner, other_trainer, connect):
    guest = Visitor(server.url)
    practice = guest.practise()
    for visitor, place in [(v, room.seat) for v in (outsider, guest, other_trainer)] + [(owner, practice.seat)]:
        terminal = connect(visitor, place)
        assert (terminal.closed, terminal.received) == (NO_ACCESS, [])


def test_only_its_owner_reaches_a_desk(room, broker, outsider, other_trainer, connect):
    for visitor in (outsider, broker.visitor, other_trainer):
        terminal = connect(visitor, room.desk)
        assert (terminal.closed, terminal.received) == (NO_ACCESS, [])


@pytest.mark.parametrize("origin", ["", "null", "http://elsewhere.test", "http://127.0.0.1:1"])
def test_a_page_from_another_origin_gets_no_socket(owner, room, origin):
    with pytest.raises(InvalidStatus, match="403"):
        owner.terminal(room.desk, origin=origin)


def test_signing_out_closes_the_open_socket_and_ends_the_old_cookie(server, room, broker, connect):
    copy = Visitor(server.url)
    copy.http.cookies.update(dict(broker.visitor.http.cookies))
    assert copy.get(room.seat).status_code == 200
    broker.visitor.sign_out()

    with pytest.raises(ConnectionError):
        enter(broker, "buy", 5, 13900)
    assert connect(copy, room.seat).closed == NO_ACCESS


def test_a_trainer_who_signs_out_loses_the_desk(server, room, connect):
    second = Visitor(server.url).sign_in("ilkay isik")
    desk = connect(second, room.desk)
    second.sign_out()

    with pytest.raises(ConnectionError):
        desk.ask("skip")


def test_a_removed_student_is_out_at_once_until_let_back_in(room, desk, broker, connect):
    id, student = enter(broker, "buy", 5, 13900), broker.visitor
    desk.do("assign", user=desk.user("Burak"), removed=True)

    with pytest.raises(ConnectionError):
        enter(broker, "buy", 5, 13900)
    assert connect(student).closed == NO_ACCESS

    desk.do("assign", user=desk.user("Burak"), removed=False)
    assert connect(student).cells("orders", id)[REMAINING] == "0"


def test_a_demoted_chief_loses_the_members_orders_at_once(desk, broker, chief):
    id = enter(broker, "buy", 5, 13900)
    chief.wait(lambda: id in chief.rows["member"])
    desk.do("assign", user=desk.user("Ceyda"), role="broker")

    assert chief.ask("cancel", order=id).rule == "no_right"
    catch_up(desk, chief)
    assert chief.rows["member"] == {}
