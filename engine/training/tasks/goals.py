"""Holding orders against a task's goals."""

from collections.abc import Iterator
from decimal import Decimal

from msgspec import Struct

from engine.market.commands import Stop
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.simulation.scenario import OrderGoal
from engine.training.tasks.ledger import Ledger

_PLAIN_TERMS = (
    "contract",
    "side",
    "until",
    "account",
    "position",
    "reference",
    "evening",
    "all_or_none",
    "peak",
    "short",
    "self_match",
)


class Finding(Struct, frozen=True):
    """One goal, with the orders that were held against it and their totals."""

    goal: OrderGoal
    met: bool
    orders: tuple[Order, ...]
    traded: int
    priority_kept: bool
    worst_price: Decimal | None  # of the trades


def counts_only_trades(goal: OrderGoal) -> bool:
    return bool(goal.traded) and goal.ref is None and goal.open is None and goal.quantity is None


class Judge:
    def __init__(self, ledger: Ledger, venue: Venue) -> None:
        self._ledger = ledger
        self._venue = venue

    def named(self, goal: OrderGoal, order: Order | None) -> Finding:
        """Judge a goal that names its order with a `ref`."""
        return self._weigh(goal, [order] if order else [])

    def among(self, goal: OrderGoal, pool: list[Order]) -> Finding:
        """A goal without one. If no choice of the orders meets it, the finding shows the first that has any."""
        fitting = [order for order in pool if self._fits(goal, order)]
        findings = [self._weigh(goal, orders) for orders in self._choices(goal, fitting)]
        return max(findings, key=lambda finding: (finding.met, bool(finding.orders)))

    def has_terms(self, goal: OrderGoal, order: Order) -> bool:
        return not self.wrong_terms(goal, order)

    def wrong_terms(self, goal: OrderGoal, order: Order) -> list[str]:
        """The goal's keys that the order does not fit. One that is good till today is a day order by another name."""
        ends_today = order.until is not None and order.until <= self._venue.day
        fits = {key: getattr(goal, key) in (None, getattr(order, key)) for key in _PLAIN_TERMS} | {
            "type": goal.type in (None, self._ledger.types[order.id]),
            "price": goal.price in (None, self.price(order)),
            "stop": goal.stop in (None, self.stop(order), self.stop(order, named=True)),
            "counterparty": goal.ref is not None or (goal.counterparty or "") == order.counterparty,
            "validity": goal.validity in (None, order.validity) or (goal.validity == "day" and ends_today),
        }
        return [key for key, fit in fits.items() if not fit]

    def price(self, order: Order) -> Decimal | None:
        return None if order.price is None else self._decimal(order, order.price)

    def stop(self, order: Order, *, named: bool = False) -> Stop | None:
        """The condition that it was entered with. Unless `named`, the order's own contract is left out."""
        if (trigger := self._ledger.triggers[order.id]) is None:
            return None
        price = self._venue.listings[trigger.contract].contract.decimal(trigger.price)
        watched = trigger.contract if named or trigger.contract != order.contract else None
        return Stop(trigger.on, trigger.when, price, watched)

    def _fits(self, goal: OrderGoal, order: Order) -> bool:
        if goal.status is not None:
            status_fits = order.status == goal.status
        elif goal.open:  # a paused or inactive order is not in the market
            status_fits = order.status == "open" or order.status in ENDED
        else:  # and one that was only ever a draft has done nothing
            draft = order.id not in self._ledger.sent and self._ledger.is_new(order)
            status_fits = goal.ref is not None or not draft
        return status_fits and self.has_terms(goal, order)

    def _choices(self, goal: OrderGoal, fitting: list[Order]) -> Iterator[list[Order]]:
        """A try that came to nothing must not stand in the way of the next one, and a repeat of it counts once."""
        if counts_only_trades(goal):
            yield [order for order in fitting if order.id in self._ledger.fills]
        elif goal.open and goal.traded is None:
            yield [order for order in fitting if order.status not in ENDED]
        else:
            rest = [order for order in fitting if not self._ledger.is_spent(order)]
            yield rest
            yield from ([*rest, order] for order in reversed(fitting) if self._ledger.is_spent(order))
            yield fitting

    def _weigh(self, goal: OrderGoal, orders: list[Order]) -> Finding:
        ledger = self._ledger
        fills = [(o, self._decimal(o, price), size) for o in orders for price, size in ledger.fills.get(o.id, ())]
        traded = sum(size for _, _, size in fills)
        worst = max(fills, key=lambda fill: fill[1] if fill[0].side == "buy" else -fill[1], default=None)
        moved = any(ledger.is_new(o) or o.priority != ledger.before[o.id].priority for o in orders)
        kept = not moved and all(order.status not in ("inactive", "cancelled", "expired") for order in orders)
        counted = [o for o in orders if o.status != "inactive" or goal.status == "inactive" or goal.ref is not None]
        met = (
            bool(orders)
            and all(self._fits(goal, order) for order in orders)
            and goal.open in (None, sum(order.open for order in counted))
            and goal.traded in (None, traded)
            and goal.quantity in (None, sum(ledger.sizes[order.id] for order in orders))
            and {None: True, "kept": kept, "lost": moved}[goal.priority]
            and not any(goal.worst_price and is_bolder(order, price, goal.worst_price) for order, price, _ in fills)
        )
        return Finding(goal, met, tuple(orders), traded, kept, worst[1] if worst else None)

    def _decimal(self, order: Order, price: int) -> Decimal:
        return self._venue.listings[order.contract].contract.decimal(price)


def is_bolder(order: Order, price: Decimal, than: Decimal) -> bool:
    return price > than if order.side == "buy" else price < than
