"""The kinds of practical task. Each function fills a `TaskBuilder` with orders, figures, goals and a solution.

A goal holds only what the brief in `workstation/i18n/practicals.py` says, so the two change together.
"""

import datetime as dt
from collections.abc import Callable
from typing import Any

from engine.training.practicals import special_kinds as special
from engine.training.practicals.builder import CLIENT_ORDER, DAY, STUDENT, HiddenOrder, Keys, TaskBuilder
from engine.training.practicals.equity_kinds import EQUITY_KINDS

LATER_TRADING_DAYS = (2, 3, 4, 7, 8, 9)  # counted from DAY, and all before the contracts expire


def join_auction(task: TaskBuilder) -> None:
    task.fill_auction()
    _new_order(task, task.lots(2, 6), validity="fak")


def move_equilibrium(task: TaskBuilder) -> None:
    """The order makes its own price the one that trades the most, so no tie-break is needed."""
    task.begin_in(task.edition.first_collection)
    target, ahead = task.lots(2, 4), task.lots(5, 11)
    own = [(task.side, ahead, target + 2), (task.side, task.lots(20, 48), 0)]
    facing = [(task.opposite, task.lots(), ticks) for ticks in (-1, 1, target, target + 1)]
    for side, size, ticks in own + facing:
        task.outside(side, size, ticks)
        task.told.append(HiddenOrder(side, size, task.price(ticks)))
    available = sum(size for _, size, _ in facing[:3])
    quantity, price = available - ahead, task.price(target)
    task.figures |= {"quantity": quantity, "price": price, "available": available, "ahead": ahead}
    task.ask([_resting(task, quantity, target, validity="day")], [task.entry(quantity, price)], equilibrium=price)


def limit_order(task: TaskBuilder) -> None:
    task.fill_book()
    _new_order(task, -task.lots(1, 8), validity="day")


def dated_order(task: TaskBuilder) -> None:
    task.fill_book()
    task.figures["until"] = until = DAY + dt.timedelta(days=task.chance.choice(LATER_TRADING_DAYS))
    _new_order(task, -task.lots(8, 30), validity="gtd", until=until)


def prepare_inactive(task: TaskBuilder) -> None:
    task.fill_book()
    quantity, ticks = task.lots(), -task.lots(1, 8)
    task.figures |= {"quantity": quantity, "price": task.price(ticks)}
    goal = _resting(task, quantity, ticks, validity="day", status="inactive")
    task.ask([goal], [task.entry(quantity, task.price(ticks), inactive=True)])


def send_inactive(task: TaskBuilder) -> None:
    task.fill_book()
    orders = list(zip(task.chance.sample(range(12, 49), 3), task.chance.sample(range(-8, 0), 3), strict=True))
    quantity, ticks = task.chance.choice(orders)
    for order in orders:
        if order == (quantity, ticks):
            task.place_clients(quantity, ticks, inactive=True)
        else:
            task.place(STUDENT, task.side, *order, inactive=True)
    goal = _resting(task, quantity, ticks, validity="day")
    task.ask([goal], [{"do": "activate", "ref": CLIENT_ORDER}], may_replace=[CLIENT_ORDER])


def add_keep_place(task: TaskBuilder) -> None:
    quantity, more = task.chance.sample(range(12, 49), 2)
    _head_of_queue(task, quantity)
    task.figures["more"] = more
    goals = [_same_order(task, quantity, -2, priority="kept"), _resting(task, more, -2, validity="day")]
    task.ask(goals, [task.entry(more, task.price(-2))])


def reduce_keep_place(task: TaskBuilder) -> None:
    filled, left = task.lots(6, 11), task.lots(12, 29)
    _head_of_queue(task, filled + left + task.lots(12, 29))
    task.outside(task.opposite, filled, -2)
    task.figures |= {"filled": filled, "left": left, "total": filled + left}
    task.ask([_same_order(task, left, -2, priority="kept")], [{"do": "amend", "ref": CLIENT_ORDER, "quantity": left}])


def reprice(task: TaskBuilder) -> None:
    task.fill_book()
    quantity, ticks = task.lots(), task.lots(-2, 2)
    task.place(STUDENT, task.side, task.lots(), -7)
    task.place_clients(quantity, -task.lots(3, 6), validity="gtc")
    task.figures["new_price"] = price = task.price(ticks)
    goal = _resting(task, quantity, ticks, validity="gtc")
    task.ask([goal], [{"do": "amend", "ref": CLIENT_ORDER, "price": price}], may_replace=[CLIENT_ORDER])


def take_up_to(task: TaskBuilder) -> None:
    quantity, available = _more_than_there_is(task, levels=2)
    goal = task.terms(traded=available, open=0, worst_price=task.price(4))
    task.ask([goal], [task.entry(quantity, task.price(4), validity="fak")])


def all_or_nothing(task: TaskBuilder) -> None:
    """The book holds over half of the order, so a candidate who splits it in two would trade a part."""
    quantity, _available = _more_than_there_is(task, levels=2)
    goal = task.terms(price=task.price(4), validity="fok", quantity=quantity, traded=0)
    task.ask([goal], [task.entry(quantity, task.price(4), validity="fok")])


def best_price_only(task: TaskBuilder) -> None:
    quantity, available = _more_than_there_is(task, levels=1)
    task.figures["left"] = left = quantity - available
    goals = [
        task.terms(traded=available, worst_price=task.price(3)),
        task.terms(price=task.price(3), validity="day", open=left),
    ]
    task.ask(goals, [task.entry(quantity, None, type="market_to_limit")])


def cancel_for_colleague(task: TaskBuilder) -> None:
    first, second = _firms_orders(task)
    task.figures |= {"number": first[0], "second": second[0]}
    refs = [f"order {number}" for number in (first[0], second[0])]
    goals = [{"ref": ref, "status": "cancelled", "traded": 0} for ref in refs]
    task.ask(goals, [{"do": "cancel", "ref": ref} for ref in refs])


def amend_for_colleague(task: TaskBuilder) -> None:
    number, quantity, ticks = task.chance.choice(_firms_orders(task))
    ref, left, new_ticks = f"order {number}", quantity - task.lots(3, 9), task.lots(-2, 2)
    task.figures |= {"number": number, "quantity": quantity, "price": task.price(ticks)}
    task.figures |= {"left": left, "new_price": task.price(new_ticks)}
    amendment = {"do": "amend", "ref": ref, "quantity": left, "price": task.price(new_ticks)}
    task.ask([_same_order(task, left, new_ticks, ref=ref)], [amendment])


def _resting(task: TaskBuilder, quantity: int, ticks: int, **keys: Any) -> Keys:
    return task.terms(price=task.price(ticks), open=quantity, traded=0, **keys)


def _same_order(task: TaskBuilder, quantity: int, ticks: int, **keys: Any) -> Keys:
    terms = {"price": task.price(ticks), "validity": "day", "position": "open", "open": quantity, "traded": 0}
    return {"ref": CLIENT_ORDER} | terms | keys


def _new_order(task: TaskBuilder, ticks: int, **keys: Any) -> None:
    quantity = task.lots()
    task.figures |= {"quantity": quantity, "price": task.price(ticks)}
    task.ask([_resting(task, quantity, ticks, **keys)], [task.entry(quantity, task.price(ticks), **keys)])


def _head_of_queue(task: TaskBuilder, quantity: int) -> None:
    """The client's order is first at the best price, with another firm's behind it."""
    task.fill_book()
    task.place(STUDENT, task.side, task.lots(), -5)
    task.place_clients(quantity, -2)
    task.outside(task.side, task.lots(), -2)


def _more_than_there_is(task: TaskBuilder, levels: int) -> tuple[int, int]:
    """The client's quantity, and how much of it the best few levels hold. The next level would give the rest."""
    available = sum(task.fill_book()[:levels])
    quantity = available + task.lots(5, 11)
    task.figures |= {"quantity": quantity, "available": available, "price": task.price(2 + levels)}
    return quantity, available


def _firms_orders(task: TaskBuilder) -> list[tuple[int, int, int]]:
    """Five orders of the firm, in any order. Returns number, quantity and ticks of the colleague's two on the side."""
    task.role = "chief_broker"
    task.figures["colleague"] = task.colleague
    task.fill_book()
    owners = [(user, task.side) for user in (task.colleague, task.colleague, task.bystander, STUDENT)]
    owners.append((task.colleague, task.opposite))
    task.chance.shuffle(owners)
    found = []
    for (user, side), away in zip(owners, task.chance.sample(range(3, 10), len(owners)), strict=True):
        quantity, ticks = task.lots(), -away if side == task.side else away
        number = task.place(user, side, quantity, ticks)
        if (user, side) == (task.colleague, task.side):
            found.append((number, quantity, ticks))
    return found


KINDS: dict[str, Callable[[TaskBuilder], None]] = {
    kind.__name__: kind
    for kind in (
        join_auction,
        move_equilibrium,
        limit_order,
        dated_order,
        prepare_inactive,
        send_inactive,
        add_keep_place,
        reduce_keep_place,
        reprice,
        take_up_to,
        all_or_nothing,
        best_price_only,
        cancel_for_colleague,
        amend_for_colleague,
        special.stop_order,
        special.move_trigger,
        special.report_trade,
        special.close_global,
        special.apply_for_error,
    )
} | EQUITY_KINDS
