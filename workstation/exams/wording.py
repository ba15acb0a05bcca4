"""What an exam stores in one language or in none, put into the reader's."""

from datetime import date

from django.utils import dateformat, translation

from engine.reference.editions import load_edition
from workstation.exams.topics import READY
from workstation.i18n.language import CODES, N_, Language, language

_RULES = {"viop": N_("VIOP rules of {year}"), "equity": N_("Equity market rules of {year}")}


def title(_: Language, stored: str) -> str:
    """A ready exam's title is translated, in whichever language it was set. A trainer's own stays as written."""
    ready = {language(code)(exam.title): exam.title for exam in READY.values() for code in CODES}
    return _(ready[stored]) if stored in ready else stored


def editions(_: Language, stored: str) -> str:
    """From names such as "viop-2023, equity-2015"."""
    names = stored.split(", ")
    rules = ", ".join(_(_RULES[market], year=year) for market, _dash, year in (name.partition("-") for name in names))
    return _("{rules}, as publicly reported", rules=rules) if load_edition(names[0]).era == "today" else rules


def long_date(_: Language, day: date) -> str:
    with translation.override(_.code):
        return dateformat.format(day, "j F Y")
