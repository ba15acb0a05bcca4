"""Keep under the system's ceiling on connections: past it Windows ends the process, and other systems fail pages.

A browser holds six connections besides its socket. Once half the places are taken, those are closed as soon as they
are idle. With none left, new connections wait in the system's queue.
"""

import asyncio
import selectors
import sys
from contextlib import suppress
from time import monotonic
from typing import Any

from twisted.internet import tcp
from twisted.web.http import HTTPChannel

from workstation.web.capacity import capacity

SELECT_CEILING = 500  # Windows's select() takes 512 sockets, of which the ports and the loop itself need a few
FILE_LIMITS = (65_536, 10_240)  # macOS refuses the first on some computers, whatever its hard limit says
OWN_FILES = 100  # for the database, uploads, static files and child processes
FEWEST_FILES = 256
IDLE = 3  # seconds
SWEEP = 0.25  # seconds


def find_ceiling() -> int:
    """Raise the limit on open files as far as the system lets us, and give how many connections then fit."""
    ceiling = SELECT_CEILING if issubclass(selectors.DefaultSelector, selectors.SelectSelector) else sys.maxsize
    if sys.platform != "win32":
        import resource

        def limits() -> list[int]:
            both = resource.getrlimit(resource.RLIMIT_NOFILE)
            return [sys.maxsize if one == resource.RLIM_INFINITY else one for one in both]

        for wanted in FILE_LIMITS:
            soft, hard = limits()
            with suppress(ValueError, OSError):
                kept = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
                resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(wanted, hard)), kept))
        if (files := limits()[0]) < FEWEST_FILES:
            raise SystemExit(f"The server may open only {files} files, and needs {FEWEST_FILES}. Raise `ulimit -n`.")
        ceiling = min(ceiling, files - OWN_FILES)
    return ceiling


class _Channel(HTTPChannel):
    _used = 0.0

    def connectionMade(self) -> None:
        self._used = monotonic()
        super().connectionMade()

    def requestDone(self, request: Any) -> None:
        self._used = monotonic()
        super().requestDone(request)

    def checkPersistence(self, request: Any, version: bytes) -> bool:
        if capacity.is_crowded:
            request.setHeader(b"Connection", b"close")
            return False
        return bool(super().checkPersistence(request, version))

    def close_if_idle(self) -> None:
        """What is left of a response is still sent."""
        if not self.requests and monotonic() - self._used > IDLE:
            self.loseConnection()


class _Connection(tcp.Server):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        capacity.connections.add(self)

    def connectionLost(self, reason: Any) -> None:
        capacity.connections.discard(self)
        super().connectionLost(reason)


def keep_under_ceiling(port: Any) -> None:
    """Adapt a Twisted port that is listening."""
    loop, accept = asyncio.get_event_loop(), port.doRead

    def accept_what_fits() -> None:
        if capacity.free > 0:
            port.numberAccepts = min(port.numberAccepts, capacity.free)
            accept()
        else:
            port.stopReading()

    def sweep() -> None:
        loop.call_later(SWEEP, sweep)
        if capacity.is_crowded:
            for one in list(capacity.connections):
                if isinstance(one, _Connection) and isinstance(one.protocol, _Channel) and not one.disconnecting:
                    one.protocol.close_if_idle()
        if capacity.free > 0 and port.connected and not port.disconnecting:
            port.startReading()

    port.factory.protocol, port.transport, port.doRead = _Channel, _Connection, accept_what_fits
    sweep()
