import pytest

from engine.market import commands as cmd
from tests.engine.harness import GARAN, INDEX, Harness, refusal


def spread_orders(harness):
    return {
        "own": harness.place("buy", 1, "8.10"),
        "paused": harness.place("buy", 1, "7.00"),
        "inactive": harness.place("buy", 1, "8.10", inactive=True),
        "index": harness.place("buy", 1, "13900", contract=INDEX),
        "chief": harness.place("buy", 1, "8.10", user="chief"),
        "rival": harness.place("buy", 1, "8.10", user="rival"),
    }


def cancelled(harness, orders):
    return {name for name, id in orders.items() if harness.order(id).status == "cancelled"}


@pytest.mark.parametrize(
    ("user", "fields", "names"),
    [
        ("broker", {}, {"own", "paused", "index"}),
        ("broker", {"contract": GARAN}, {"own", "paused"}),
        ("broker", {"member_wide": True}, {"own", "paused", "index"}),
        ("chief", {}, {"chief"}),
        ("chief", {"member_wide": True}, {"own", "paused", "index", "chief"}),
        (None, {}, {"own", "paused", "index", "chief", "rival"}),
    ],
)
def test_cancel_all_takes_the_active_orders_within_reach(user, fields, names):
    harness = Harness()
    orders = spread_orders(harness)
    assert refusal(harness.do(cmd.CancelAll, user, **fields)) is None
    assert cancelled(harness, orders) == names


def test_cancel_all_does_what_it_can_and_says_that_a_halt_protects_the_rest():
    harness = Harness()
    orders = spread_orders(harness)
    harness.do(cmd.Halt, None, GARAN)
    assert refusal(harness.do(cmd.CancelAll, "broker")) == ("not_allowed_in_state", "state_bars_cancelling")
    assert cancelled(harness, orders) == {"index"}


def test_cancel_all_says_when_there_is_nothing_to_cancel():
    assert refusal(Harness().do(cmd.CancelAll, "broker")) == ("order_not_open", "nothing_to_cancel")


@pytest.mark.parametrize("kind", [cmd.Cancel, cmd.Inactivate])
@pytest.mark.parametrize("user", ["broker", None])
@pytest.mark.parametrize("at", ["09:26:00", "18:15:00", "19:30:00", "2026-12-22T07:00:00"])
def test_nobody_withdraws_an_order_in_a_state_that_bars_cancelling(at, user, kind):
    harness = Harness("09:20:00")
    order = harness.place("buy", 1, "8.10", validity="gtc")
    harness.go(at)
    assert refusal(harness.do(kind, user, order)) == ("not_allowed_in_state", "state_bars_cancelling")


def test_a_cancellation_by_the_exchange_says_so():
    harness = Harness()
    [event] = harness.do(cmd.Cancel, None, harness.place("buy", 1, "8.10"))
    assert (event.by, event.reason.rule, event.order.open) == (None, "by_the_exchange", 0)
