"""Reading numbers, dates and terms as people type them, in either language. An ambiguous number is never guessed."""

import csv
import re
from collections.abc import Callable
from datetime import date, time
from decimal import Decimal
from itertools import groupby
from typing import TypeVar

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.prices import to_units
from engine.reference.terms import Side, Validity
from workstation.i18n.language import CODES, Language, fold, language
from workstation.i18n.terms import SHORT_VALIDITIES, VALIDITIES

T = TypeVar("T")

LONGEST_NUMBER = 16
LONGEST_LINE = 1000

_SIDES: dict[str, Side] = {
    **dict.fromkeys(("buy", "b", "bid", "alis", "al", "a"), "buy"),
    **dict.fromkeys(("sell", "s", "ask", "satis", "sat"), "sell"),
}
_GROUPED = r"[1-9][0-9]{0,2}(?:%s[0-9]{3})+"


def readings(text: str) -> list[Decimal]:
    """What a number could mean, smallest first. Only one such as 13.902 has two meanings."""
    text = text.strip().replace("−", "-")
    sign, digits = (text[0], text[1:]) if text[:1] in ("+", "-") else ("", text)
    if re.fullmatch(_GROUPED % r"\s" + "(?:[.,][0-9]*)?", digits):
        digits = "".join(digits.split())
    found = set()
    for point, group in (".,", ",.") if len(digits) <= LONGEST_NUMBER else ():
        whole = f"(?:[0-9]*|{_GROUPED % re.escape(group)})"
        if re.fullmatch(f"{whole}(?:{re.escape(point)}[0-9]*)?", digits) and re.search("[0-9]", digits):
            found.add(Decimal(sign + digits.replace(group, "").replace(point, ".")))
    return sorted(found, key=abs)


def read_quantity(text: str) -> int:
    """A quantity is whole, so 1.500 and 1,500 are both fifteen hundred."""
    if not text.strip():
        raise Refusal("value_out_of_range", "quantity_missing")
    meanings = readings(text)
    if not meanings or meanings[-1] != meanings[-1].to_integral_value() or abs(meanings[-1]) >= 10**15:
        raise Refusal("value_out_of_range", "quantity_unreadable", text=_quoted(text))
    return int(meanings[-1])


def read_price(_: Language, listing: Listing, text: str) -> Decimal | None:
    if not text.strip():
        return None
    meanings = readings(text)
    if not meanings:
        raise Refusal("value_out_of_range", "price_unreadable", text=_quoted(text))
    fitting = [price for price in meanings if len(meanings) == 1 or _fits(listing, price)]
    if len(fitting) == 1:
        return fitting[0]
    if listing.contract.security:  # its prices are written with three decimals
        return meanings[0] if _.typed(meanings[0]) == text.strip() or not fitting else meanings[1]
    if not listing.contract.limited:  # nothing bounds an option's premium but its base price
        return read_near(_, text, listing.contract.decimal(listing.base_price))
    raise Refusal(
        "value_out_of_range",
        "price_ambiguous",
        text=_quoted(text),
        small=_.typed(meanings[0]) + "0",
        large=_.typed(meanings[1]),
        lower=listing.contract.decimal(listing.lower),
        upper=listing.contract.decimal(listing.upper),
    )


def write_price(_: Language, listing: Listing, units: int) -> str:
    """A price for an input, in a form that `read_price` reads back as the same price."""
    price = listing.contract.decimal(units)
    text = _.typed(price)
    meanings = readings(text)
    fitting = [meaning for meaning in meanings if _fits(listing, meaning)]
    sure = len(meanings) == 1 or fitting == [price] or (listing.contract.security and len(fitting) != 1)
    return text if sure else text + "0"


def read_date(text: str) -> date | None:
    if not text.strip():
        return None
    parts = re.fullmatch(r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})|([0-9]{1,2})\.([0-9]{1,2})\.([0-9]{4})", text.strip())
    try:
        if parts:
            return date(*map(int, parts.group(1, 2, 3) if parts[1] else parts.group(6, 5, 4)))
    except ValueError:
        pass
    raise Refusal("value_out_of_range", "date_unreadable", text=_quoted(text))


def read_time(text: str) -> time:
    parts = re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])(?:[:.]([0-5][0-9]))?", text.strip())
    if parts is None:
        raise Refusal("value_out_of_range", "time_unreadable", text=_quoted(text))
    return time(int(parts[1]), int(parts[2]), int(parts[3] or 0))


def read_code(text: str) -> str:
    return fold(text).upper()[:60]


def read_near(_: Language, text: str, usual: Decimal) -> Decimal:
    """A number that has no tick to settle it, such as a spot price. Of two meanings it takes one close to `usual`."""
    meanings = readings(text)
    if not meanings:
        raise Refusal("value_out_of_range", "number_unreadable", text=_quoted(text))
    fitting = [number for number in meanings if len(meanings) == 1 or usual / 10 <= number <= usual * 10]
    if len(fitting) != 1:
        small, large = _.typed(meanings[0]) + "0", _.typed(meanings[1])
        raise Refusal("value_out_of_range", "number_ambiguous", text=_quoted(text), small=small, large=large)
    return fitting[0]


def read_amount(text: str) -> Decimal:
    """Lira and percentages have two decimals at most, so 1.500 and 1,500 are both fifteen hundred."""
    meanings = readings(text.replace("%", ""))
    if not meanings:
        raise Refusal("value_out_of_range", "number_unreadable", text=_quoted(text))
    return meanings[-1]


def if_given(read: Callable[[str], T], text: str) -> T | None:
    return read(text) if text.strip() else None


def is_side(text: str) -> bool:
    return fold(text) in _SIDES


def read_side(text: str) -> Side:
    if not is_side(text):
        raise Refusal("value_out_of_range", "side_unreadable", text=_quoted(text))
    return _SIDES[fold(text)]


def read_validity(text: str) -> Validity:
    for name in VALIDITIES:
        spellings = (language(code)(table[name]) for code in CODES for table in (VALIDITIES, SHORT_VALIDITIES))
        if _words(text) in map(_words, spellings):
            return name  # type: ignore[return-value]
    raise Refusal("value_out_of_range", "validity_unreadable", text=_quoted(text))


def cells(line: str) -> list[str]:
    """The columns of a pasted line. A comma parts them only where nothing else does, as it may be a decimal mark."""
    line = line[:LONGEST_LINE].replace("\ufeff", "").strip().rstrip(";,")
    marks = [mark for mark in "\t;" if mark in line]
    if not marks and '"' not in line and re.search(r"[0-9],\s+[0-9]", line):
        found = re.split(r"(?<![0-9]),|,(?![0-9])", line)  # a list with ", " keeps the comma of 8,25
    elif marks or re.search(r"[^0-9],|,[^0-9]", line):
        found = next(csv.reader([line], delimiter=(marks or [","])[0], skipinitialspace=True))
    else:
        found = _spaced(line)
    found = [cell.strip() for cell in found]
    while found and not found[-1]:
        found.pop()
    return found


def _spaced(line: str) -> list[str]:
    """Words that follow the price stay together, as a validity's name may have several."""
    words = line.split()
    found = words[:3]
    for has_digits, run in groupby(words[3:], lambda word: any(map(str.isdigit, word))):
        together = list(run)
        found += together if has_digits else [" ".join(together)]
    return found


def _words(text: str) -> list[str]:
    return fold(text).replace("-", " ").split()


def _fits(listing: Listing, price: Decimal) -> bool:
    units = to_units(price)
    return (
        units is not None and listing.lower <= units <= listing.upper and not units % listing.contract.ticks.at(units)
    )


def _quoted(text: str) -> str:
    return text.strip()[:40]
