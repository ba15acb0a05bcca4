from decimal import Decimal

from msgspec.structs import replace

from engine.market import commands as cmd
from engine.matching.book import Book
from tests.engine.desk import GARAN, Desk, trades


def test_a_level_emptied_by_a_trade_and_a_cancel_is_not_left_behind():
    desk = Desk()
    desk.place("sell", 1, "8.20")
    second = desk.place("sell", 1, "8.20")
    desk.place("buy", 1, "8.20")
    desk.do(cmd.Cancel, "broker", second)
    buy = desk.place("buy", 1, "8.20")
    assert list(desk.listing.book.asks) == []
    assert desk.listing.book.asks.best is None
    assert desk.queue("buy") == [buy]
    assert len(trades(desk.events)) == 1


def test_paused_orders_wake_into_the_places_that_they_had():
    desk = Desk()
    first, second = desk.place("buy", 1, "7.00"), desk.place("buy", 1, "7.00")
    desk.do(cmd.SetLimits, None, GARAN, Decimal(20))
    third = desk.place("buy", 1, "7.00")
    desk.amend(first, quantity=2)
    desk.do(cmd.SetLimits, None, GARAN, Decimal(10))
    assert desk.queue("buy") == []
    desk.do(cmd.SetLimits, None, GARAN, Decimal(20))
    assert desk.queue("buy") == [second, third, first]


def test_a_level_is_in_order_of_priority_whatever_the_order_of_arrival():
    desk, book = Desk(), Book()
    order = desk.order(desk.place("buy", 1, "8.10"))
    for n in (2, 3, 1):
        book.replace(None, replace(order, id=n, priority=n))
    assert [order.id for order in book.bids.orders()] == [1, 2, 3]
