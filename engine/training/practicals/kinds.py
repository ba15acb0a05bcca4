"""The kinds of practical task. Each sets its builder, and gives its figures, its goals and a solution.

A goal holds only what the brief in `workstation/i18n/practicals.py` says, so the two change together.
"""

import datetime as dt
from collections.abc import Callable
from typing import Any

from engine.training.practicals import special_kinds as special
from engine.training.practicals.builder import COLLECTION, DAY, STUDENT, Keys, TaskBuilder, Told
from engine.training.practicals.equity_kinds import EQUITY_KINDS

LATER_TRADING_DAYS = (2, 3, 4, 7, 8, 9)  # counted from DAY, and all before the contracts expire
THEIRS = "client"  # the ref of the order that a task is about


def join_auction(s: TaskBuilder) -> None:
    s.at = COLLECTION
    for ticks in (-2, 0, 1):
        s.outside(s.side, s.lots(), ticks)
        s.outside(s.opposite, s.lots(), -ticks)
    _new_order(s, s.lots(2, 6), validity="fak")


def move_equilibrium(s: TaskBuilder) -> None:
    """The order makes its own price the one that trades the most, so no tie-break is needed."""
    s.at = COLLECTION
    target, ahead = s.lots(2, 4), s.lots(5, 11)
    own = [Told(s.side, ahead, s.price(target + 2)), Told(s.side, s.lots(20, 48), s.price(0))]
    facing = [Told(s.opposite, s.lots(), s.price(ticks)) for ticks in (-1, 1, target, target + 1)]
    s.told = own + facing
    for order, ticks in zip(s.told, (target + 2, 0, -1, 1, target, target + 1), strict=True):
        s.outside(order.side, order.quantity, ticks)
    available = sum(order.quantity for order in facing[:3])
    quantity, price = available - ahead, s.price(target)
    s.figures |= {"quantity": quantity, "price": price, "available": available, "ahead": ahead}
    s.ask([_resting(s, quantity, target, validity="day")], [s.entry(quantity, price)], equilibrium=price)


def limit_order(s: TaskBuilder) -> None:
    s.fill_book()
    _new_order(s, -s.lots(1, 8), validity="day")


def dated_order(s: TaskBuilder) -> None:
    s.fill_book()
    s.figures["until"] = until = DAY + dt.timedelta(days=s.chance.choice(LATER_TRADING_DAYS))
    _new_order(s, -s.lots(8, 30), validity="gtd", until=until)


def prepare_inactive(s: TaskBuilder) -> None:
    s.fill_book()
    quantity, ticks = s.lots(), -s.lots(1, 8)
    s.figures |= {"quantity": quantity, "price": s.price(ticks)}
    goal = _resting(s, quantity, ticks, validity="day", status="inactive")
    s.ask([goal], [s.entry(quantity, s.price(ticks), inactive=True)])


def send_inactive(s: TaskBuilder) -> None:
    s.fill_book()
    orders = list(zip(s.chance.sample(range(12, 49), 3), s.chance.sample(range(-8, 0), 3), strict=True))
    quantity, ticks = s.chance.choice(orders)
    for order in orders:
        if order == (quantity, ticks):
            _clients_order(s, quantity, ticks, inactive=True)
        else:
            s.place(STUDENT, s.side, *order, inactive=True)
    goal = _resting(s, quantity, ticks, validity="day")
    s.ask([goal], [{"do": "activate", "ref": THEIRS}], may_replace=[THEIRS])


def add_keep_place(s: TaskBuilder) -> None:
    quantity, more = s.chance.sample(range(12, 49), 2)
    _head_of_queue(s, quantity)
    s.figures["more"] = more
    goals = [_same_order(s, quantity, -2, priority="kept"), _resting(s, more, -2, validity="day")]
    s.ask(goals, [s.entry(more, s.price(-2))])


def reduce_keep_place(s: TaskBuilder) -> None:
    filled, left = s.lots(6, 11), s.lots(12, 29)
    _head_of_queue(s, filled + left + s.lots(12, 29))
    s.outside(s.opposite, filled, -2)
    s.figures |= {"filled": filled, "left": left, "total": filled + left}
    s.ask([_same_order(s, left, -2, priority="kept")], [{"do": "amend", "ref": THEIRS, "quantity": left}])


def reprice(s: TaskBuilder) -> None:
    s.fill_book()
    quantity, ticks = s.lots(), s.lots(-2, 2)
    s.place(STUDENT, s.side, s.lots(), -7)
    _clients_order(s, quantity, -s.lots(3, 6), validity="gtc")
    s.figures["new_price"] = price = s.price(ticks)
    goal = _resting(s, quantity, ticks, validity="gtc")
    s.ask([goal], [{"do": "amend", "ref": THEIRS, "price": price}], may_replace=[THEIRS])


def take_up_to(s: TaskBuilder) -> None:
    quantity, available = _more_than_there_is(s, levels=2)
    goal = s.terms(traded=available, open=0, worst_price=s.price(4))
    s.ask([goal], [s.entry(quantity, s.price(4), validity="fak")])


def all_or_nothing(s: TaskBuilder) -> None:
    """Over half is there, so the smaller part of any split would trade."""
    quantity, _available = _more_than_there_is(s, levels=2)
    goal = s.terms(price=s.price(4), validity="fok", quantity=quantity, traded=0)
    s.ask([goal], [s.entry(quantity, s.price(4), validity="fok")])


def best_price_only(s: TaskBuilder) -> None:
    quantity, available = _more_than_there_is(s, levels=1)
    s.figures["left"] = left = quantity - available
    goals = [s.terms(traded=available, worst_price=s.price(3)), s.terms(price=s.price(3), validity="day", open=left)]
    s.ask(goals, [s.entry(quantity, None, type="market_to_limit")])


def cancel_for_colleague(s: TaskBuilder) -> None:
    first, second = _firms_orders(s)
    s.figures |= {"number": first[0], "second": second[0]}
    refs = [f"order {number}" for number in (first[0], second[0])]
    goals = [{"ref": ref, "status": "cancelled", "traded": 0} for ref in refs]
    s.ask(goals, [{"do": "cancel", "ref": ref} for ref in refs])


def amend_for_colleague(s: TaskBuilder) -> None:
    number, quantity, ticks = s.chance.choice(_firms_orders(s))
    ref, left, new_ticks = f"order {number}", quantity - s.lots(3, 9), s.lots(-2, 2)
    s.figures |= {"number": number, "quantity": quantity, "price": s.price(ticks)}
    s.figures |= {"left": left, "new_price": s.price(new_ticks)}
    amendment = {"do": "amend", "ref": ref, "quantity": left, "price": s.price(new_ticks)}
    s.ask([_same_order(s, left, new_ticks, ref=ref)], [amendment])


def _resting(s: TaskBuilder, quantity: int, ticks: int, **keys: Any) -> Keys:
    return s.terms(price=s.price(ticks), open=quantity, traded=0, **keys)


def _same_order(s: TaskBuilder, quantity: int, ticks: int, **keys: Any) -> Keys:
    terms = {"price": s.price(ticks), "validity": "day", "position": "open", "open": quantity, "traded": 0}
    return {"ref": THEIRS} | terms | keys


def _new_order(s: TaskBuilder, ticks: int, **keys: Any) -> None:
    quantity = s.lots()
    s.figures |= {"quantity": quantity, "price": s.price(ticks)}
    s.ask([_resting(s, quantity, ticks, **keys)], [s.entry(quantity, s.price(ticks), **keys)])


def _clients_order(s: TaskBuilder, quantity: int, ticks: int, **keys: Any) -> None:
    number = s.place(STUDENT, s.side, quantity, ticks, ref=THEIRS, account=s.account, **keys)
    s.figures |= {"number": number, "quantity": quantity, "price": s.price(ticks)}


def _head_of_queue(s: TaskBuilder, quantity: int) -> None:
    """The client's order is first at the best price, with another firm's behind it."""
    s.fill_book()
    s.place(STUDENT, s.side, s.lots(), -5)
    _clients_order(s, quantity, -2)
    s.outside(s.side, s.lots(), -2)


def _more_than_there_is(s: TaskBuilder, levels: int) -> tuple[int, int]:
    """The client's quantity, and how much of it the best few levels hold. The next level would give the rest."""
    available = sum(s.fill_book()[:levels])
    quantity = available + s.lots(5, 11)
    s.figures |= {"quantity": quantity, "available": available, "price": s.price(2 + levels)}
    return quantity, available


def _firms_orders(s: TaskBuilder) -> list[tuple[int, int, int]]:
    """Five orders of the firm, in any order. Returns number, quantity and ticks of the colleague's two on the side."""
    s.role = "chief_broker"
    s.figures["colleague"] = s.colleague
    s.fill_book()
    owners = [(user, s.side) for user in (s.colleague, s.colleague, s.bystander, STUDENT)] + [(s.colleague, s.opposite)]
    s.chance.shuffle(owners)
    found = []
    for (user, side), away in zip(owners, s.chance.sample(range(3, 10), len(owners)), strict=True):
        quantity, ticks = s.lots(), -away if side == s.side else away
        number = s.place(user, side, quantity, ticks)
        if (user, side) == (s.colleague, s.side):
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
