"""Numbers and dates, however Excel has spelt them. Each function returns every possible meaning."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from engine.reference.prices import PLACES
from workstation.tables.typed import by_decimal_mark

_DAY_ZERO = date(1899, 12, 30)  # Excel counts days from it
_MONTHS = {
    name: number % 12 + 1
    for number, name in enumerate(
        re.findall("...", "janfebmaraprmayjunjulaugsepoctnovdec" + "ocaşubmarnismayhaztemağueylekikasara")
    )
}
_DATE = re.compile(r"(\w{1,9})([-./ ])(\w{1,9})[-./, ]+([0-9]{1,4})(?:[ T][0-9:.]+(?: ?[AP]M|Z|\+[0-9:]+)?)?")
_DAY_AND_MONTH = re.compile(r"[0-9]{1,4}[-./ ][^\W\d]{3,9}|[^\W\d]{3,9}[-./ ][0-9]{1,4}")
_FINEST = Decimal(10) ** -PLACES


@lru_cache(maxsize=8192)
def numbers(text: str) -> dict[str, Decimal]:
    """By decimal mark, the meanings that could be a price or a size. A float's stray last digits are dropped."""
    return {
        mark: Decimal(f"{number.quantize(_FINEST).normalize():f}")
        for mark, number in by_decimal_mark(text).items()
        if abs(number) < 10**9 and abs(number - number.quantize(_FINEST)) < _FINEST**2
    }


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that the file is seen to use, because some cell makes sense with no other."""
    return {mark for found in map(numbers, texts) if len(found) == 1 for mark in found}


@lru_cache(maxsize=1024)
def dates(text: str) -> frozenset[date]:
    readings: list[tuple[str, str, str]] = []
    if re.fullmatch("[0-9]{5}", text):
        return frozenset(day for day in [_DAY_ZERO + timedelta(days=int(text))] if 2000 <= day.year <= 2099)
    if re.fullmatch("[0-9]{8}", text):
        readings = [(text[:4], text[4:6], text[6:])]
    elif parts := _DATE.fullmatch(text):
        first, separator, second, third = parts.groups()
        if len(first) == 4 and first.isdecimal():
            readings = [(first, second, third)]
        else:
            readings = [(third, second, first)] + ([] if separator == "." else [(third, first, second)])
    found = set()
    for year, month, day in readings:
        with suppress(ValueError):
            number = _MONTHS.get(month[:3].lower()) or int(month)
            found.add(date(int(year) + (2000 if len(year) == 2 else 0), number, int(day)))
    return frozenset(day for day in found if 2000 <= day.year <= 2099)


def looks_like_a_date(text: str) -> bool:
    """Turkish Excel takes 4.04 for the fourth of April, and shows it as 4.Nis."""
    return bool(_DAY_AND_MONTH.fullmatch(text) or _DATE.fullmatch(text))
