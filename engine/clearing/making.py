"""Market makers: whether a quote complies, how long it did, and what that earns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from engine.matching.order import Order
from engine.reference.calendar import month_end
from engine.reference.making import Making, Obligation
from engine.reference.prices import kurus


class Quoted(NamedTuple):
    """A maker's own best prices with their quantities, and what the table asks at that bid."""

    bid: int | None
    bid_quantity: int
    ask: int | None
    ask_quantity: int
    widest: int
    least: int

    @property
    def fault(self) -> Literal["no_bid", "no_ask", "size", "spread"] | None:
        if self.bid is None or self.ask is None:
            return "no_bid" if self.bid is None else "no_ask"
        if min(self.bid_quantity, self.ask_quantity) < self.least:
            return "size"
        return "spread" if self.ask - self.bid > self.widest else None


def quoted(orders: Iterable[Order], obligation: Obligation, days: int, usual: int) -> Quoted:
    """The quote that these orders make. With no bid, the table is read at the `usual` price."""
    levels: dict[str, dict[int, int]] = {"buy": {}, "sell": {}}
    for order in orders:
        if order.status == "open" and order.price is not None:
            levels[order.side][order.price] = levels[order.side].get(order.price, 0) + order.open
    bid, bids = max(levels["buy"].items(), default=(None, 0))
    ask, asks = min(levels["sell"].items(), default=(None, 0))
    return Quoted(bid, bids, ask, asks, *obligation.at(usual if bid is None else bid, days))


@dataclass
class Presence:
    """One maker in one contract and session. Its clock runs while the contract trades, from `since`."""

    obligation: Obligation
    days: int
    accounts: frozenset[str] | None = frozenset()  # whose orders count; None for the quotes of any
    excused: bool = False  # the price is at a limit
    orders: dict[int, Order] = field(default_factory=dict)
    complies: bool = False
    since: int | None = None
    met: int = 0
    total: int = 0

    def counts(self, order: Order) -> bool:
        return order.quote if self.accounts is None else order.account in self.accounts

    def follow(self, order: Order, at: int) -> None:
        if not self.counts(order):
            return
        if order.status == "open":
            self.orders[order.id] = order
        else:
            self.orders.pop(order.id, None)
        self.run(at)

    def run(self, at: int) -> None:
        self.stop(at)
        self.since = at
        self.complies = self.excused or quoted(self.orders.values(), self.obligation, self.days, 0).fault is None

    def stop(self, at: int) -> None:
        (self.met, self.total), self.since = self.times(at), None

    def times(self, at: int) -> tuple[int, int]:
        """The milliseconds that the quote has complied, and those that the clock has run."""
        passed = 0 if self.since is None else max(at - self.since, 0)
        return self.met + passed * self.complies, self.total + passed


class Entrant(NamedTuple):
    member: str
    value: Decimal  # traded with accounts that are not market makers'
    presence: Fraction


class Share(NamedTuple):
    entrant: Entrant
    value_part: Fraction
    presence_part: Fraction
    weight: Fraction
    factor: Fraction
    amount: Decimal
    paid: bool


def share_revenue(rules: Making, pool: Decimal, entrants: Sequence[Entrant], full: Fraction | None) -> list[Share]:
    """`full` is the presence that earns a single stock futures maker its whole share, and None in other classes."""
    values, presences = sum(Fraction(one.value) for one in entrants), sum(one.presence for one in entrants)
    shares = []
    for one in entrants:
        by_value = Fraction(one.value) / values if values else Fraction(0)
        by_presence = one.presence / presences if presences else Fraction(0)
        weight = Fraction(rules.value_weight) * by_value + Fraction(rules.presence_weight) * by_presence
        factor = min(one.presence / full, Fraction(1)) if full else Fraction(1)
        amount = kurus(Fraction(pool) * weight * factor)
        shares.append(Share(one, by_value, by_presence, weight, factor, amount, meets(rules, one.presence)))
    return shares


def meets(rules: Making, presence: Fraction) -> bool:
    return presence * 100 >= rules.presence


def mean(values: Iterable[Fraction]) -> Fraction:
    found = list(values)
    return sum(found, Fraction(0)) / len(found) if found else Fraction(0)


class Assessment(NamedTuple):
    """A half year, as far as it has gone. Months go by their first day."""

    ends: date
    months: dict[date, Fraction]
    failed: int
    verdict: Literal["new", "met", "warning"]


def assess(rules: Making, days: Mapping[date, Fraction], since: date, today: date) -> Assessment:
    """The half year that holds `today`. A maker who began within it is not assessed."""
    first = date(today.year, 1 if today.month < 7 else 7, 1)
    ends = month_end(today.year, first.month + 5)
    starts = sorted({day.replace(day=1) for day in days if first <= day <= ends})
    months = {start: mean(share for day, share in days.items() if day.replace(day=1) == start) for start in starts}
    failed = sum(not meets(rules, share) for share in months.values())
    if since > first:
        return Assessment(ends, months, failed, "new")
    return Assessment(ends, months, failed, "warning" if failed >= rules.failed_months else "met")
