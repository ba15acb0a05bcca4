from datetime import date
from decimal import Decimal

import pytest

from engine.market import commands as cmd
from engine.market import events as ev
from tests.engine.harness import Harness, refusal, trades, units


@pytest.mark.parametrize("side", ["buy", "sell"])
@pytest.mark.parametrize("price", ["0.99", "1.15", "1.21"])
def test_a_price_at_a_limit_or_one_that_a_float_would_bend_is_taken_exactly(side, price):
    harness = Harness(base="1.10")
    order = harness.order(harness.place(side, 1, price))
    assert (harness.listing.lower, harness.listing.upper) == (units("0.99"), units("1.21"))
    assert (order.status, str(harness.listing.contract.decimal(order.price))) == ("open", price)


@pytest.mark.parametrize(
    ("fields", "code", "rule"),
    [
        ({"price": "8.205"}, "price_off_tick", "tick"),
        ({"price": "8.20000000001"}, "price_off_tick", "tick"),
        ({"price": "0"}, "price_outside_limits", "price_not_positive"),
        ({"price": "-8.20"}, "price_outside_limits", "price_not_positive"),
        ({"price": "9.03"}, "price_outside_limits", "beyond_limit"),
        ({"price": "7.37", "side": "sell"}, "price_outside_limits", "beyond_limit"),
        ({"price": "7.37", "validity": "fok"}, "price_outside_limits", "kill_order_cannot_pause"),
        ({"price": None}, "value_out_of_range", "price_missing"),
        ({"type": "market"}, "value_out_of_range", "price_not_wanted"),
        ({"quantity": -1}, "quantity_out_of_range", "order_size"),
        ({"quantity": 5001}, "quantity_out_of_range", "order_size"),
        ({"price": None, "type": "market", "validity": "gtc"}, "invalid_validity", "market_order_must_kill"),
        ({"validity": "gtd"}, "invalid_validity", "date_missing"),
        ({"validity": "gtd", "until": date(2026, 12, 18)}, "invalid_validity", "date_out_of_range"),
        ({"until": date(2026, 12, 22)}, "invalid_validity", "date_without_gtd"),
        ({"reference": "x" * 61}, "value_out_of_range", "reference_too_long"),
        ({"account": "1003"}, "unknown_account", "account_not_yours"),
        ({"contract": "F_AKBNK1226"}, "unknown_contract", "unknown_contract"),
        ({"all_or_none": True}, "not_allowed_in_state", "state_bars_condition"),
        ({"peak": 1}, "not_allowed_in_state", "state_bars_condition"),
        ({"user": "stranger"}, "not_authorised", "unknown_user"),
        ({"user": None}, "not_authorised", "no_right"),
        ({"user": "fix", "inactive": True}, "not_authorised", "no_right"),
    ],
)
def test_a_bad_order_gets_one_refusal_that_names_the_rule(fields, code, rule):
    harness = Harness()
    events = harness.enter(**{"side": "buy", "quantity": 1, "price": "8.20", **fields})
    assert (len(events), refusal(events), harness.venue.orders) == (1, (code, rule), {})


def test_a_price_off_the_tick_is_told_its_two_neighbours():
    [refused] = Harness(base="100").enter("buy", 1, "100.02")
    assert refused.reason.figures == {"price": "100.02", "tick": "0.05", "below": "100.00", "above": "100.05"}


def test_the_state_is_the_first_reason_given():
    assert refusal(Harness("08:00:00").enter("buy", 0, "8.205", account="x"))[0] == "not_allowed_in_state"


def test_an_order_takes_the_users_first_account_unless_it_names_another():
    harness = Harness()
    assert harness.order(harness.place("buy", 1, "8.10")).account == "1001"
    assert harness.order(harness.place("buy", 1, "8.10", account="1002")).account == "1002"


def test_a_part_filled_fill_and_kill_order_tells_its_whole_story():
    harness = Harness()
    harness.place("sell", 3, "8.20", user="rival")
    entered, traded, cancelled = harness.enter("buy", 5, "8.30", validity="fak")
    assert (type(entered), entered.order.open, entered.by) == (ev.Entered, 5, "broker")
    assert (traded.price, traded.aggressor, traded.buy.open, traded.sell.status) == (units("8.20"), "buy", 2, "filled")
    assert (cancelled.by, cancelled.reason.rule, cancelled.order.filled) == (None, "fill_and_kill", 3)


@pytest.mark.parametrize("at", ["03:00:00", "08:00:00", "09:21:00", "09:27:00", "12:00:00", "18:30:00", "20:00:00"])
def test_an_inactive_order_can_be_made_and_deleted_in_any_state(at):
    harness = Harness(at)
    order = harness.place("buy", 1, "8.20", inactive=True)
    assert harness.queue("buy") == []
    assert [type(event) for event in harness.do(cmd.Cancel, "broker", order)] == [ev.Cancelled]


def test_an_inactive_order_meets_the_limits_only_when_it_is_activated():
    harness = Harness()
    high, low = harness.place("buy", 1, "9.50", inactive=True), harness.place("buy", 1, "7.00", inactive=True)
    assert refusal(harness.do(cmd.Activate, "broker", high)) == ("price_outside_limits", "beyond_limit")
    harness.do(cmd.Activate, "broker", low)
    assert (harness.order(high).status, harness.order(low).status) == ("inactive", "paused")


def test_a_reactivated_order_has_a_new_number_and_only_its_open_quantity():
    harness = Harness()
    buy = harness.place("buy", 10, "8.20")
    harness.place("sell", 4, "8.20")
    harness.do(cmd.Inactivate, "broker", buy)
    sell = harness.place("sell", 9, "8.10")
    assert trades(harness.do(cmd.Activate, "broker", buy)) == [(buy, sell, 6, units("8.10"))]
    assert harness.order(buy).number > harness.order(sell).number


def test_only_an_inactive_order_can_be_activated_and_only_an_active_one_inactivated():
    harness = Harness()
    order = harness.place("buy", 1, "8.20")
    assert refusal(harness.do(cmd.Activate, "broker", order)) == ("order_not_open", "order_already_active")
    harness.do(cmd.Inactivate, "broker", order)
    assert refusal(harness.do(cmd.Inactivate, "broker", order)) == ("order_not_open", "order_already_inactive")


def test_an_inactive_stop_waits_for_its_condition_once_it_is_activated():
    harness = Harness()
    order = harness.place("buy", 1, "8.20", inactive=True, stop=cmd.Stop("last", ">=", Decimal("8.30")))
    harness.do(cmd.Activate, "broker", order)
    assert harness.order(order).status == "untriggered"


def test_an_inactive_order_expires_with_the_day_whatever_its_validity():
    harness = Harness()
    order = harness.place("buy", 1, "8.20", inactive=True, validity="gtc")
    harness.go("19:00:00")
    assert harness.order(order).status == "expired"
