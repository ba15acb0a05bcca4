"""A person's layouts, watch lists and switches, which follow them to any computer."""

from typing import Annotated, Any

import msgspec
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST
from msgspec import Meta, Struct

from engine.reference.editions import Market
from workstation.accounts import identity
from workstation.accounts.models import Preferences
from workstation.i18n.language import N_
from workstation.trading import layouts
from workstation.trading.requests import LONGEST_WATCH, MOST_ALERTS, MOST_SLOTS, Slot
from workstation.web.templates import language_of

MOST_LAYOUTS = 40
MOST_LISTS = 30

_Name = Annotated[str, Meta(max_length=60, pattern=r"^[^\x00]*\Z")]
_Codes = Annotated[list[_Name], Meta(max_length=LONGEST_WATCH)]


class _Values(Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A layout's key is its screen, such as "viop seat", and its name. One with a ready one's name replaces that."""

    layouts: Annotated[dict[_Name, Slot], Meta(max_length=MOST_LAYOUTS)] = {}
    chosen: Annotated[dict[_Name, _Name], Meta(max_length=10)] = {}  # the layout in use, by screen
    lists: Annotated[dict[_Name, _Codes], Meta(max_length=MOST_LISTS)] = {}
    sounds: bool = False
    cautions: bool = True


def _owner(request: HttpRequest) -> dict[str, Any]:
    if request.user.pk:
        return {"trainer_id": request.user.pk}
    if person := identity.current_person(request):
        return {"person": person}
    raise PermissionDenied


def workspace(request: HttpRequest, market: Market, *, desk: bool) -> dict[str, Any]:
    """What a live screen's scripts begin with."""
    _, stored = language_of(request), Preferences.objects.filter(**_owner(request)).first()
    ready = layouts.ready(market, desk=desk).items()
    return {
        "screen": f"{market} {'desk' if desk else 'seat'}",
        "ready": [(name, _(layout.title), msgspec.to_builtins(layout.slots)) for name, layout in ready],
        "fixed": {
            name: _(N_("The class") if desk and name == "side" else title) for name, title in layouts.FIXED.items()
        },
        "most": {"slots": MOST_SLOTS, "alerts": MOST_ALERTS},
        "preferences": stored.values if stored else {},
    }


@require_POST
def save(request: HttpRequest) -> HttpResponse:
    """The body holds only what has changed, so that two windows do not undo each other. A null removes an entry."""
    owner = _owner(request)
    if request.content_type != "application/json":
        return HttpResponse(status=415)
    with transaction.atomic():
        stored, _new = Preferences.objects.select_for_update().get_or_create(**owner)
        try:
            changes = msgspec.json.decode(request.body, type=dict[str, dict[str, Any] | bool])
            values = msgspec.to_builtins(msgspec.convert(_merged(stored.values, changes), _Values))
            if b"\\u0000" in msgspec.json.encode(values):  # which PostgreSQL refuses
                raise ValueError
        except (ValueError, msgspec.DecodeError, RecursionError):
            return HttpResponse(status=400)
        stored.values = values
        stored.save()
    return HttpResponse(status=204)


def _merged(values: dict[str, Any], changes: dict[str, dict[str, Any] | bool]) -> dict[str, Any]:
    merged = values | changes
    for key, change in changes.items():
        if isinstance(change, dict) and isinstance(before := values.get(key, {}), dict):
            merged[key] = {name: value for name, value in (before | change).items() if value is not None}
    return merged
