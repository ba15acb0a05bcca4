"""One run of a room in memory: the simulation, its blotter, its pace, and what is not yet on disk."""

import contextlib
import gc
import logging
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple, cast

from django.db import DatabaseError
from msgspec import Struct

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.sessions.timetable import next_change
from engine.market.state.packing import pack, unpack
from engine.reference.terms import Role
from engine.reference.times import SECOND
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario
from engine.training.simulation import MarkedSimulation
from workstation.journal import snapshots, store
from workstation.journal.models import Run
from workstation.journal.store import Commit, DamagedJournal, Pace
from workstation.rooms.blotter import Blotter, SavedBlotter
from workstation.rooms.limits import MOST_ORDERS
from workstation.rooms.models import FIRMS_ACCOUNTS, Seat

log = logging.getLogger(__name__)

MANY_OBJECTS = 200_000
SPEEDS = (1, 2, 5, 10, 30, 60)


class Occupant(NamedTuple):
    name: str
    user: cmd.User
    removed: bool
    inactivates: bool = False


Roster = dict[str, Occupant]  # by the engine's name for the user


class _SavedRun(Struct):
    venue: bytes
    blotter: SavedBlotter
    refs: dict[str, int]
    steps_played: int
    step_times: list[int]


class RoomState:
    def __init__(self, run: Run, scenario: Scenario | None = None) -> None:
        self.room, self.run = run.room_id, run.pk
        self.start = run.start
        self.simulation = MarkedSimulation(scenario or read_scenario(run.scenario), run.seed)
        self.venue = self.simulation.venue
        self.blotter = Blotter(frozenset(user.name for user in self.simulation.bots.users))
        self.pace = self._saved_pace = Pace(run.running, run.speed)
        self.roster: Roster = {}
        self.present: Counter[str | None] = Counter()  # open screens by user
        self.bound_for: int | None = None  # the time to which the clock is hurrying
        self.in_trouble = False  # the last commit failed
        self._unsaved: list[JournalEntry] = []
        self._saved_clock = run.clock
        self.pages = 0
        self.writer = run.writer
        self.since_snapshot = 0  # entries

    @classmethod
    def rebuild(cls, run: Run) -> "RoomState":
        """Rebuild a run from its journal, or begin it if it has none. This blocks."""
        state = cls(run)
        if snapshot := snapshots.read(run.pk):
            try:
                state.pages, clock, saved = snapshot
                state.load(saved, max(clock, run.clock))
            except Exception:
                log.exception("the snapshot of run %s cannot be read, and its journal is read instead", run.pk)
                state = cls(run)
        for clock, entries in store.pages(run.pk, state.pages):
            state.restore(entries, max(clock, run.clock))
            state.pages += 1
            state.since_snapshot += len(entries)
        if not state.pages:
            state.simulation.open()
            state.run_until(run.start)
            if state.simulation.scenario.tasks:
                state.begin_task(0)
        state._saved_clock = state.clock
        return state

    @property
    def clock(self) -> int:
        return self.simulation.clock

    def restore(self, entries: list[JournalEntry], clock: int) -> None:
        self.simulation.restore(entries, clock)
        for entry in entries:
            self.blotter.follow(entry)

    def submit(self, command: cmd.Command, request: str | None = None, message: str | None = None) -> JournalEntry:
        """Raises a `Refusal`, which is not journalled, for what cannot reach the exchange."""
        if command.user is not None:
            self.require_site()
        if isinstance(command, cmd.Enter) and len(self.venue.orders.of_user.get(command.user or "", ())) >= MOST_ORDERS:
            raise Refusal("risk_limit", "too_many_orders", largest=MOST_ORDERS)
        entry = self.simulation.submit(command, request=request, message=message)
        self._collect()
        return entry

    @property
    def site_is_lost(self) -> bool:
        """In the disaster recovery drill, members are cut off."""
        return self.venue.schedule.site_lost is not None

    def require_site(self) -> None:
        if self.site_is_lost:
            raise Refusal("not_allowed_in_state", "site_is_lost")

    def run_until(self, to: int) -> None:
        self.simulation.run_until(to)
        self._collect()

    def skip_state(self) -> None:
        self.simulation.skip_state()
        self._collect()

    def hurry(self) -> bool:
        """Go one change of state nearer to `bound_for`, so that a jump of weeks never holds the server up."""
        if self.bound_for is not None:
            self.run_until(min(self.bound_for, next_change(self.venue)))
            if self.clock >= self.bound_for:
                self.bound_for = None
        return self.bound_for is not None

    def begin_task(self, number: int) -> None:
        self.simulation.begin_task(number)
        self._collect()

    def seat(self, roster: Roster) -> None:
        """Bring the engine's users into line with the stored seats."""
        for name, occupant in roster.items():
            if occupant.removed and name in self.venue.members.users:
                self.submit(cmd.RemoveUser(self.clock, None, name))
            elif not occupant.removed and self.venue.members.users.get(name) != occupant.user:
                self.submit(cmd.SetUser(self.clock, None, occupant.user))
                member = occupant.user.member
                for number, kind in FIRMS_ACCOUNTS.items():
                    if number in occupant.user.accounts and (member, number) not in self.venue.members.accounts:
                        self.submit(cmd.SetAccount(self.clock, None, Account(member, number, kind)))
        for name in self.roster.keys() - roster.keys():
            self.submit(cmd.RemoveUser(self.clock, None, name))
        self.roster = roster

    def stop_in_trouble(self) -> None:
        self.pace = self._saved_pace = self.pace._replace(running=False)
        self.in_trouble = True

    def name_of(self, user: str) -> str:
        return self.roster[user].name if user in self.roster else user.removeprefix("@")

    def take_commit(self) -> Commit | None:
        """What must reach the disk before anything more is shown: entries, a new pace, or the clock's next second."""
        pace = self.pace if self.pace != self._saved_pace else None
        if not self._unsaved and pace is None and self.clock // SECOND == self._saved_clock // SECOND:
            return None
        commit = Commit(self.run, self.pages, self.clock, self._unsaved, pace, self.writer)
        self.since_snapshot += len(self._unsaved)
        self.pages += bool(self._unsaved)
        self._unsaved, self._saved_pace, self._saved_clock = [], self.pace, self.clock
        return commit

    def save(self) -> bytes:
        """All that the journal has made of the run, but for the marks of its tasks."""
        simulation = self.simulation
        blotter = self.blotter.save(self.venue.orders)
        return pack(
            _SavedRun(self.venue.save(), blotter, simulation.refs, simulation.steps_played, simulation.step_times)
        )

    def load(self, data: bytes, clock: int) -> None:
        """Make a new state what a saved one was."""
        simulation = self.simulation
        with _collector_paused():
            saved = unpack(data, _SavedRun)
            self.venue.load(saved.venue)
            self.blotter = saved.blotter.load(self.venue.orders)
        simulation.refs.update(saved.refs)
        simulation.set_step_times(saved.step_times)
        simulation.steps_played, simulation.clock = saved.steps_played, clock

    def _collect(self) -> None:
        for entry in self.simulation.take_entries():
            self.blotter.follow(entry)
            self._unsaved.append(entry)


def take_snapshot(run: str) -> None:
    """A run that has been deleted meanwhile, or a full disk, only means that there is none."""
    with contextlib.suppress(Run.DoesNotExist, DatabaseError, DamagedJournal):
        gc.disable()
        state = RoomState.rebuild(Run.objects.get(pk=run))
        snapshots.write(state.run, state.pages, state.clock, state.save())


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """The garbage collector would walk a large state many times over while that grows, and again afterwards."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > MANY_OBJECTS:
            gc.freeze()
        if enabled:
            gc.enable()


def read_roster(room: int) -> Roster:
    seats = Seat.objects.filter(room=room).order_by("pk")
    return {
        user: Occupant(name, cmd.User(user, member, cast(Role, role), tuple(accounts), partition=partition), *flags)
        for user, name, member, role, accounts, partition, *flags in seats.values_list(
            "user", "person__name", "member", "role", "accounts", "partition", "removed", "inactivates"
        )
    }
