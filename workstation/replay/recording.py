"""A run's journal, arranged so that any moment of it can be rebuilt quickly. Everything here blocks.

A place in it is a count of entries. The entries are kept in reels, each with the state at its beginning, so a seek
follows one reel's events at most. All who replay a run share its recording, which only ever grows.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache, partial
from threading import Lock
from typing import NamedTuple
from weakref import WeakValueDictionary

from msgspec import json
from msgspec.structs import replace

from engine.market import events as ev
from engine.market import visibility
from engine.market.commands import User
from engine.market.rights import rights_of
from engine.matching.order import Order
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import read_scenario
from workstation.journal import store
from workstation.journal.models import Run
from workstation.rooms.state import RoomState

REEL = 3000  # entries

_PUBLIC = (
    ev.StateChanged,
    ev.Indicated,
    ev.AuctionHeld,
    ev.Traded,
    ev.InterludeChanged,
    ev.AuctionCalled,
    ev.IndexBreakerTripped,
    ev.SiteChanged,
    ev.BreakerSet,
    ev.Offered,
    ev.HaltChanged,
    ev.LimitsSet,
    ev.Settled,
    ev.StateMoved,
    ev.MemberSuspended,
    ev.TradeCancelled,
    ev.DepthRevealed,
    ev.Announced,
)


class Reel(NamedTuple):
    before: bytes  # the saved state
    entries: bytes


class Extent(NamedTuple):
    entries: int
    clock: int


class Index:
    """The places that a viewer can step to. Each is the count just after an entry."""

    def __init__(self) -> None:
        self.public: list[int] = []
        self.private: defaultdict[str, list[int]] = defaultdict(list)  # what one user saw besides
        self.orders: defaultdict[str | None, list[int]] = defaultdict(list)  # by owner; None is anyone but a bot
        self.seatings: defaultdict[str, list[int]] = defaultdict(list)  # a user's comings and goings, in turn
        self.states: list[tuple[int, str]] = []


class Recording:
    def __init__(self, run: Run) -> None:
        self.run = run.pk
        self.times: list[int] = []  # of each entry
        self.index = Index()
        self.start = Extent(0, run.start)  # the first page sets the room up, before anyone can look
        self.scenario = read_scenario(run.scenario)
        self._new_state = partial(RoomState, run, replace(self.scenario, tasks=()))  # a replay marks nothing
        self._state = self._new_state()
        self._bots = {user.name for user in self._state.simulation.bots.users}
        self._overseers: dict[str, User] = {}
        self._reels: list[Reel] = []
        self._before, self._latest = self._state.save(), list[JournalEntry]()  # the reel that is being filled
        self._pages = 0
        self._lock = Lock()

    def catch_up(self) -> Extent:
        """Read the pages that are new, and say how far the run has been saved."""
        with self._lock:
            saved = Run.objects.values_list("clock", flat=True).get(pk=self.run)
            for clock, entries in store.pages(self.run, self._pages):
                for entry in entries:
                    self._add(entry)
                if not self._pages:
                    self.start = Extent(len(self.times), clock)
                self._pages += 1
                saved = max(saved, clock)
            return Extent(len(self.times), max(saved, self.start.clock, *self.times[-1:]))

    def rebuilt(self, to: Extent, since: tuple[RoomState, int] | None = None) -> RoomState:
        """`since` is a state with its count. It is moved on and returned, if that is the shorter way."""
        if since is None or not to.entries - REEL <= since[1] <= to.entries:
            with self._lock:
                n = to.entries // REEL
                saved = self._reels[n].before if n < len(self._reels) else self._before
            since = self._new_state(), n * REEL
            since[0].load(saved, to.clock)
        state, count = since
        state.restore(list(self.entries(count, to.entries)), to.clock)
        return state

    def entries(self, first: int, end: int) -> Iterator[JournalEntry]:
        while first < end:
            n, offset = divmod(first, REEL)
            with self._lock:
                reel = _decoded(self._reels[n].entries) if n < len(self._reels) else self._latest
            yield from reel[offset : offset + end - first]
            first = (n + 1) * REEL

    def _add(self, entry: JournalEntry) -> None:
        venue = self._state.venue
        touched = {e.order.contract for e in entry.events if isinstance(e, ev.OrderEvent)} & venue.listings.keys()
        shown = [(book, book.version) for code in touched if (book := visibility.book(venue, venue.listings[code]))]
        self._state.restore([entry], entry.command.at)
        self.times.append(max(entry.command.at, venue.now, *self.times[-1:]))
        if any(book.version != version for book, version in shown):
            _put(self.index.public, len(self.times))
        for event in entry.events:
            self._note(event, len(self.times))
        self._latest.append(entry)
        if len(self._latest) == REEL:
            self._reels.append(Reel(self._before, json.encode(self._latest)))
            self._before, self._latest = self._state.save(), []

    def _note(self, event: ev.AnyEvent, place: int) -> None:
        index = self.index
        if isinstance(event, _PUBLIC):
            _put(index.public, place)
        if isinstance(event, ev.OrderEvent | ev.Applied | ev.Decided):
            self._note_order(event.order, place)
        elif isinstance(event, ev.Traded):
            self._note_order(event.buy, place)
            self._note_order(event.sell, place)
        elif isinstance(event, ev.Refused) and event.user is not None and event.user not in self._bots:
            for places in (index.private[event.user], index.orders[event.user], index.orders[None]):
                _put(places, place)
        elif isinstance(event, ev.StateChanged) and not (index.states and index.states[-1][0] == place):
            index.states.append((place, event.state))
        elif isinstance(event, ev.UserSet):
            self._note_user(event.who, place)
        elif isinstance(event, ev.UserRemoved):
            self._overseers.pop(event.name, None)
            index.seatings[event.name].append(place)

    def _note_order(self, order: Order, place: int) -> None:
        if order.user in self._bots:
            return
        index, venue = self.index, self._state.venue
        for places in (index.private[order.user], index.orders[order.user], index.orders[None]):
            _put(places, place)
        for user in self._overseers.values():
            if visibility.sees_order(venue, user, order):
                _put(index.private[user.name], place)

    def _note_user(self, user: User, place: int) -> None:
        self._overseers.pop(user.name, None)
        if user.name not in self._bots and rights_of(self._state.venue, user).see != "own":
            self._overseers[user.name] = user
        if len(self.index.seatings[user.name]) % 2 == 0:
            self.index.seatings[user.name].append(place)
        _put(self.index.private[user.name], place)


_recordings: WeakValueDictionary[int, Recording] = WeakValueDictionary()


def recording_of(run: Run) -> Recording:
    return _recordings.get(run.pk) or _recordings.setdefault(run.pk, Recording(run))


@lru_cache(8)
def _decoded(reel: bytes) -> list[JournalEntry]:
    return store.decode(reel)


def _put(places: list[int], place: int) -> None:
    if not places or places[-1] != place:
        places.append(place)
