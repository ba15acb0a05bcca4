"""The feed over MoldUDP64: one room's, to the address that the server was given, with answers to re-requests."""

import asyncio
import contextlib
import logging
from collections import deque
from time import monotonic
from typing import Any, cast

from workstation.gateways import mold
from workstation.gateways.conventions import session_name
from workstation.gateways.itch.publisher import Publisher
from workstation.gateways.models import Broadcast
from workstation.rooms import hub, threads
from workstation.rooms.live import RoomUnavailable

log = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 1
REWINDS_A_SECOND = 500  # from all addresses together, as an answer is far larger than its request
_AT_MOST = mold.LARGEST // 7  # messages in a packet


class Broadcaster(asyncio.DatagramProtocol):
    def __init__(self, address: tuple[str, int]) -> None:
        self._address = address
        self._publisher: Publisher | None = None
        self._news = asyncio.Event()
        self._rewinds: deque[float] = deque(maxlen=REWINDS_A_SECOND)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.DatagramTransport, transport)
        self._task = asyncio.create_task(self._live())

    def datagram_received(self, data: bytes, address: tuple[str | Any, int]) -> None:
        publisher, rewinds = self._publisher, self._rewinds
        if (
            publisher is None
            or len(data) != mold.HEADER.size
            or (len(rewinds) == rewinds.maxlen and monotonic() - rewinds[0] < 1)
        ):
            return
        session, number, count = mold.HEADER.unpack(data).values()
        if session == session_name(publisher.run) and (messages := publisher.tape.read(number, min(count, _AT_MOST))):
            rewinds.append(monotonic())
            self._transport.sendto(mold.packet(session, number, messages)[0], address)

    async def _live(self) -> None:
        while True:
            try:
                if (room := await _on_the_air()) and await hub.may_open(room):
                    async with Publisher.subscribe(room, self._news.set) as self._publisher:
                        await self._publish(room, self._publisher)
            except RoomUnavailable:
                pass
            except Exception as error:
                log.error("the feed could not be published: %s", error)
            await asyncio.sleep(HEARTBEAT_SECONDS)

    async def _publish(self, room: int, publisher: Publisher) -> None:
        """Send the feed from the present on. A listener re-requests what came before."""
        session, number, beat = session_name(publisher.run), publisher.tape.next, 0.0
        while not publisher.ended:
            while number < publisher.tape.next:
                packet, count = mold.packet(session, number, publisher.tape.read(number, _AT_MOST))
                self._transport.sendto(packet, self._address)
                number += count
                await asyncio.sleep(0)
            if monotonic() - beat >= HEARTBEAT_SECONDS:
                self._transport.sendto(mold.packet(session, number)[0], self._address)
                beat = monotonic()
                if await _on_the_air() != room:
                    return
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), beat + HEARTBEAT_SECONDS - monotonic())
            self._news.clear()
        for _ in range(3 if await publisher.is_over() else 0):  # a datagram can be lost
            self._transport.sendto(mold.end(session, number), self._address)
            await asyncio.sleep(0.2)


async def _on_the_air() -> int | None:
    return await threads.query(Broadcast.objects.values_list("room", flat=True).last)
