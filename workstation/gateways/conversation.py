"""What a signed-in FIX or OUCH connection does, whatever its protocol.

Its reports are a function of the journal, in which each of its commands stands with the message that gave it. The
session stores how far it has reported, so a crash between the two commits neither loses a report nor doubles one.
"""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.reference.editions import Market
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.catalogue import Code, Rejection
from workstation.gateways.connection import Connection, Frame, Hangup
from workstation.gateways.conventions import Books
from workstation.gateways.credentials import Login
from workstation.gateways.layout import Malformed
from workstation.gateways.log import Log
from workstation.journal import store
from workstation.rooms import threads
from workstation.rooms.attendance import Attendance
from workstation.rooms.live import RoomUnavailable
from workstation.rooms.state import RoomState

T = TypeVar("T")
M = TypeVar("M")
M_co = TypeVar("M_co", covariant=True)
BATCH = 50  # messages taken between two saves


class Reporter(Protocol[M_co]):
    def follow(self, entry: JournalEntry) -> Iterable[M_co]:
        """What the client is told of this entry."""


class Conversation(ABC, Generic[M]):
    _open: ClassVar[dict[tuple[int, str], "Conversation[Any]"]] = {}
    log: Log
    books: Books
    market: Market
    reporter: Reporter[M]

    def __init__(self, connection: Connection, login: Login, service: str, *, trades: bool = True) -> None:
        self.connection, self.login = connection, login
        self._key = (login.credential, service)
        self._attendance = Attendance(login.room, connection.wake, login.identity, login.user if trades else None)
        self._outbox: list[bytes] = []
        self._over = asyncio.Event()
        self._replaced = False

    @abstractmethod
    def new_reporter(self, venue: Venue) -> Reporter[M]:
        """What turns the journal into this protocol's messages. It is called on the room's own task."""

    @abstractmethod
    async def greet(self, missed: list[M]) -> None:
        """Answer the login, and `catch_up` with what has happened since the last connection."""

    @abstractmethod
    async def receive(self, frame: Frame) -> None: ...

    @abstractmethod
    def send(self, message: M) -> None: ...

    @abstractmethod
    async def keep_alive(self) -> None: ...

    @abstractmethod
    async def log_out(self, why: str) -> None: ...

    def begin_run(self) -> None:
        """Start from the journal's first page, as the room has started again since this session last reported."""
        self.log.session.run, self.log.session.page = self._attendance.run, 0

    @property
    def clock(self) -> int:
        return self._attendance.clock

    @property
    def is_already_connected(self) -> bool:
        earlier = self._open.get(self._key)
        return earlier is not None and not earlier.connection.fault

    async def serve(self) -> None:
        """Serve the client until either side hangs up. An earlier connection of the same session is ended first."""
        while earlier := self._open.get(self._key):
            earlier._replaced = True
            earlier.connection.wake()
            await earlier._over.wait()
        self._open[self._key], self.connection.signed_in = self, True
        try:
            self.log = await Log.open(*self._key)
            await self._converse()
        finally:
            self._attendance.dismiss()
            del self._open[self._key]
            self._over.set()

    def catch_up(self, missed: list[M]) -> None:
        for message in missed:
            self.send(message)
        self.log.session.page = self._attendance.first_page

    def write(self, data: bytes) -> None:
        self._outbox.append(data)

    def unsend(self) -> None:
        """Drop what waits to be written. It keeps its numbers, so the client can still ask for it."""
        self._outbox.clear()

    async def flush(self) -> None:
        await self.log.save()
        data, self._outbox = b"".join(self._outbox), []
        if data:
            await self.connection.send(data)

    async def read(self, look: Callable[[RoomState], T]) -> T:
        seen = await self._attendance.room.read(look)
        self._report()
        return seen

    async def submit(self, raw: bytes, translate: Callable[[Venue, int], cmd.Command]) -> JournalEntry:
        """Give the room one command, and report what came of it. `translate` may raise a `Rejection`."""

        def work(state: RoomState) -> JournalEntry | Exception:
            try:
                if state.run != self._attendance.run:
                    raise Rejection(Code.GEN_CDC_INT_CLOSED, "The room has started again")
                command = translate(state.venue, state.clock)
            except Exception as error:  # one that escaped would fail the whole room's batch
                return error
            try:
                return state.submit(command, message=raw.decode("latin-1"))
            except Refusal as refusal:
                if refusal.reason.rule == "site_is_lost":
                    return Rejection(Code.GEN_CDC_INT_CLOSED, "The exchange's site is lost")
                return Rejection(Code.RX_PRETRADE_BREACH, "The user has too many live orders")

        try:
            outcome = await self._attendance.room.change(work)
        except RoomUnavailable:
            outcome = Rejection(Code.GEN_CDC_INT_CLOSED, "The request could not be saved, and had no effect")
        self._report()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    async def _converse(self) -> None:
        await self._attendance.begin(self._look)
        if self.log.session.run != self._attendance.run:
            self.begin_run()
        missed = await threads.query(self._missed)
        try:
            await self.greet(missed)
            while True:
                await self._turn()
        except (Hangup, Malformed, RoomUnavailable) as hangup:
            why = "The room is not available" if isinstance(hangup, RoomUnavailable) else str(hangup)
            self.log.note(why)
            await self.log_out(why)
            await self.flush()

    async def _turn(self) -> None:
        self._report()
        if self._replaced or self._attendance.ended:
            raise Hangup("This user has signed in again" if self._replaced else "The room has closed this session")
        for _ in range(min(BATCH, len(self.connection.inbox))):
            if self.connection.inbox:
                await self.receive(self.connection.inbox.popleft())
        await self.keep_alive()
        await self.flush()
        await self.connection.wait()

    def _look(self, state: RoomState) -> None:
        if self.login.user not in state.venue.members.users:
            raise Hangup("This user has no seat in the room")
        self.books, self.market = Books.of(state.venue), state.venue.edition.market
        self.reporter = self.new_reporter(state.venue)

    def _missed(self) -> list[M]:
        """The reports since the last connection. The reporter reads the whole run, to know the earlier orders."""
        run, missed = self._attendance.run, list[M]()
        names = (self.login.user, self.login.member, ev.DayBegan.__name__)
        for number, entries in store.pages_naming(run, names, before=self._attendance.first_page):
            reports = [message for entry in entries for message in self.reporter.follow(entry)]
            missed += reports if number >= self.log.session.page else ()
        return missed

    def _report(self) -> None:
        while self._attendance.commits:
            commit = self._attendance.commits.popleft()
            for entry in commit.entries:
                for event in entry.events:
                    if isinstance(event, ev.Listed | ev.Respecified):
                        self.books.add(event.contract)
                for message in self.reporter.follow(entry):
                    self.send(message)
            self.log.session.page = commit.page + 1
