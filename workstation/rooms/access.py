"""Which room a browser may act in, and as whom. Views and sockets both ask here."""

from typing import NamedTuple

from django.contrib import auth
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from workstation.accounts.identity import (
    current_person,
    person_identity,
    require_study_open,
    signed_in_trainer,
    trainer_identity,
)
from workstation.i18n.language import N_
from workstation.journal import store
from workstation.rooms.live import latest_run
from workstation.rooms.models import Room, Seat
from workstation.web.errors import Trouble


class Operator(NamedTuple):
    """Someone at a screen in a room. `user` is the engine's name for them, and None for the trainer."""

    room: int
    identity: str
    user: str | None
    runs_clock: bool
    closes: float | None = None  # a time on the server's own clock, from which no action is taken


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
    return get_object_or_404(Room, pk=room, trainer=signed_in_trainer(request), kind__in=("class", "demo"))


def room_and_seat(request: HttpRequest, room: int) -> tuple[Room, Seat | None]:
    """For a page that a room's trainer and its seats share. The trainer has no seat."""
    trainer = auth.get_user(request).pk
    if trainer is not None and Room.objects.filter(pk=room, trainer=trainer).exists():
        return own_room(request, room), None
    seat = own_seat(request, room, ("class", "practice", "demo", "lesson"))
    return seat.room, seat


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
