"""Who may replay which run, and whose screen they are shown."""

from typing import NamedTuple

from django.contrib import auth
from django.db.models import Exists, OuterRef, Q, QuerySet, TextField, Value
from django.db.models.functions import Concat
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from workstation.accounts import identity
from workstation.journal.models import Page, Run
from workstation.rooms.models import Seat


class Viewer(NamedTuple):
    """`seat` is the one whose screen is shown, and None for the trainer's own view."""

    run: Run
    seat: Seat | None
    is_trainer: bool

    @property
    def user(self) -> str | None:
        return self.seat.user if self.seat else None


def replayable_runs() -> QuerySet[Run]:
    """The runs that have a journal. One that nobody opened has nothing to show."""
    return Run.objects.filter(Exists(Page.objects.filter(run=OuterRef("pk"))))


def open_runs(request: HttpRequest) -> QuerySet[Run]:
    """The runs of a trainer's rooms, and those in which a student sat."""
    identity.require_study_open(request)
    trainer, person = auth.get_user(request).pk, identity.current_person(request)
    allowed = Q(pk__in=[])
    if trainer is not None:
        allowed |= Q(room__trainer=trainer, room__replay__in=("all", "trainer"))
    if person is not None:
        seats = person.seats.filter(removed=False, room__replay="all")
        sat = seats.filter(_seated_in(OuterRef(OuterRef("pk"))), room=OuterRef("room"))
        allowed |= Q(room__in=seats.values("room")) & Q(Exists(sat))
    return replayable_runs().filter(allowed).select_related("room")


def seats_of(run: Run) -> QuerySet[Seat]:
    return run.room.seats.filter(_seated_in(run.pk)).select_related("person")


def viewer_of(request: HttpRequest, run: int, seat: int | None = None) -> Viewer:
    """Only a trainer chooses a `seat`. To anyone without the right, the replay does not exist."""
    found = get_object_or_404(open_runs(request), pk=run)
    trainer = auth.get_user(request).pk
    if trainer is not None and found.room.trainer_id == trainer:
        return Viewer(found, None if seat is None else get_object_or_404(seats_of(found), pk=seat), is_trainer=True)
    if seat is not None:
        raise Http404
    return Viewer(found, get_object_or_404(found.room.seats, person=identity.current_person(request)), is_trainer=False)


def _seated_in(run: int | OuterRef) -> Exists:
    """Whether a seat took part in the run. A room keeps its seats from run to run, so only the journal knows."""
    admitted = Concat(Value('"who":{"name":"'), OuterRef("user"), Value('"'), output_field=TextField())
    return Exists(
        Page.objects.filter(Q(number=0, run__room__owner=OuterRef("person")) | Q(entries__contains=admitted), run=run)
    )
