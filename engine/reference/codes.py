"""How a contract's code is spelt, and what it says."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.reference import calendar
from engine.reference.products import Catalogue, Expiries, Series

Right = Literal["call", "put"]

SPREAD = "M2-M1"
FLEXIBLE = "TM_"
NEVER = date(2100, 12, 31)  # a security's expiry, which no scenario reaches
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}

# Codes are read from the right, because underlyings such as XU030 end in digits.
_CODE = re.compile(
    r"(?P<flexible>TM_)?(?P<head>[A-Z0-9_]{1,30}?[0-9]{2})"
    r"(?:(?P<right>[CP])(?P<strike>(?:0|[1-9][0-9]{0,8})(?:\.(?P<decimals>[0-9]{1,6}))?))?(?P<adjusted>N[0-9])?"
)
_DIGITS = {"month": 4, "quarter": 3, "year": 2}
_ONE_DAY = timedelta(days=1)


class Period(Struct, frozen=True):
    """The month, quarter or year that a standard contract is for."""

    year: int
    month: int  # its first
    expiries: Expiries

    @property
    def last_day(self) -> date:
        return calendar.month_end(self.year, self.month + MONTHS_IN[self.expiries.period] - 1)

    @property
    def days(self) -> int:
        return (self.last_day - date(self.year, self.month, 1)).days + 1

    @property
    def expiry(self) -> date:
        if self.expiries.period == "month":
            return calendar.expiry(self.year, self.month)
        return calendar.full_day_before(date(self.year, self.month, 1) - _ONE_DAY, self.expiries.notice)

    @property
    def digits(self) -> str:
        lead = {"month": f"{self.month:02}", "quarter": str(self.month // 3 + 1), "year": ""}[self.expiries.period]
        return f"{lead}{self.year % 100:02}"


class Code(Struct, frozen=True):
    series: Series
    expiry: date
    period: Period | None  # None for a flexible contract or a security
    right: Right | None
    strike: Decimal | None
    adjusted: bool


def read_code(catalogue: Catalogue, code: str) -> Code | None:
    """What a future's, option's or security's code says. None unless it is spelt as the exchange spells it."""
    if catalogue.securities:
        series = catalogue.series(code)
        return Code(series, NEVER, None, None, None, adjusted=False) if series else None
    parts = _CODE.fullmatch(code)
    if parts is None:
        return None
    head = parts["head"]
    for length in (6,) if parts["flexible"] else _DIGITS.values():
        digits = head[-length:]
        series = catalogue.series(head[:-length]) if digits.isdigit() else None
        if series is not None and (parts["flexible"] or length == _DIGITS[series.product.expiries.period]):
            break
    else:
        return None
    strike = Decimal(parts["strike"]) if parts["strike"] else None
    if strikes := series.product.strikes:
        if not strike or len(parts["decimals"] or "") != strikes.decimals:
            return None
    elif strike is not None:
        return None
    right: Right | None = None if strike is None else "call" if parts["right"] == "C" else "put"
    try:
        period, expiry = _dated(digits, series, flexible=bool(parts["flexible"]))
    except ValueError:
        return None
    return Code(series, expiry, period, right, strike, bool(parts["adjusted"]))


def _dated(digits: str, series: Series, *, flexible: bool) -> tuple[Period | None, date]:
    year, expiries = 2000 + int(digits[-2:]), series.product.expiries
    if not flexible:
        period = Period(year, (int(digits[:-2] or 1) - 1) * MONTHS_IN[expiries.period] + 1, expiries)
        return period, period.expiry
    if series.product.daily_delivery:
        raise ValueError("a delivery period cannot be flexible")
    return None, date(year, int(digits[2:4]), int(digits[:2]))


def spread_series(catalogue: Catalogue, code: str) -> Series | None:
    """The series whose calendar spread has this code."""
    series = catalogue.series(code.removesuffix(SPREAD)) if code.endswith(SPREAD) else None
    return series if series and series.product.spread_width else None


def option_ending(right: Right, strike: Decimal, decimals: int) -> str:
    """A strike that is too fine keeps its digits, and so makes a code that names nothing."""
    text = f"{strike:.{decimals}f}"
    return right[0].upper() + (text if Decimal(text) == strike else f"{strike:f}")
