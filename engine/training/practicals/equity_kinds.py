"""The equity market's practical tasks. Each function fills a `TaskBuilder`, as in `kinds.py`."""

from collections.abc import Callable
from math import ceil
from typing import Any

from engine.training.practicals.builder import CLIENT_ORDER, NORMAL_SESSION, OUTSIDERS, TICK, Keys, TaskBuilder


def any_opening_price(task: TaskBuilder) -> None:
    task.fill_auction()
    _new_order(task, None, type="market", validity="fak")


def take_the_surplus(task: TaskBuilder) -> None:
    task.fill_auction()
    _new_order(task, None, type="imbalance", validity="fak")


def iceberg_order(task: TaskBuilder) -> None:
    task.fill_book()
    quantity = 10 * task.lots(20, 48)
    least = ceil(quantity * task.edition.least_peak_percent / 1000)
    task.figures["peak"] = peak = 10 * (least + task.lots(2, 9))
    _new_order(task, -task.lots(1, 8), quantity=quantity, validity="day", peak=peak)


def whole_order(task: TaskBuilder) -> None:
    task.fill_book()
    _new_order(task, -task.lots(1, 8), validity="day", all_or_none=True)


def short_sale(task: TaskBuilder) -> None:
    task.sell()
    task.fill_book()
    _new_order(task, -task.lots(1, 8), validity="day", short=True)


def for_the_close(task: TaskBuilder) -> None:
    task.fill_book()
    _new_order(task, task.lots(7, 12), "untriggered", validity="at_close")


def in_the_close(task: TaskBuilder) -> None:
    """The client allows more than the closing limits do. Those lie around a trade at the base price."""
    begins, percent = task.edition.begins("standard", "P_KAPANIS_EMIR_TPL"), task.edition.closing_percent
    assert begins
    assert percent
    task.begin_in(begins)
    for side in (task.side, task.opposite):
        task.place(OUTSIDERS[side], side, 100, 0, at=NORMAL_SESSION)
    ticks = int(task.price(0) * percent / 100 / TICK)
    task.figures["allowed"] = task.price(ticks + task.lots(5, 30))
    _new_order(task, ticks, validity="day")


def midpoint_order(task: TaskBuilder) -> None:
    task.fill_book()
    _new_order(task, None, type="midpoint", validity="day", quantity=1000 * task.lots(20, 48))


def step_back(task: TaskBuilder) -> None:
    """Another firm's later order waits at the new price, and the client's gets ahead of it."""
    task.fill_book()
    quantity, ticks = 10 * task.lots(), -task.lots(7, 12)
    task.place_clients(quantity, -2)
    task.outside(task.side, task.lots(), ticks)
    task.figures["new_price"] = price = task.price(ticks)
    goal = {"ref": CLIENT_ORDER, "price": price, "validity": "day", "open": quantity, "priority": "kept"}
    task.ask([goal], [{"do": "amend", "ref": CLIENT_ORDER, "price": price}])


def _new_order(task: TaskBuilder, ticks: int | None, status: str = "open", quantity: int = 0, **keys: Any) -> None:
    quantity, price = quantity or 10 * task.lots(), None if ticks is None else task.price(ticks)
    task.figures |= {"quantity": quantity} | ({"price": price} if price else {})
    plain: Keys = {"type": "limit", "peak": 0, "short": False, "all_or_none": False}
    goal = task.terms(price=price, open=quantity, traded=0, status=status, **plain | keys)
    task.ask([goal], [task.entry(quantity, price, **keys)])


EQUITY_KINDS: dict[str, Callable[[TaskBuilder], None]] = {
    kind.__name__: kind
    for kind in (
        *(any_opening_price, take_the_surplus, iceberg_order, whole_order),
        *(short_sale, for_the_close, in_the_close, midpoint_order, step_back),
    )
}
