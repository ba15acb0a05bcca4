"""A language is passed around explicitly, because one room draws its screens in both at once."""

import datetime as dt
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from gettext import GNUTranslations, NullTranslations
from importlib.resources import files

from engine.reference.contracts import Contract
from engine.reference.editions import Market
from engine.reference.prices import kurus
from engine.simulation.errors import N_
from workstation.i18n.phrases import EQUITY_PHRASES

__all__ = ["CODES", "N_", "Language", "fold", "in_each_language", "language"]

CODES = ("en", "tr")
NO_VALUE = "–"

_SWAP_SEPARATORS = str.maketrans(",.", ".,")


def fold(text: str) -> str:
    """A form for comparing what people type, in which case and accents make no difference."""
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ı", "i")
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).strip()


class Language:
    """Calling it translates a text and fills in its figures, with numbers and dates written the local way.

    One that is `terse` says what happened and never why, as the real terminal does. Exams speak it.
    Its `market` decides a few phrases, such as "contract" or "security".
    """

    def __init__(self, code: str, *, terse: bool = False, market: Market = "viop") -> None:
        self.code = code
        self.market = market
        self._phrases = EQUITY_PHRASES if market == "equity" else {}
        self.terse = terse
        self._catalogue = NullTranslations()
        folder = files("workstation.i18n") / code
        for file in folder.iterdir() if folder.is_dir() else ():
            if file.name.endswith(".mo"):
                with file.open("rb") as compiled:
                    self._catalogue.add_fallback(GNUTranslations(compiled))
        self.translate: Callable[[str], str] = cache(self._look_up)

    def of(self, market: Market) -> "Language":
        return _load(self.code, self.terse, market)

    def __call__(self, text: str, /, **figures: object) -> str:
        return self._fill(self.translate(text), figures) if figures else self.translate(text)

    def ngettext(self, one: str, many: str, count: int, /, **figures: object) -> str:
        return self._fill(self._catalogue.ngettext(one, many, count), {"count": count, **figures})

    def number(self, value: int | Decimal | None) -> str:
        if value is None:
            return NO_VALUE
        return self._local(f"{value:,}" if isinstance(value, int) else f"{value:,f}")

    def typed(self, value: int | Decimal) -> str:
        """A number as the value of an input: the local decimal mark, and no grouping."""
        return self._local(f"{Decimal(value):f}")

    def price(self, contract: Contract, units: int | None) -> str:
        return NO_VALUE if units is None else self.number(contract.decimal(units))

    def money(self, amount: Decimal) -> str:
        """An amount, rounded to the kuruş."""
        return self.exact_money(kurus(amount))

    def exact_money(self, amount: Decimal) -> str:
        """An amount in a sum's working, with the decimals that it needs. Three would read as thousands."""
        places = next((places for places in (2, 4, 5) if amount == round(amount, places)), 6)
        return self.number(round(amount, places) + 0).replace("-", "−")

    def percent(self, value: int | Decimal, *, signed: bool = False) -> str:
        sign = "−" if value < 0 else "+" if signed and value else ""
        digits = self.number(abs(Decimal(value)))
        return f"{sign}%{digits}" if self.code == "tr" else f"{sign}{digits}%"

    def date(self, day: dt.date) -> str:
        return f"{day:%d.%m.%Y}" if self.code == "tr" else f"{day:%Y-%m-%d}"

    def _look_up(self, text: str) -> str:
        return self._catalogue.gettext(self._phrases.get(text, text))

    def _local(self, number: str) -> str:
        return number.translate(_SWAP_SEPARATORS) if self.code == "tr" else number

    def _fill(self, template: str, figures: dict[str, object]) -> str:
        return template.format_map({name: self._figure(value) for name, value in figures.items()})

    def _figure(self, value: object) -> object:
        if isinstance(value, int | Decimal):
            return self.number(value)
        return self.date(value) if isinstance(value, dt.date) else value


def language(code: str | None, *, terse: bool = False) -> Language:
    """The language with this code, or English."""
    return _load(code if code in CODES else "en", terse, "viop")


def in_each_language(say: Callable[[Language], str]) -> dict[str, str]:
    """A text in every language, by language code, for storing."""
    return {code: str(say(language(code))) for code in CODES}


@cache
def _load(code: str, terse: bool, market: Market) -> Language:
    return Language(code, terse=terse, market=market)
