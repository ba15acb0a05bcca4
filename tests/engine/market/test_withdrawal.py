import pytest

from engine.market import commands as cmd
from tests.engine.desk import GARAN, INDEX, Desk, refusal


def spread_orders(desk):
    return {
        "own": desk.place("buy", 1, "8.10"),
        "paused": desk.place("buy", 1, "7.00"),
        "inactive": desk.place("buy", 1, "8.10", inactive=True),
        "index": desk.place("buy", 1, "13900", contract=INDEX),
        "chief": desk.place("buy", 1, "8.10", user="chief"),
        "rival": desk.place("buy", 1, "8.10", user="rival"),
    }


def cancelled(desk, orders):
    return {name for name, id in orders.items() if desk.order(id).status == "cancelled"}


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
    desk = Desk()
    orders = spread_orders(desk)
    assert refusal(desk.do(cmd.CancelAll, user, **fields)) is None
    assert cancelled(desk, orders) == names


def test_cancel_all_does_what_it_can_and_says_that_a_halt_protects_the_rest():
    desk = Desk()
    orders = spread_orders(desk)
    desk.do(cmd.Halt, None, GARAN)
    assert refusal(desk.do(cmd.CancelAll, "broker")) == ("not_allowed_in_state", "state_bars_cancelling")
    assert cancelled(desk, orders) == {"index"}


def test_cancel_all_says_when_there_is_nothing_to_cancel():
    assert refusal(Desk().do(cmd.CancelAll, "broker")) == ("order_not_open", "nothing_to_cancel")


@pytest.mark.parametrize("kind", [cmd.Cancel, cmd.Inactivate])
@pytest.mark.parametrize("user", ["broker", None])
@pytest.mark.parametrize("at", ["09:26:00", "18:15:00", "19:30:00", "2026-12-22T07:00:00"])
def test_nobody_withdraws_an_order_in_a_state_that_bars_cancelling(at, user, kind):
    desk = Desk("09:20:00")
    order = desk.place("buy", 1, "8.10", validity="gtc")
    desk.go(at)
    assert refusal(desk.do(kind, user, order)) == ("not_allowed_in_state", "state_bars_cancelling")


def test_a_cancellation_by_the_exchange_says_so():
    desk = Desk()
    [event] = desk.do(cmd.Cancel, None, desk.place("buy", 1, "8.10"))
    assert (event.by, event.reason.rule, event.order.open) == (None, "by_the_exchange", 0)
