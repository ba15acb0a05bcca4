"""Odd input over a socket. The `server` fixture holds each test to leaving no traceback in the server's output."""

import json

import pytest
from websockets.exceptions import InvalidStatus

from tests.workstation.steps import INDEX, catch_up, enter, order, skip_to
from tests.workstation.web.test_odd_input import ODD, UNREADABLE
from tools.clients import Visitor, words

MARKUP = """<x-y a='1'>"{0}{{ 7*7 }}%s"""


def test_an_unreadable_request_is_answered_and_the_socket_goes_on(desk):
    for text in UNREADABLE:
        desk.socket.send(text)
        assert desk.answer("").rule == "unreadable_request", text[:60]
    assert desk.ask("cancel", id="mine", order="seven").rule == "unreadable_request"
    assert desk.ask("skip").ok


def test_odd_text_in_any_field_never_troubles_the_room(desk, broker):
    id = enter(broker, "sell", 5, 13900)
    fields = ("contract", "quantity", "price", "until", "account", "reference")
    asked = [{"do": "enter", **order("sell", 1, 13900), field: text} for field in fields for text in ODD]
    asked += [{"do": "amend", "order": id, field: text} for field in ("quantity", "price", "until") for text in ODD]
    previews = [broker.send("preview", of=each, step=step) for each in asked for step in (0, -1000)]
    assert all(broker.answer(each).ok for each in previews)

    shapes = ("{0};sell;1;13900", "sell;{0};13900", "sell;1;{0}", "sell,1,13900,{0}", "sell\t1\t13900\tgtd\t{0}")
    answer = broker.ask("paste", text="\n".join(s.format(text) for s in shapes for text in ODD), contract=INDEX)
    assert answer.rule not in (None, "not_saved")
    for text in ODD:
        broker.look(contract=text, seat=text)
        assert desk.ask("assign", user=text, removed=True).rule in ("unknown_seat", "unreadable_request")
    enter(broker, "sell", 1, "9" * 9)
    skip_to(desk, "continuous")
    catch_up(desk, broker)
    assert not broker.facts["trouble"]


def test_a_huge_request_is_refused_and_harms_nobody_else(desk, broker):
    assert broker.ask("paste", text="buy 1 13900\n" * 101, contract=INDEX).rule == "list_length"
    assert broker.ask("activate", orders=[]).rule == "list_length"
    assert broker.ask("paste", text="x" * 3_000_000).rule == "unreadable_request"
    assert desk.ask("skip").ok


@pytest.mark.parametrize("digits", [19, 30, 5000])
def test_a_huge_room_id_is_no_socket(owner, broker, digits):
    place = f"/rooms/{'9' * digits}/"
    for visitor, path in ((broker.visitor, place), (owner, f"{place}desk/")):
        with pytest.raises(InvalidStatus, match="403"):
            visitor.terminal(path)


def test_what_people_write_stays_text(server, owner, outsider, connect):
    room = owner.make_room("empty", MARKUP)
    seat, desk = connect(outsider.join(room, MARKUP)), connect(owner)
    desk.do("assign", user=desk.user(MARKUP), member=MARKUP, role="chief_broker")
    desk.look(by_order=True, explainer=True, seat=desk.user(MARKUP))
    seat.look(explainer=True)
    skip_to(desk, "collect")
    for side in ("buy", "sell"):
        enter(seat, side, 5, 13900, reference=MARKUP)
    answers = [seat.ask("enter", **order("buy", 1, 13900) | {field: MARKUP}) for field in ("contract", "price")]
    answers += [seat.ask("paste", text=MARKUP), seat.ask("skip", **{MARKUP: 1})]
    desk.do("announce", text=MARKUP)
    skip_to(desk, "uncross")
    catch_up(desk, seat)
    pages = [owner.get(path) for path in ("/trainer/", room.desk, f"{room.desk}codes/")]
    pages += [outsider.get("/"), Visitor(server.url).get(f"/join/{room.code}/"), outsider.submit("/join/", code=MARKUP)]
    shown = [*(page.text for page in pages), *(answer.html for answer in answers), seat.panels["identity"]]

    assert all(MARKUP in words(each) for each in shown)
    assert MARKUP in seat.text("messages")
    frames = [json.loads(text) for text in seat.received + desk.received]
    assert "<x-y" not in str([shown, [frame | {"left": ""} for frame in frames]])
