"""Who a browser is, and which room it may act in. Views and sockets both ask here."""

import hashlib
from typing import NamedTuple

from django.conf import settings
from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.module_loading import import_string

from workstation.i18n.language import N_
from workstation.journal import store
from workstation.rooms import hub
from workstation.rooms.live import latest_run
from workstation.rooms.models import Class, Person, Room, Seat
from workstation.web import guesses
from workstation.web.errors import Trouble
from workstation.web.guesses import address_of


class Operator(NamedTuple):
    """Someone at a screen in a room. `user` is the engine's name for them, and None for the trainer."""

    room: int
    identity: str
    user: str | None
    runs_clock: bool
    closes: float | None = None  # a time on the server's own clock, from which no action is taken


def current_person(request: HttpRequest) -> Person | None:
    """A new personal code signs out every browser that used the old one."""
    pk, proof = request.session.get("person", (None, None))
    person = Person.objects.filter(pk=pk).first() if pk else None
    return person if person and proof_of(person) == proof else None


def person_or_guest(request: HttpRequest) -> Person:
    return current_person(request) or become(request, new_person(request))


def new_person(request: HttpRequest, name: str = "") -> Person:
    guesses.NEWCOMERS.require(address_of(request))
    guesses.NEWCOMERS.count(address_of(request))
    return Person.objects.create(name=name)


def become(request: HttpRequest, person: Person) -> Person:
    before = current_person(request)
    if before != person:
        request.session.cycle_key()
        request.session["person"] = (person.pk, proof_of(person))
        request.session.save()
        if before:
            hub.dismiss(person_identity(before.pk))
    return person


def sign_out(request: HttpRequest) -> None:
    person, trainer = current_person(request), auth.get_user(request)
    auth.logout(request)
    if person:
        hub.dismiss(person_identity(person.pk))
    if trainer.pk:
        hub.dismiss(trainer_identity(trainer.pk))


def require_study_open(request: HttpRequest, *, alone: bool = True) -> None:
    """Refuse whatever could help with an exam that is being sat. `alone` is false for a room that a trainer runs."""
    guest = alone and not auth.get_user(request).is_authenticated
    require_open_to(current_person(request), alone=guest)


def require_open_to(person: Person | None, *, alone: bool) -> None:
    import_string(settings.STUDY_GATE)(person, alone=alone)


def own_seat(request: HttpRequest, room: int, kinds: tuple[str, ...] = ("class", "practice", "demo")) -> Seat:
    person = current_person(request)
    seat = person and person.seats.select_related("room").filter(room=room, room__kind__in=kinds).first()
    if not seat:
        raise PermissionDenied(N_("You have no seat in this room. Join it with its code, or use your personal code."))
    if seat.removed:
        raise PermissionDenied(N_("The trainer has removed you from this room."))
    require_study_open(request, alone=seat.room.kind != "class")
    return seat


def own_room(request: HttpRequest, room: int) -> Room:
    """A trainer's room. To anyone else it does not exist."""
    return get_object_or_404(Room, pk=room, trainer=_trainer(request), kind__in=("class", "demo"))


def room_and_seat(request: HttpRequest, room: int) -> tuple[Room, Seat | None]:
    """For a page that a room's trainer and its seats share. The trainer has no seat."""
    trainer = auth.get_user(request).pk
    if trainer is not None and Room.objects.filter(pk=room, trainer=trainer).exists():
        return own_room(request, room), None
    seat = own_seat(request, room, ("class", "practice", "demo", "lesson"))
    return seat.room, seat


def own_class(request: HttpRequest, klass: int) -> Class:
    return get_object_or_404(Class, pk=klass, trainer=_trainer(request))


def at_seat(request: HttpRequest, room: int) -> Operator:
    seat = own_seat(request, room)
    require_whole(room)
    return Operator(room, person_identity(seat.person_id), seat.user, runs_clock=seat.room.kind == "practice")


def at_desk(request: HttpRequest, room: int) -> Operator:
    trainer = own_room(request, room).trainer_id
    require_whole(room)
    return Operator(room, trainer_identity(trainer), None, runs_clock=True)


def require_whole(room: int) -> None:
    if store.damaged and latest_run(room).pk in store.damaged:
        raise Trouble(*store.DAMAGE)


def person_identity(pk: int) -> str:
    return f"person {pk}"


def trainer_identity(pk: int | None) -> str:
    return f"trainer {pk}"


def _trainer(request: HttpRequest) -> int:
    pk: int | None = auth.get_user(request).pk
    if pk is None:
        raise PermissionDenied(N_("You are not signed in as a trainer."))
    return pk


def proof_of(person: Person) -> str:
    return hashlib.sha256(person.code.encode()).hexdigest()[:16]
