"""Reading numbers, dates and terms as people type them, in either language."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, time
from decimal import Decimal
from typing import TypeVar

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.prices import to_units
from engine.reference.terms import Side, Validity
from workstation.i18n.language import CODES, Language, fold, language
from workstation.i18n.terms import SHORT_VALIDITIES, VALIDITIES

T = TypeVar("T")

LONGEST_NUMBER = 16

_SIDES: dict[str, Side] = {
    **dict.fromkeys(("buy", "b", "bid", "alis", "al", "a"), "buy"),
    **dict.fromkeys(("sell", "s", "ask", "satis", "sat"), "sell"),
}
_NUMBERS = {
    point: re.compile(
        rf"[-+]?(?=[{point}]?[0-9])(?:[0-9]*|[1-9][0-9]{{0,2}}([{group} '])[0-9]{{3}}(?:\1[0-9]{{3}})*)"
        rf"(?:[{point}][0-9]*)?(?:[eE][-+]?[0-9]{{1,2}})?"
    )
    for point, group in (".,", ",.")
}
_CURRENCY = r"(?:[₺$€]|(?<![^\W\d])(?:tl|try|usd|eur)(?![^\W\d]))"
_UNITS = (
    "(?:turkish |turk )?lira(?:si)?|(?:contract|lot|share|unit|order|tick|point|day|minute|second)s?|percent"
    "|sozlesme|kontrat|adet|tane|pay|hisse|emir|kademe|adim|puan|gun|dakika|saniye"
)
_ANSWER = re.compile(rf"(?P<sign>[-−+]?)(?:(?:%|{_CURRENCY}) ?)?(?P<number>.*?)(?:(?:%|{_CURRENCY}|{_UNITS})\.?)?")


def by_decimal_mark(text: str) -> dict[str, Decimal]:
    """What a number means with each decimal mark: 1.250 is one and a quarter with a point, and 1250 with a comma."""
    text = re.sub(r"\s", " ", text.strip()).replace("−", "-").replace("’", "'")
    return {
        point: Decimal(re.sub(f"[^-0-9eE{point}]", "", text).replace(",", "."))
        for point, pattern in _NUMBERS.items()
        if pattern.fullmatch(text)
    }


def readings(text: str) -> list[Decimal]:
    """What a typed number could mean, smallest first. Only one such as 13.902 has two meanings."""
    too_long = len("".join(text.split()).lstrip("+-−")) > LONGEST_NUMBER
    return [] if too_long or "e" in text.lower() else sorted(set(by_decimal_mark(text).values()), key=abs)


def answer_readings(text: str) -> list[Decimal]:
    """An answer may name its unit, as in "8,22 TL" or "150 contracts"."""
    parts = _ANSWER.fullmatch(fold(text))
    return readings(parts["sign"] + parts["number"]) if parts else []


def without_currency(text: str) -> str:
    """Drops a currency's sign or code where it stands by a number."""
    before, after = rf"{_CURRENCY} ?(?=[-−+]?[0-9])", rf"(?<=[0-9])[ \xa0]?{_CURRENCY}"
    return re.sub(rf"(?<![\w.])(?:{before})|{after}(?![\w.])", "", text, flags=re.IGNORECASE)


def nearest(meanings: list[Decimal], usual: Decimal) -> Decimal:
    """The meaning whose size is closest to the usual one. Two meanings are always a thousand times apart."""
    return meanings[0] if abs(meanings[0] * meanings[-1]) > usual**2 else meanings[-1]


def read_quantity(text: str) -> int:
    """A quantity is whole, so 1.500 and 1,500 are both fifteen hundred."""
    if not text.strip():
        raise Refusal("value_out_of_range", "quantity_missing")
    meanings = readings(text)
    if not meanings or meanings[-1] != meanings[-1].to_integral_value() or abs(meanings[-1]) >= 10**15:
        raise Refusal("value_out_of_range", "quantity_unreadable", text=_quoted(text))
    return int(meanings[-1])


def read_price(_: Language, listing: Listing, text: str) -> Decimal | None:
    """Of two meanings it takes the one that fits the tick and the limits, or else the one near the market."""
    if not text.strip():
        return None
    meanings = readings(without_currency(text))
    if not meanings:
        raise Refusal("value_out_of_range", "price_unreadable", text=_quoted(text))
    fitting = [price for price in meanings if len(meanings) == 1 or _fits(listing, price)]
    if len(fitting) == 1:
        return fitting[0]
    if not fitting and listing.contract.limited:
        return nearest(meanings, listing.contract.decimal(max(abs(listing.lower), abs(listing.upper))))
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
    with suppress(Refusal):
        if read_price(_, listing, text) == price:
            return text
    return text + "0"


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


def _words(text: str) -> list[str]:
    return fold(text).replace("-", " ").split()


def _fits(listing: Listing, price: Decimal) -> bool:
    units = to_units(price)
    return (
        units is not None and listing.lower <= units <= listing.upper and not units % listing.contract.ticks.at(units)
    )


def _quoted(text: str) -> str:
    return text.strip()[:40]
