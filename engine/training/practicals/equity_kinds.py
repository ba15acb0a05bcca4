"""The equity market's practical tasks. They keep to the ways of `kinds.py`."""

from collections.abc import Callable
from typing import Any

from engine.training.practicals.builder import COLLECTION, STUDENT, Keys, TaskBuilder


def any_opening_price(s: TaskBuilder) -> None:
    _collect(s)
    _new_order(s, None, type="market", validity="fak")


def take_the_surplus(s: TaskBuilder) -> None:
    _collect(s)
    _new_order(s, None, type="imbalance", validity="fak")


def iceberg_order(s: TaskBuilder) -> None:
    s.fill_book()
    s.figures["peak"] = peak = 10 * s.lots(2, 9)
    _new_order(s, -s.lots(1, 8), validity="day", peak=peak)


def whole_order(s: TaskBuilder) -> None:
    s.fill_book()
    _new_order(s, -s.lots(1, 8), validity="day", all_or_none=True)


def short_sale(s: TaskBuilder) -> None:
    s.sell()
    s.fill_book()
    _new_order(s, -s.lots(1, 8), validity="day", short=True)


def for_the_close(s: TaskBuilder) -> None:
    s.fill_book()
    _new_order(s, s.lots(7, 12), "untriggered", validity="at_close")


def midpoint_order(s: TaskBuilder) -> None:
    s.fill_book()
    _new_order(s, None, type="midpoint", validity="day", quantity=1000 * s.lots(20, 48))


def step_back(s: TaskBuilder) -> None:
    """Another firm's later order waits at the new price, and the client's gets ahead of it."""
    s.fill_book()
    quantity, ticks = 10 * s.lots(), -s.lots(7, 12)
    number = s.place(STUDENT, s.side, quantity, -2, ref="client", account=s.account)
    s.outside(s.side, s.lots(), ticks)
    s.figures |= {"number": number, "quantity": quantity, "price": s.price(-2), "new_price": s.price(ticks)}
    goal = {"ref": "client", "price": s.price(ticks), "validity": "day", "open": quantity, "priority": "kept"}
    s.ask([goal], [{"do": "amend", "ref": "client", "price": s.price(ticks)}])


def _collect(s: TaskBuilder) -> None:
    s.at = COLLECTION
    for ticks in (-2, 0, 1):
        s.outside(s.side, s.lots(), ticks)
        s.outside(s.opposite, s.lots(), -ticks)


def _new_order(s: TaskBuilder, ticks: int | None, status: str = "open", quantity: int = 0, **keys: Any) -> None:
    quantity, price = quantity or 10 * s.lots(), None if ticks is None else s.price(ticks)
    s.figures |= {"quantity": quantity} | ({"price": price} if price else {})
    plain: Keys = {"type": "limit", "peak": 0, "short": False, "all_or_none": False}
    goal = s.terms(price=price, open=quantity, traded=0, status=status, **plain | keys)
    s.ask([goal], [s.entry(quantity, price, **keys)])


EQUITY_KINDS: dict[str, Callable[[TaskBuilder], None]] = {
    kind.__name__: kind
    for kind in (
        *(any_opening_price, take_the_surplus, iceberg_order, whole_order),
        *(short_sale, for_the_close, midpoint_order, step_back),
    )
}
