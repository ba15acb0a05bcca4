"""A new room whose journal is another run's, up to a moment. The original is only read."""

import secrets

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from msgspec.structs import replace

from engine.simulation.journal_entry import JournalEntry
from engine.simulation.writing import write_scenario
from workstation.accounts.models import Person
from workstation.i18n.language import N_
from workstation.journal import store
from workstation.journal.models import Run
from workstation.replay import secrecy
from workstation.replay.recording import REEL, recording_of
from workstation.replay.timeline import Moment, Timeline
from workstation.replay.viewers import Viewer
from workstation.rooms.codes import free_join_code
from workstation.rooms.models import Room, Seat
from workstation.rooms.state import RoomState

MOST_FORKS = 20


def forks_of(person: Person) -> QuerySet[Room]:
    """A person's forks. A fork has a name, and the room that Practise uses has none."""
    return person.rooms.filter(kind="practice").exclude(name="")


class Fork:
    """Making one checks the right and gathers the journal, and `open` stores it. Both block."""

    def __init__(self, viewer: Viewer, moment: Moment) -> None:
        self._viewer, self._run = viewer, viewer.run
        self._recording = recording = recording_of(viewer.run)
        timeline = Timeline(recording, viewer.user)
        place = timeline.place(timeline.settled(moment))
        self.then = recording.rebuilt(place)
        self._scenario = replace(recording.scenario, tasks=(), student=None)
        self._seed = viewer.run.seed
        self._entries = [
            replace(entry, task=None, request=None, message=None) for entry in recording.entries(0, place.entries)
        ]
        if viewer.seat and not viewer.is_trainer:
            if forks_of(viewer.seat.person).count() >= MOST_FORKS:
                raise PermissionDenied(N_("You have as many forks as one person can keep. Delete one under Replays."))
            if self._run.room.trainer_id or self._run.room.owner_id != viewer.seat.person_id:
                self._keep_secrets(viewer.seat, recording.rebuilt(timeline.saved))

    @transaction.atomic
    def open(self, name: str) -> Room:
        viewer, original = self._viewer, self._run.room
        if viewer.seat and not viewer.is_trainer:
            room = Room.objects.create(kind="practice", name=name, owner=viewer.seat.person)
            seats = [viewer.seat]
        else:
            code = free_join_code()
            room = Room.objects.create(
                kind="class", name=name, trainer=original.trainer, klass=original.klass, code=code
            )
            seats = list(original.seats.order_by("pk")) if original.replay == "all" else []  # an exam stays private
        Seat.objects.bulk_create(self._as_it_was(seat, room) for seat in seats)
        unchanged = self._scenario == self._recording.scenario
        source = self._run.scenario if unchanged else write_scenario(self._scenario)
        times = {"start": self._run.start, "clock": self.then.clock}
        self._write(room.runs.create(scenario=source, market=self._run.market, seed=self._seed, **times))
        return room

    def _keep_secrets(self, seat: Seat, ending: RoomState) -> None:
        run, scenario, venue = self._run, self._recording.scenario, self.then.venue
        twins = secrecy.live_twins(run, seat)
        if secrecy.shows_hidden_book(run, scenario, venue, ending.venue, twins):
            raise PermissionDenied(
                N_(
                    "The class is still in this opening, and a fork would show its hidden orders and its secret end. "
                    "You can fork it once the auction has been held, or the trainer starts a different opening."
                )
            )
        self._scenario = secrecy.known_part(self._scenario, ending)
        self._entries = list(secrecy.for_student(self._entries, seat.user))
        if scenario.seed is not None or any(twin.seed == run.seed for twin in twins):
            self._seed = secrets.randbits(62)  # the seed foretells the bots, the prices and tomorrow's secret end
            self._entries = [secrecy.with_new_secret_end(entry, ending.clock) for entry in self._entries]
            self._entries.append(secrecy.without_hidden_orders(self.then, ending.venue, seat.user))

    def _as_it_was(self, seat: Seat, room: Room) -> Seat:
        user = self.then.venue.members.users.get(seat.user) or seat
        fields = {"member": user.member, "role": user.role, "accounts": user.accounts, "removed": seat.removed}
        fields["partition"] = seat.partition
        return Seat(room=room, person_id=seat.person_id, user=seat.user, **fields)

    def _write(self, run: Run) -> None:
        first, start = self._recording.start
        pages: list[tuple[int, list[JournalEntry]]] = [(start, self._entries[:first])]
        pages += [(run.clock, self._entries[n : n + REEL]) for n in range(first, len(self._entries), REEL)]
        for number, (clock, entries) in enumerate(page for page in pages if page[1]):
            store.write(store.Commit(run.pk, number, clock, entries, None))
        run.save(update_fields=("clock",))
