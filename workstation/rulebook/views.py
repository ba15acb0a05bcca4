"""The reference for an edition, or for a room with its overrides."""

import datetime as dt
from decimal import Decimal
from typing import Any

from django.forms import Field
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from engine.reference.editions import ERAS, Edition, edition_of, load_edition
from engine.simulation.editions import EDITIONS, differences, rules_of
from engine.simulation.reading import read_scenario
from workstation.accounts import identity
from workstation.accounts.models import era_of
from workstation.i18n.language import Language
from workstation.i18n.terms import VOCABULARY
from workstation.rooms import access
from workstation.rooms.models import Room
from workstation.rulebook.markets import chapters_of, side_by_side
from workstation.web.forms import valid_values
from workstation.web.templates import language_of, page


@require_safe
def rules(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    edition = valid_values(request.GET, edition=Field()).get("edition")
    edition = edition or ERAS[era_of(identity.current_person(request))]["viop"]
    market = next((market for market, names in EDITIONS.items() if edition in names), None)
    if market is None:
        raise Http404
    return _reference(request, rules_of(market, edition, "standard", None), None)


@require_safe
def room_rules(request: HttpRequest, room: int) -> HttpResponse:
    found, _seat = access.room_and_seat(request, room)
    return _reference(request, read_scenario(found.runs.latest("pk").scenario).rules, found)


def _reference(request: HttpRequest, edition: Edition, room: Room | None) -> HttpResponse:
    _, standard = language_of(request).of(edition.market), load_edition(edition.name)
    changes = [
        (".".join(map(str, place)), _shown(_, before), _shown(_, after))
        for place, before, after in differences(standard, edition)
    ]
    changes.sort(key=lambda change: change[0].startswith("products"))
    chapters = {title: [(s.worded(_, edition), s) for s in rows] for title, rows in chapters_of(edition).items()}
    context: dict[str, Any] = {
        "edition": edition,
        "market": edition.market,
        "standard": standard,
        "every_change": max(len(state.changes) for state in standard.states),
        "changes": changes,
        "chapters": chapters,
        "pairs": side_by_side(edition.market),
        "eras": {era: edition_of(era, edition.market) for era in ERAS},
    }
    return page(request, "rulebook/rules.html", room=room, **context)


def _shown(_: Language, value: object) -> str:
    if isinstance(value, tuple):
        return "; ".join(_row(_, row, banded=len(value) > 1) for row in value) or "–"
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, str):
        return value
    if isinstance(value, dt.time):
        return value.isoformat()
    return _.number(value if isinstance(value, int | Decimal) else None)


def _row(_: Language, row: str | tuple[Decimal | int, ...], *, banded: bool) -> str:
    if isinstance(row, str):
        return next((_(terms[row]) for terms in VOCABULARY.values() if row in terms), row)
    values = " – ".join(map(_.number, row[1:]))
    return _("{tick} from {price}", tick=values, price=row[0]) if banded else values
