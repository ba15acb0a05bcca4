"""Numbers and dates, however Excel has spelt them. Each function returns every possible meaning."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import lru_cache

from engine.reference.prices import PLACES
from workstation.tables.master.files import serial_date

_NUMBERS = {
    mark: re.compile(
        rf"[-+]?(?:[0-9]{{1,12}}|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}}){{1,3}}|(?=[{mark}][0-9]))"
        rf"(?:[{mark}][0-9]{{1,20}})?(?:[eE][-+]?[0-9]{{1,2}})?"
    )
    for mark, group in ((".", ","), (",", "."))
}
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
    """By the decimal mark that gives each: 1.250 is one and a quarter with a point, and 1250 with a comma."""
    text = re.sub(r"\s", " ", text).replace("\u2212", "-").replace("\u2019", "'")
    found = {}
    for mark, pattern in _NUMBERS.items():
        if pattern.fullmatch(text):
            number = Decimal(re.sub(f"[^-0-9eE{mark}]", "", text).replace(",", "."))
            if abs(number) < 10**9 and abs(number - number.quantize(_FINEST)) < _FINEST**2:  # a float's last digits
                found[mark] = Decimal(f"{number.quantize(_FINEST).normalize():f}")
    return found


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """Those that some cell can only be read with."""
    return {mark for found in map(numbers, texts) if len(found) == 1 for mark in found}


@lru_cache(maxsize=1024)
def dates(text: str) -> frozenset[date]:
    readings: list[tuple[str, str, str]] = []
    if re.fullmatch("[0-9]{5}", text):
        return frozenset(day for day in [serial_date(int(text))] if 2000 <= day.year <= 2099)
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
