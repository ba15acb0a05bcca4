"""Whether an amendment keeps an order's place in its queue."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import combinations
from random import Random
from typing import Any, NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.terms import SIDES, Change, Side
from engine.training.drills.sandbox import BROKER, NORMAL_SESSION, Sandbox, evenly, stock_future

_HARMLESS: tuple[Change, ...] = ("smaller_quantity", "earlier_date", "position", "reference")
_OF_SIZE: tuple[Change, ...] = ("smaller_quantity", "larger_quantity")
_OF_TIME: tuple[Change, ...] = ("earlier_date", "later_date", "validity")
_OF_PRICE: tuple[Change, ...] = ("better_price", "worse_price")
_OF_LABELS: tuple[Change, ...] = ("position", "reference")
_AMENDMENTS: dict[str, Sequence[tuple[Change, ...]]] = {
    "quantity": [(change,) for change in _OF_SIZE * 2 + _OF_PRICE + _OF_LABELS],
    "validity": [(change,) for change in _OF_TIME * 2 + _OF_LABELS],
    "combined": [
        *combinations(_HARMLESS, 2),
        ("smaller_quantity", "worse_price"),
        ("smaller_quantity", "later_date"),
        ("smaller_quantity", "validity"),
        ("larger_quantity", "earlier_date"),
        ("better_price", "earlier_date"),
        ("later_date", "position"),
    ],
}
VARIANTS = tuple(_AMENDMENTS)


class Case(NamedTuple):
    before: Order
    changes: tuple[Change, ...]
    amended: ev.Amended

    @property
    def kept(self) -> bool:
        return self.amended.order.priority == self.before.priority


class Drill(NamedTuple):
    contract: Contract
    cases: tuple[Case, ...]


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    sandbox, cases = Sandbox(chance, edition, stock_future(chance, edition)), []
    sandbox.go(NORMAL_SESSION)
    for changes in _AMENDMENTS[variant]:
        order = resting(chance, sandbox, chance.choice(SIDES), dated=variant != "quantity")
        amended = amend(chance, sandbox, BROKER.name, order, changes)[0]
        assert isinstance(amended, ev.Amended), amended
        cases.append(Case(order, changes, amended))
    return Drill(sandbox.contract, evenly(chance, cases, lambda case: case.kept))


def resting(chance: Random, sandbox: Sandbox, side: Side, user: str = BROKER.name, *, dated: bool = True) -> Order:
    """Place an order whose price, quantity and date can each be amended both ways without a trade or a refusal."""
    until = sandbox.day + timedelta(weeks=chance.randint(2, 3)) if dated else None
    price, quantity = sandbox.away(side, chance.randint(10, 30)), 5 * chance.randint(5, 20)
    return sandbox.place(side, quantity, price, user, validity="gtd" if dated else "day", until=until)


def amend(
    chance: Random, sandbox: Sandbox, user: str | None, order: Order, changes: Sequence[Change]
) -> list[ev.AnyEvent]:
    assert order.price is not None
    contract, step, until = sandbox.contract, chance.choice((1, 5, 10, 20)), order.until or sandbox.day
    better = chance.randint(1, 5) * (1 if order.side == "buy" else -1)
    fields: dict[Change, tuple[str, Any]] = {
        "smaller_quantity": ("quantity", order.open - step),
        "larger_quantity": ("quantity", order.open + step),
        "better_price": ("price", contract.decimal(contract.ticks.step(order.price, better))),
        "worse_price": ("price", contract.decimal(contract.ticks.step(order.price, -better))),
        "earlier_date": ("until", until - timedelta(weeks=1)),
        "later_date": ("until", until + timedelta(weeks=1)),
        "validity": ("validity", chance.choice(("day", "gtc"))),
        "position": ("position", "close"),
        "reference": ("reference", f"K-{chance.randrange(100, 1000)}"),
    }
    return sandbox.do(cmd.Amend, user, order.id, **dict(fields[change] for change in changes))
