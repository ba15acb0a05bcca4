import pytest
from websockets.exceptions import InvalidStatus

from tests.workstation.steps import REMAINING, STATUS, catch_up, enter, order
from tools.clients import Visitor

NO_ACCESS = 4403
CLOCK = [("clock", {"running": True}), ("skip", {}), ("again", {})]
TRAINER = [("reveal", {"shown": True}), ("announce", {"text": "Hello"}), ("assign", {"user": "x", "removed": True})]


def tries(ask, who, id):
    """The rule that refuses each action on an order, or None where it is done."""
    actions = [
        ("amend", {"order": id, "quantity": "4"}),
        ("inactivate", {"order": id}),
        ("activate", {"orders": [id]}),
        ("cancel", {"order": id}),
    ]
    return [ask(who, do, **fields).rule for do, fields in actions]


def test_a_chief_broker_reaches_the_members_orders_and_a_broker_only_their_own(desk, broker, chief, rival, ask):
    brokers, chiefs, rivals = (enter(each, "buy", 5, 13900) for each in (broker, chief, rival))
    catch_up(desk, broker, chief)
    assert set(chief.rows["member"]) == {brokers, chiefs}
    assert (set(broker.rows["orders"]), broker.rows["member"]) == ({brokers}, {})

    assert tries(ask, broker, chiefs) == tries(ask, chief, rivals) == ["no_right"] * 4
    assert ask(broker, "cancel_all", member_wide=True).ok
    assert tries(ask, chief, enter(broker, "buy", 5, 13900)) == [None] * 4
    assert tries(ask, rival, rivals) == [None] * 4
    assert ask(chief, "cancel", order=chiefs).ok


def test_a_trainer_cancels_any_order_but_neither_enters_nor_amends(desk, broker, ask):
    id = enter(broker, "buy", 5, 13900)

    assert ask(desk, "enter", **order("buy", 1, 13900)).rule == "no_right"
    assert ask(desk, "amend", order=id, quantity="1").rule == "no_right"
    assert ask(desk, "cancel", order=id).ok
    catch_up(desk, broker)
    assert broker.cells("orders", id)[STATUS].lower().startswith("cancelled why?")


def test_a_broker_cannot_use_anothers_account(broker, rival, ask):
    assert ask(broker, "enter", **order("buy", 1, 13900, account="1002")).ok
    assert ask(rival, "enter", **order("buy", 1, 13900, account="1002")).rule == "account_not_yours"


def test_nobody_in_a_class_has_the_trainers_controls(chief, ask):
    answers = [ask(chief, do, **fields) for do, fields in CLOCK + TRAINER]

    assert {answer.rule for answer in answers} == {"trainer_only"}
    assert {answer.status for answer in answers} <= {None, 403}


def test_a_practising_student_has_the_clock_and_no_other_control(outsider, connect, ask):
    room = outsider.practise()
    seat = connect(outsider)

    assert (seat.facts["phase"], seat.facts["running"]) == ("collect", True)
    assert [ask(seat, do, **fields).rule for do, fields in CLOCK + TRAINER] == [None] * 3 + ["trainer_only"] * 3
    assert connect(outsider, room.desk).closed == NO_ACCESS


def test_only_those_with_a_seat_reach_a_room(server, room, broker, outsider, owner, other_trainer, connect):
    guest = Visitor(server.url)
    practice = guest.practise()
    for visitor, place in [(v, room.seat) for v in (outsider, guest, other_trainer)] + [(owner, practice.seat)]:
        assert visitor.get(place).status_code == 403
        assert visitor.post(f"{place}actions/", json={"do": "cancel_all"}).status_code == 403
        terminal = connect(visitor, place)
        assert (terminal.closed, terminal.received) == (NO_ACCESS, [])


def test_only_its_owner_reaches_a_desk(room, owner, broker, outsider, other_trainer, connect):
    for visitor, status in ((outsider, 403), (broker.visitor, 403), (other_trainer, 404)):
        pages = [visitor.get(room.desk), visitor.get(f"{room.desk}codes/"), visitor.submit(f"{room.seat}delete/")]
        assert all(page.status_code == 404 or page.url.path == "/trainer/sign-in/" for page in pages)
        assert visitor.post(f"{room.desk}actions/", json={"do": "skip"}).status_code == status
        terminal = connect(visitor, room.desk)
        assert (terminal.closed, terminal.received) == (NO_ACCESS, [])
    assert room.code not in other_trainer.get("/trainer/").text
    assert room.code in owner.get("/trainer/").text


def test_a_trainer_cannot_assign_a_seat_in_another_room(desk, broker, other_trainer):
    other_trainer.make_room("empty")

    assert other_trainer.act("assign", user=desk.user("Burak"), removed=True).rule == "unknown_seat"


@pytest.mark.parametrize("origin", ["", "null", "http://elsewhere.test", "http://127.0.0.1:1"])
def test_a_page_from_another_origin_gets_no_socket(owner, room, origin):
    with pytest.raises(InvalidStatus, match="403"):
        owner.terminal(room.desk, origin=origin)


def test_a_post_needs_its_token_and_our_origin(owner, room):
    path, body = f"{room.desk}actions/", {"do": "skip"}

    assert owner.http.post(path, json=body).status_code == 403
    assert owner.post(path, {"Origin": "http://elsewhere.test"}, json=body).status_code == 403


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
    assert student.act("enter", **order("buy", 1, 13900)).status == 403
    assert student.submit(f"/join/{room.code}/", name="Burak again").status_code == 403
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
