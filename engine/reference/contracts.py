"""A contract's specification, worked out from its code."""

import re
from datetime import date
from decimal import Decimal

from msgspec import Struct

from engine.reference import calendar
from engine.reference.editions import Edition
from engine.reference.prices import PLACES, Ticks, exact_units, to_decimal

# Read from the right: underlyings such as XU030 end in digits. N1 marks a series adjusted for a corporate action.
_FUTURE = re.compile(
    r"F_(?P<underlying>(?:P_)?[A-Z][A-Z0-9]{1,11})(?P<month>0[1-9]|1[0-2])(?P<year>[0-9]{2})(?:N[0-9])?"
)


class UnknownCode(ValueError):
    """The code names no contract of this edition."""


class Contract(Struct, frozen=True):
    code: str
    kind: str
    underlying: str
    expiry: date
    size: Decimal
    currency: str
    ticks: Ticks
    decimals: int
    limit_percent: Decimal
    max_quantity: int
    timetable: str
    base_price: int
    underlying_price: int

    def decimal(self, price: int) -> Decimal:
        return to_decimal(price, self.decimals)

    def value(self, price: int, quantity: int) -> Decimal:
        """What that many contracts are worth, in the contract's currency."""
        return self.decimal(price) * self.size * quantity


def specify(
    edition: Edition,
    code: str,
    base_price: Decimal,
    *,
    underlying_price: Decimal | None = None,
    size: Decimal | None = None,
    tick: Decimal | None = None,
    limit_percent: Decimal | None = None,
    max_quantity: int | None = None,
) -> Contract:
    """The contract that `code` names, with any of the product's values overridden."""
    parts = _FUTURE.fullmatch(code)
    if parts is None or parts["underlying"].startswith(edition.not_simulated):
        raise UnknownCode(code)
    underlying = parts["underlying"]
    product = next((p for p in edition.products if underlying in p.underlyings), edition.other_underlyings)
    spot = underlying_price or base_price
    bands = ((Decimal(0), tick),) if tick else product.ticks
    return Contract(
        code=code,
        kind=product.kind,
        underlying=underlying,
        expiry=calendar.expiry(2000 + int(parts["year"]), int(parts["month"])),
        size=size or product.size,
        currency=product.currency,
        ticks=Ticks(tuple((exact_units(start), exact_units(step)) for start, step in bands)),
        decimals=min(PLACES, max(len(f"{step:f}".partition(".")[2]) for _, step in bands)),
        limit_percent=limit_percent or product.limit_percent,
        max_quantity=max_quantity or [largest for start, largest in product.max_quantity if spot >= start][-1],
        timetable=product.timetable,
        base_price=exact_units(base_price),
        underlying_price=exact_units(spot),
    )
