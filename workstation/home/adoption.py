"""Bringing along what someone did as a guest, when they sign in as themselves at the same browser."""

from typing import NamedTuple

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.learning import progress
from workstation.rooms import hub
from workstation.web.forms import FlagField, valid_values
from workstation.web.forms import translate as _

_SESSION_KEY = "guest"


class Work(NamedTuple):
    """What a guest has to their name. `rooms` are those that they joined by a code."""

    guest: Person
    lessons: int
    drills: int
    practice: int
    rooms: list[str]


def offer(request: HttpRequest, guest: Person, person: Person) -> None:
    """Have the start page ask whether this work is the person's. Someone who added themselves to a class is a guest."""
    twice_in_class = guest.klass_id == person.klass_id and person.on_roster and not guest.on_roster
    if guest.klass_id is None or twice_in_class:
        request.session[_SESSION_KEY] = identity.reference_to(guest)


def on_offer(request: HttpRequest) -> Work | None:
    guest = identity.person_referred_to(request.session.get(_SESSION_KEY))
    if guest is None:
        return None
    practice = guest.rooms.filter(kind="practice").count()
    rooms = [seat.room.name or _("Demonstration") for seat in guest.seats.filter(room__owner=None, removed=False)]
    work = Work(guest, guest.studies.count(), guest.drill_answers.count(), practice, rooms)
    return work if any(work[1:]) else None


@require_POST
def answer_offer(request: HttpRequest) -> HttpResponse:
    work, person = on_offer(request), identity.current_person(request)
    request.session.pop(_SESSION_KEY, None)
    if work and person and valid_values(request.POST, mine=FlagField())["mine"]:
        adopt(work.guest, person)
        messages.success(request, _("What you did as {name} is now yours.", name=work.guest.name))
        for seat in work.guest.seats.filter(room__kind="class"):
            text = _(
                "In {room} you keep your own seat. The orders and trades of {name} stay with the other one.",
                room=seat.room.name,
                name=work.guest.name,
            )
            messages.warning(request, text)
    return redirect("start")


def adopt(guest: Person, person: Person) -> None:
    """Move lessons, drills, practice rooms and seats. In a room where both sit, each keeps their own seat."""
    with transaction.atomic():
        progress.adopt(guest, person)
        if not person.preferences.exists():
            guest.preferences.update(person=person)
        guest.rooms.filter(kind="practice").update(owner=person)
        seats = guest.seats.filter(room__kind__in=("class", "demo", "practice")).exclude(room__seats__person=person)
        rooms = list(seats.values_list("room", flat=True))
        guest.seats.filter(room__in=rooms).update(person=person)
    hub.dismiss(identity.person_identity(guest.pk))
    for room in rooms:
        hub.refresh(room)
