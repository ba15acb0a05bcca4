"""A live room's feed, made once for all who listen to it, and only while someone does."""

import asyncio
import contextlib
import logging
import tempfile
from array import array
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from itertools import islice, pairwise
from time import monotonic
from typing import ClassVar

from workstation.gateways import soup_connection
from workstation.gateways.itch.feed import Feed
from workstation.journal import store
from workstation.rooms import threads
from workstation.rooms.attendance import Attendance
from workstation.rooms.live import RoomUnavailable

log = logging.getLogger(__name__)

IN_MEMORY = 2**20  # bytes of messages; the rest wait in a temporary file
LINGER = 60  # seconds after the last listener


class Tape:
    """Messages by number, from 1."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(IN_MEMORY)  # noqa: SIM115
        self._ends = array("Q", [0])

    @property
    def next(self) -> int:
        return len(self._ends)

    def add(self, messages: list[bytes]) -> None:
        self._file.seek(self._ends[-1])
        self._file.write(b"".join(messages))
        for message in messages:
            self._ends.append(self._ends[-1] + len(message))

    def read(self, first: int, most: int) -> list[bytes]:
        ends = self._ends[first - 1 : first + most] if 0 < first < self.next else []
        self._file.seek(ends[0] if ends else 0)
        return [self._file.read(end - start) for start, end in pairwise(ends)]


class Publisher:
    _all: ClassVar[dict[int, "Publisher"]] = {}
    feed: Feed

    def __init__(self, room: int) -> None:
        self.tape = Tape()
        self.listeners: set[Callable[[], None]] = set()  # each is called when there is news
        self._news, self._ready = asyncio.Event(), asyncio.Event()
        self._attendance = Attendance(room, self._news.set)
        self._task = asyncio.create_task(self._live(room))

    @classmethod
    @asynccontextmanager
    async def subscribe(cls, room: int, wake: Callable[[], None]) -> AsyncIterator["Publisher"]:
        if room not in cls._all or cls._all[room].ended:
            cls._all[room] = cls(room)
        publisher = cls._all[room]
        publisher.listeners.add(wake)
        try:
            await publisher._ready.wait()
            if publisher.ended:
                raise RoomUnavailable("not_saved")
            yield publisher
        finally:
            publisher.listeners.discard(wake)

    @property
    def run(self) -> int:
        return self._attendance.run

    @property
    def ended(self) -> bool:
        return self._attendance.ended

    async def is_over(self) -> bool:
        return await soup_connection.is_over(self._attendance.room.room, self.run)

    async def _live(self, room: int) -> None:
        try:
            self.feed = await self._attendance.begin(lambda state: Feed(state.venue.edition), watching=False)
            await threads.query(self._catch_up)
            self._ready.set()
            heard = monotonic()
            while not self.ended and monotonic() - heard < LINGER:
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self._news.wait(), LINGER)
                self._news.clear()
                self._follow()
                heard = monotonic() if self.listeners else heard
        except RoomUnavailable:
            pass
        except Exception:
            log.exception("the feed of room %s cannot go on", room)
        finally:
            self._attendance.dismiss()
            self._ready.set()
            self._follow()
            if self._all.get(room) is self:
                del self._all[room]

    def _catch_up(self) -> None:
        for _, entries in islice(store.pages(self.run), self._attendance.first_page):
            for entry in entries:
                self.tape.add(self.feed.follow(entry))

    def _follow(self) -> None:
        while self._attendance.commits and not self.ended:
            for entry in self._attendance.commits.popleft().entries:
                self.tape.add(self.feed.follow(entry))
        for wake in self.listeners:
            wake()
