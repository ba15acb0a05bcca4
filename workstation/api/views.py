"""The API's page: a visitor's tokens, and the reference."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.forms import CharField
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.api import openapi, tokens
from workstation.i18n.language import N_
from workstation.rooms import hub
from workstation.rooms.models import Seat
from workstation.web.forms import valid_values
from workstation.web.templates import language_of, page

SEATS_OFFERED = 10


@require_http_methods(["GET", "HEAD", "POST"])
def reference(request: HttpRequest) -> HttpResponse:
    """A token is shown once, in the answer to the form that made it."""
    person, trainer = identity.current_person(request), User.objects.filter(pk=request.user.pk or 0).first()
    own = person.seats.filter(removed=False, room__kind__in=tokens.KINDS) if person else Seat.objects.none()
    seats = {str(one.room_id): one for one in own.select_related("room").order_by("-pk")[:SEATS_OFFERED]}
    wanted, token = valid_values(request.POST, **{"for": CharField()}).get("for", ""), None
    if seat := seats.get(wanted):
        token = tokens.issue(seat)
        hub.recheck(identity.person_identity(seat.person_id))
    elif trainer and wanted == "trainer":
        token = tokens.issue(trainer)
        hub.recheck(identity.trainer_identity(trainer.pk))
    elif request.method == "POST":
        raise PermissionDenied(N_("You have no seat in this room. Join it with its code, or use your personal code."))
    context: dict[str, Any] = {"seats": seats.values(), "trainer": trainer, "token": token, "seat": seat}
    context |= {"document": openapi.document(language_of(request)), "type_name": openapi.type_name}
    return page(request, "api/reference.html", **context)


@require_safe
def description(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi.document(language_of(request)))
