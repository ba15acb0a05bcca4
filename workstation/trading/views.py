"""The workstation's page, and its actions for a client that has no socket."""

from functools import cache
from typing import Any

import msgspec
from asgiref.sync import async_to_sync
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST, require_safe

from engine.reference.editions import Market
from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario
from workstation.i18n.language import Language
from workstation.i18n.terms import scenario_description, scenario_title
from workstation.rooms import access, hub
from workstation.rooms.access import Operator
from workstation.rooms.models import Room
from workstation.rooms.state import SPEEDS
from workstation.trading import preferences
from workstation.trading import requests as rq
from workstation.trading.actions import perform, unreadable
from workstation.trading.answers import Answer
from workstation.web.capacity import require_place
from workstation.web.templates import language_of, page

_FORBIDDING = ("no_right", "unknown_user", "exchange_only", "trainer_only", "not_your_tool")


@require_safe
def workstation(request: HttpRequest, room: int) -> HttpResponse:
    seat = access.own_seat(request, room)
    context = screen_context(request, access.at_seat(request, room))
    require_place()
    return page(request, "trading/workstation.html", room=seat.room, seat=seat, **context)


@require_POST
def seat_actions(request: HttpRequest, room: int) -> HttpResponse:
    return act(request, access.at_seat(request, room))


def act(request: HttpRequest, who: Operator) -> HttpResponse:
    _ = language_of(request)

    async def answered(action: rq.Action) -> Answer:
        return await perform(_, hub.live_room(who.room), who, action)

    body = b"" if request.content_type == "multipart/form-data" else request.body  # the CSRF check has used that up
    try:
        action = msgspec.json.decode(body, type=rq.Action)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        answer, status = unreadable(_, body, error), 400
    else:
        answer = async_to_sync(answered)(action)
        status = 200 if answer.ok else 403 if answer.rule in _FORBIDDING else 422
    return HttpResponse(msgspec.json.encode(answer), content_type="application/json", status=status)


def screen_context(request: HttpRequest, who: Operator, market: Market | None = None) -> dict[str, Any]:
    """By default the market is that of the room's latest run."""
    market = market or Room(pk=who.room).market
    return {
        "who": who,
        "market": market,
        "workspace": preferences.workspace(request, market, desk=who.user is None),
        "speeds": SPEEDS,
        "scenarios": scenario_choices(language_of(request)),
    }


def scenario_choices(_: Language) -> list[tuple[str, str, str]]:
    """Each bundled scenario's name, title and description."""
    return [(name, scenario_title(_, s), scenario_description(_, s)) for name, s in _bundled().items()]


def scenario_groups(_: Language) -> dict[str, list[tuple[str, str, str]]]:
    groups: dict[str, list[tuple[str, str, str]]] = {}
    for choice in scenario_choices(_):
        groups.setdefault(_(bundled.group_of(choice[0])), []).append(choice)
    return groups


@cache
def _bundled() -> dict[str, Scenario]:
    return {name: read_scenario(bundled.source(name)) for name in bundled.names()}
