from decimal import Decimal

from msgspec.structs import replace

from engine.market import commands as cmd
from engine.matching.book import Book
from tests.engine.harness import GARAN, Harness, trades


def test_a_level_emptied_by_a_trade_and_a_cancel_is_not_left_behind():
    harness = Harness()
    harness.place("sell", 1, "8.20")
    second = harness.place("sell", 1, "8.20")
    harness.place("buy", 1, "8.20")
    harness.do(cmd.Cancel, "broker", second)
    buy = harness.place("buy", 1, "8.20")
    assert list(harness.listing.book.asks) == []
    assert harness.listing.book.asks.best is None
    assert harness.queue("buy") == [buy]
    assert len(trades(harness.events)) == 1


def test_paused_orders_wake_into_the_places_that_they_had():
    harness = Harness()
    first, second = harness.place("buy", 1, "7.00"), harness.place("buy", 1, "7.00")
    harness.do(cmd.SetLimits, None, GARAN, Decimal(20))
    third = harness.place("buy", 1, "7.00")
    harness.amend(first, quantity=2)
    harness.do(cmd.SetLimits, None, GARAN, Decimal(10))
    assert harness.queue("buy") == []
    harness.do(cmd.SetLimits, None, GARAN, Decimal(20))
    assert harness.queue("buy") == [second, third, first]


def test_a_level_is_in_order_of_priority_whatever_the_order_of_arrival():
    harness, book = Harness(), Book()
    order = harness.order(harness.place("buy", 1, "8.10"))
    for n in (2, 3, 1):
        book.replace(None, replace(order, id=n, priority=n))
    assert [order.id for order in book.bids.orders()] == [1, 2, 3]
