"""The part of an edition that says what market makers owe and earn."""

from bisect import bisect_right
from decimal import Decimal

from engine.reference.prices import SCALE, exact_units
from engine.reference.table import Table


class Obligation(Table, frozen=True):
    """A row is the best bid from which it holds, the widest spread for each of `days`, and the least quantity."""

    days: tuple[int, ...]
    rows: tuple[tuple[Decimal, tuple[Decimal, ...], int], ...]

    def at(self, bid: int, days: int) -> tuple[int, int]:
        """The widest spread and the least quantity."""
        _, spreads, quantity = next((row for row in reversed(self.rows) if bid >= row[0] * SCALE), self.rows[0])
        return exact_units(spreads[max(bisect_right(self.days, days), 1) - 1]), quantity


class Making(Table, frozen=True):
    presence: Decimal
    normal: dict[str, str]
    tables: dict[str, Obligation]
    evening: dict[str, str] = {}
    value_weight: Decimal = Decimal(0)
    presence_weight: Decimal = Decimal(0)
    equity_minutes: int = 0
    discount_months: int = 0
    failed_months: int = 0
    expiries: int = 1
