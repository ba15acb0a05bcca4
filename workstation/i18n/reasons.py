"""From the engine's reason, a rule's name and its figures, to sentences."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from engine.market.reasons import Reason
from engine.simulation.reading import RESERVED
from workstation.i18n.language import Language
from workstation.i18n.rules import rule_in
from workstation.i18n.terms import VOCABULARY, term

# A figure's name says how it is written.
_DECIMALS = {"price", "lower", "upper", "base", "tick", "below", "above", "quantity", "amount", "ceiling", "floor"}
_PERCENTS = {"percent", "standard", "widest"}
_DATES = {"today", "until", "expiry", "first", "last", "day"}
_ORDER_NUMBERS = {"number", "old"}
_LISTS_OF_TERMS = {"types": "type", "validities": "validity", "clashing": "order_term"} | dict.fromkeys(
    ("changes", "allowed", "costly"), "change"
)


class Explanation(NamedTuple):
    what: str
    why: str
    source: str


def explain(_: Language, reason: Reason) -> Explanation:
    rule = rule_in(_.market, reason.rule)
    figures = {name: _figure(_, name, value) for name, value in reason.figures.items()}
    what = rule.what if figures else rule.bare or rule.what
    return Explanation(_(what, **figures), _(rule.why, **figures), rule.source and _(rule.source))


def _figure(_: Language, name: str, value: int | str | tuple[str, ...]) -> object:
    if isinstance(value, tuple):
        kind = _LISTS_OF_TERMS.get(name)
        return ", ".join(term(_, kind, item) if kind else item for item in value)
    if name in VOCABULARY:
        return term(_, name, str(value))
    if name == "member":
        return str(value).removeprefix(RESERVED)
    if name == "margin":
        return _.percent(Decimal(str(value)[:-1])) if str(value).endswith("%") else Decimal(value)
    if name in _DECIMALS:
        return Decimal(value)
    if name in _PERCENTS:
        return _.percent(Decimal(value))
    if name in _DATES:
        return date.fromisoformat(str(value))
    return str(value) if name in _ORDER_NUMBERS else value
