"""What the ticket says before sending, and an amendment that was typed before its order changed."""

import pytest

from engine.simulation import bundled
from tests.in_process import act_as, move_clock, seat_in
from workstation.rooms import setup

BUY = {"contract": "F_XU0301226", "side": "buy", "quantity": "130", "price": "13900"}


@pytest.fixture
def seat(trainer):
    room = setup.open_class_room(trainer, "Room", bundled.source("empty"))
    move_clock(room, "09:31:00")
    return seat_in(room, "Deniz")


def test_an_amendment_typed_before_a_fill_never_enlarges_the_order(seat):
    order = act_as(seat, "enter", **BUY).order
    assert act_as(seat_in(seat.room, "İpek", "BBB"), "enter", **BUY | {"side": "sell", "quantity": "100"}).ok

    for quantity in ("31", "120", "150"):
        assert act_as(seat, "amend", order=order, quantity=quantity, open_seen=130).rule == "open_quantity_changed"
    assert act_as(seat, "amend", order=order, price="13899", open_seen=130).ok
    assert act_as(seat, "amend", order=order, quantity="20", open_seen=130).ok
    assert act_as(seat, "amend", order=order, quantity="50", open_seen=20).ok
    assert act_as(seat, "amend", order=order, quantity="60").ok


def test_the_preview_names_all_that_a_plain_order_lacks(seat):
    def preview(**terms):
        return act_as(seat, "preview", of={"do": "enter", **BUY, **terms}).text

    stop = {"on": "bid", "when": "<=", "contract": "F_XU0301226"}
    for terms, words in [
        ({"stop": stop | {"price": "13800"}}, "Stop: best bid ≤ 13,800"),
        ({"stop": stop | {"price": ""}}, "trigger price"),
        ({"type": "market", "price": "", "validity": "fak"}, "Market · Fill"),
        ({"validity": "gtc", "evening": True, "position": "close"}, "Evening too · Closes a position"),
        ({"peak": "10", "short": True, "give_up": "BBB"}, "shows 10 · Short sale · given up to BBB"),
        ({"reference": "<b>"}, "Reference"),
    ]:
        assert words in preview(**terms)
    assert preview(validity="day").count("·") == 1
