"""The API's page: a visitor's tokens, and the reference."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.api import openapi, tokens
from workstation.i18n.language import N_
from workstation.rooms import hub
from workstation.rooms.models import Seat
from workstation.web.forms import Form
from workstation.web.templates import language_of, page

SEATS_OFFERED = 10


class TokenForm(Form):
    """Its one field, `for`, names one of the `holders`: a seat by its room's id, or "trainer"."""

    def __init__(self, holders: Iterable[str], **options: Any) -> None:
        super().__init__(**options)
        self.fields["for"] = forms.ChoiceField(choices=[(name, name) for name in holders])


@require_http_methods(["GET", "HEAD", "POST"])
def reference(request: HttpRequest) -> HttpResponse:
    """A token is shown once, in the answer to the form that made it."""
    person, trainer = identity.current_person(request), User.objects.filter(pk=request.user.pk or 0).first()
    own = person.seats.filter(removed=False, room__kind__in=tokens.KINDS) if person else Seat.objects.none()
    seats = {str(one.room_id): one for one in own.select_related("room").order_by("-pk")[:SEATS_OFFERED]}
    form, token = TokenForm.of(request, holders=[*seats, "trainer"] if trainer else seats), None
    if form.errors:
        raise PermissionDenied(N_("You have no seat in this room. Join it with its code, or use your personal code."))
    if seat := seats.get(form.accepted.get("for", "")):
        token = tokens.issue(seat)
        hub.recheck(identity.person_identity(seat.person_id))
    elif trainer and form.is_valid():
        token = tokens.issue(trainer)
        hub.recheck(identity.trainer_identity(trainer.pk))
    context: dict[str, Any] = {"seats": seats.values(), "trainer": trainer, "token": token, "seat": seat}
    context |= {"document": openapi.document(language_of(request)), "type_name": openapi.type_name}
    return page(request, "api/reference.html", **context)


@require_safe
def description(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi.document(language_of(request)))
