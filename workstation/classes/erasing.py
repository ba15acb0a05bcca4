"""Erasing people. A shared room's journal knows them only as a seat's number, so it stays as it is."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from django.apps import apps

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.rooms import hub
from workstation.rooms.live import RoomUnavailable
from workstation.rooms.models import Room, Seat


class Loss(NamedTuple):
    """How much would be erased. `sitting` counts the attempts that are under way."""

    students: int
    attempts: int
    sitting: int
    certificates: int


def loss(people: Sequence[Person]) -> Loss:
    attempts = apps.get_model("exams", "Attempt").objects.filter(person__in=people)
    certificates = apps.get_model("exams", "Certificate").objects.filter(attempt__in=attempts)
    return Loss(len(people), attempts.count(), attempts.filter(finished=None).count(), certificates.count())


def erase(people: Sequence[Person]) -> None:
    private = list(Room.objects.filter(owner__in=people).values_list("pk", flat=True))
    seats = Seat.objects.filter(person__in=people).exclude(room__in=private)
    shared = set(seats.values_list("room", flat=True))
    seats.update(removed=True)
    for room in shared:  # each is loaded while it still has the seats, so that their open orders are cancelled
        with suppress(RoomUnavailable):
            hub.read(room, lambda state: None)
        hub.refresh(room)
    for room in private:
        hub.close(room)
    Person.objects.filter(pk__in=[person.pk for person in people]).delete()
    for person in people:
        hub.dismiss(identity.person_identity(person.pk))
    for room in private:
        hub.close(room)  # a browser may have opened it again in between
    for room in shared:
        hub.refresh(room)
