from datetime import date

import pytest

from engine.market import commands as cmd
from engine.market.orders import amendment
from tests.engine.harness import Harness, refusal

DATED = {"validity": "gtd", "until": date(2026, 12, 24)}


@pytest.mark.parametrize("at", ["09:20:00", "09:30:00"])
@pytest.mark.parametrize(
    ("fields", "cost"),
    [
        ({}, None),
        ({"price": "8.1", "quantity": 10, **DATED}, None),
        ({"quantity": 9}, None),
        ({"until": date(2026, 12, 23)}, None),
        ({"position": "close"}, None),
        ({"reference": "hedge"}, None),
        ({"price": "8.11"}, "better_price"),
        ({"price": "8.09", "quantity": 9}, "worse_price"),
        ({"quantity": 11}, "larger_quantity"),
        ({"validity": "gtc"}, "validity"),
        ({"until": date(2026, 12, 25)}, "later_date"),
    ],
)
def test_the_priority_table_decides_the_place_and_the_number_stays(at, fields, cost):
    harness = Harness(at)
    order = harness.place("buy", 10, "8.10", **DATED)
    later = harness.place("buy", 10, fields.get("price", "8.10"))
    [amended] = harness.amend(order, **fields)
    assert harness.queue("buy") == ([later, order] if cost else [order, later])
    assert (amended.reason and amended.reason.figures["changes"]) == (cost and (cost,))
    assert amended.order.number == order


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"price": "8.105"}, "price_off_tick"),
        ({"price": "9.50"}, "price_outside_limits"),
        ({"price": "8.15", "quantity": 0}, "quantity_out_of_range"),
        ({"quantity": 5, "account": "1002"}, "not_amendable"),
        ({"validity": "gtd"}, "invalid_validity"),
        ({"validity": "fak"}, "not_allowed_in_state"),
        ({"validity": "fok"}, "not_allowed_in_state"),
    ],
)
def test_a_refused_amendment_leaves_the_order_listed_and_unchanged(fields, code):
    harness = Harness()
    order, later = harness.place("buy", 10, "8.10"), harness.place("buy", 10, "8.10")
    before = harness.order(order)
    assert refusal(harness.amend(order, **fields))[0] == code
    assert harness.venue.orders.of_user["broker"][order] == before
    assert harness.queue("buy") == [order, later]


def test_the_new_quantity_is_the_open_quantity():
    harness = Harness()
    order = harness.place("buy", 10, "8.10")
    harness.place("sell", 6, "8.10")
    [amended] = harness.amend(order, quantity=5)
    assert (amended.order.open, amended.order.filled) == (5, 6)
    assert amended.reason.figures["changes"] == ("larger_quantity",)


def test_an_order_amended_past_the_harmless_limit_pauses_and_cannot_be_amended_back():
    harness = Harness()
    order = harness.place("sell", 1, "8.30")
    harness.amend(order, price="9.50")
    assert (harness.order(order).status, harness.queue("sell")) == ("paused", [])
    assert refusal(harness.amend(order, price="8.30")) == ("not_amendable", "status_not_amendable")


def test_an_inactive_order_cannot_be_amended():
    harness = Harness()
    order = harness.place("sell", 1, "8.30", inactive=True)
    assert refusal(harness.amend(order, quantity=2)) == ("not_amendable", "status_not_amendable")


@pytest.mark.parametrize(
    ("fields", "allowed"),
    [
        ({}, True),
        ({"price": "8.31", "quantity": 9}, True),
        ({"price": "8.29"}, False),
        ({"quantity": 11}, False),
        ({"until": date(2026, 12, 23)}, False),
        ({"reference": "hedge"}, False),
    ],
)
def test_before_the_session_a_sell_can_only_shrink_or_rise(fields, allowed):
    harness = Harness()
    order = harness.place("sell", 10, "8.30", **DATED)
    harness.go("2026-12-22T08:00:00")
    assert refusal(harness.amend(order, **fields)) == (
        None if allowed else ("not_allowed_in_state", "state_bars_change")
    )


def test_a_plan_warns_of_lost_priority_and_changes_nothing():
    harness = Harness()
    order = harness.place("buy", 10, "8.10")
    planned = amendment.plan(harness.venue, harness.now, cmd.Amend(harness.now, "broker", order, quantity=11))
    assert planned.priority_lost.rule == "priority"
    assert harness.venue.orders[order] == harness.order(order)
