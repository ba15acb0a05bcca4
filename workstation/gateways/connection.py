"""A client's TCP connection, cut into frames. It bounds what a client can make the server hold or do."""

import asyncio
import contextlib
import logging
from collections import deque
from collections.abc import Awaitable, Callable
from time import monotonic
from typing import ClassVar, NamedTuple, cast

from workstation.gateways.layout import Malformed
from workstation.rooms.live import RoomUnavailable
from workstation.web.capacity import capacity

log = logging.getLogger(__name__)

ALLOWANCE = 500  # messages a second; those beyond it are refused
FLOOD = 5000  # messages in a second, or waiting, at which the client is dropped
LOGIN_SECONDS = 30
STALLED_SECONDS = 15  # for a client that does not read
SILENT_SECONDS = 15
CLOSING_SECONDS, REFUSED_SECONDS = 300, 5  # for a client to read the last of its data, if it signed in and if not
MOST_IGNORED = 2**20  # bytes that a client may send once nothing more is taken
MOST_CONNECTIONS = 2000
MOST_NOT_SIGNED_IN = 300  # connections from one address
POLL = 0.2
_CLOSED = "The client closed the connection"


class Hangup(Exception):
    """The conversation is over. The argument says why, for the client and the trainer."""


class Frame(NamedTuple):
    raw: bytes
    over_limit: bool  # it came after this second's ALLOWANCE was spent


Cutter = Callable[[bytearray], bytes | None]  # takes the first whole frame off a buffer
Handler = Callable[["Connection"], Awaitable[None]]


class Connection(asyncio.Protocol):
    _all: ClassVar[set["Connection"]] = set()

    def __init__(self, cut: Cutter, handler: Handler) -> None:
        self.inbox: deque[Frame] = deque()
        self.fault = ""  # why nothing more will come
        self.malformed = self.signed_in = False
        self.heard = self.spoke = self._second = monotonic()
        self.longest_silence: float = SILENT_SECONDS
        self._cut, self._handler = cut, handler
        self._buffer = bytearray()
        self._count = self._ignored = 0
        self._client_closed = False
        self._news, self._writable = asyncio.Event(), asyncio.Event()
        self._writable.set()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self.address: str = (transport.get_extra_info("peername") or ("",))[0]
        not_signed_in = sum(other.address == self.address and not other.signed_in for other in self._all)
        fits = capacity.admits_line() and capacity.free > 0
        if not fits or len(self._all) >= MOST_CONNECTIONS or not_signed_in >= MOST_NOT_SIGNED_IN:
            self._transport.abort()
        else:
            self._all.add(self)
            capacity.connections.add(self)
            capacity.lines.add(self)
            self._task = asyncio.create_task(self._live())

    def data_received(self, data: bytes) -> None:
        if self.fault:
            self.heard, self._ignored = monotonic(), self._ignored + len(data)
            if self._ignored > MOST_IGNORED:
                self._transport.abort()
            return
        self._buffer += data
        if (now := monotonic()) - self._second >= 1:
            self._second, self._count = now, 0
        try:
            while not self.fault and (raw := self._cut(self._buffer)) is not None:
                self.heard, self._count = now, self._count + 1
                self.inbox.append(Frame(raw, self._count > ALLOWANCE))
                if max(self._count, len(self.inbox)) > FLOOD:
                    self.inbox.clear()
                    self.fault = "Far too many messages"
        except Malformed as error:
            self.fault, self.malformed = str(error), True
        self.wake()

    def eof_received(self) -> bool:
        """The client has closed its side. What it sent before is still answered."""
        self.fault, self._client_closed = self.fault or _CLOSED, True
        self.wake()
        return True

    def connection_lost(self, error: Exception | None) -> None:
        capacity.connections.discard(self)
        capacity.lines.discard(self)
        self.fault, self._client_closed = self.fault or _CLOSED, True
        self._writable.set()
        self.wake()

    def pause_writing(self) -> None:
        self._writable.clear()

    def resume_writing(self) -> None:
        self._writable.set()

    @property
    def lost(self) -> bool:
        return self.fault == _CLOSED

    @property
    def is_silent(self) -> bool:
        return monotonic() - self.heard > self.longest_silence

    def wake(self) -> None:
        self._news.set()

    async def wait(self) -> None:
        """Wait until there may be work. Raises `Hangup` once a connection that has ended has no frames left."""
        if self.fault and not self.inbox:
            raise Hangup(self.fault)
        await self._pause(0 if self.inbox else POLL)

    async def first(self, wanted: Callable[[bytes], bool] = lambda raw: True) -> bytes:
        """The first frame that is `wanted`, which must come soon after connecting."""
        deadline = monotonic() + LOGIN_SECONDS
        while monotonic() < deadline:
            while self.inbox:
                if wanted(raw := self.inbox.popleft().raw):
                    return raw
            await self.wait()
        raise Hangup("No login came")

    async def send(self, data: bytes) -> None:
        if self._transport.is_closing():
            return
        self.spoke = monotonic()
        self._transport.write(data)
        try:
            async with asyncio.timeout(STALLED_SECONDS):
                await self._writable.wait()
        except TimeoutError:
            self._transport.abort()
            raise Hangup("The client does not read") from None

    async def _pause(self, seconds: float) -> None:
        """Until there is news, or for so long."""
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._news.wait()
        self._news.clear()
        await asyncio.sleep(0)

    async def _serve(self) -> None:
        try:
            await self._handler(self)
        except (Hangup, Malformed, RoomUnavailable):
            pass
        except Exception:
            log.exception("a gateway connection failed")

    async def _linger(self) -> None:
        """End our side, and wait for the client to end its own.

        A closed socket answers a heartbeat with a reset, which throws away all that the client has not read yet.
        """
        self.fault, self.heard = self.fault or "The server closed the connection", monotonic()
        self.inbox.clear()
        deadline = monotonic() + (CLOSING_SECONDS if self.signed_in else REFUSED_SECONDS)
        with contextlib.suppress(OSError):
            self._transport.write_eof()
            while not (self._client_closed or self.is_silent) and monotonic() < deadline:
                await self._pause(POLL)

    async def _live(self) -> None:
        try:
            await self._serve()
            await self._linger()
        finally:
            self._all.discard(self)
            self._transport.close()
            asyncio.get_running_loop().call_later(STALLED_SECONDS, self._transport.abort)
