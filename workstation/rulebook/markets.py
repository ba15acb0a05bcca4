"""Each edition's chapters, and what today's rules change in them."""

from typing import NamedTuple

from engine.reference.editions import Edition, Era, Market
from workstation.rulebook import equity, equity_today, viop, viop_today
from workstation.rulebook.statements import Statement

CHAPTERS = {"viop": viop.CHAPTERS, "equity": equity.CHAPTERS}
_CHANGES: dict[Era, dict[Market, dict[str, dict[str, Statement]]]] = {
    "rulebook": {"viop": {}, "equity": {}},
    "today": {"viop": viop_today.CHANGES, "equity": equity_today.CHANGES},
}


class Pair(NamedTuple):
    rulebook: Statement | None  # None where it has no such rule
    today: Statement


def changes_in(edition: Edition) -> dict[str, Statement]:
    """By name."""
    return {name: one for named in _CHANGES[edition.era][edition.market].values() for name, one in named.items()}


def chapters_of(edition: Edition) -> dict[str, list[Statement]]:
    changes, chapters = _CHANGES[edition.era][edition.market], {}
    for title, statements in CHAPTERS[edition.market].items():
        left = dict(changes.get(title, {}))
        kept = [left.pop(one.changed, one) for one in statements if not one.needs or edition.offers(one.needs)]
        chapters[title] = [*kept, *left.values()]
    return chapters


def side_by_side(market: Market) -> dict[str, list[Pair]]:
    """By chapter."""
    before = {one.changed: one for statements in CHAPTERS[market].values() for one in statements}
    changes = _CHANGES["today"][market]
    return {title: [Pair(before.get(name), one) for name, one in named.items()] for title, named in changes.items()}
