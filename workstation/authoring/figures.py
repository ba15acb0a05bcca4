"""The times and numbers of the builder's fields."""

import datetime as dt
import re
from decimal import Decimal

from engine.reference.prices import Ticks, to_units
from workstation.i18n.language import Language
from workstation.tables import typed


class Unreadable(Exception):
    """Its argument says what is wrong, in the reader's language."""


def read_time(_: Language, text: str) -> dt.time:
    parts = re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])(?:[:.]([0-5][0-9](?:\.[0-9]{1,6})?))?", text)
    if parts is None:
        raise Unreadable(_("Write a time such as 09:22 or 09:22:30."))
    return dt.time.fromisoformat(f"{parts[1]:0>2}:{parts[2]}:{parts[3] or '00'}")


def read_between(_: Language, text: str, low: int, high: int) -> Decimal:
    """A percent sign may stand on either side."""
    meanings = typed.readings(text.replace("%", "").replace(" ", ""))
    if not meanings or not low <= meanings[0] <= high:
        raise Unreadable(_("Write a number from {low} to {high}.", low=str(low), high=str(high)))
    return meanings[0]


def read_whole(_: Language, text: str, low: int, high: int) -> int:
    meanings = typed.readings(text.replace("%", ""))
    if not meanings or meanings[-1] % 1 or not low <= meanings[-1] <= high:
        raise Unreadable(_("Write a whole number from {low} to {high}.", low=str(low), high=str(high)))
    return int(meanings[-1])


def read_base_price(_: Language, writer: Language, text: str, ticks: Ticks) -> Decimal:
    """No limits exist yet to settle what 13.902 means. It is read as `writer` would, if that is a price on the tick."""
    meanings = typed.readings(text)
    if not meanings:
        raise Unreadable(_("Write a price such as {example}.", example=Decimal("259.70")))
    if len(meanings) == 1:
        return meanings[0]
    small, large = meanings
    price = small if writer.typed(small) == text else large
    units = to_units(price)
    if units is None or units % ticks.at(units):
        problem = _(
            "“{text}” can be read in two ways. Write {large} or {small}.",
            text=text,
            large=_.typed(large),
            small=_.typed(small) + "0",
        )
        raise Unreadable(problem)
    return price


def write_base_price(_: Language, price: Decimal, ticks: Ticks) -> str:
    """In a form that `read_base_price` reads back."""
    text = _.typed(price)
    try:
        read_base_price(_, _, text, ticks)
    except Unreadable:
        return text + "0"
    return text
