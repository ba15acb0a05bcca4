"""How many connections this process may hold, and who is refused first. `viop serve` sets the ceiling.

A line is a connection that stays: a screen's socket, an API stream or a gateway client. Lines never take the last
places, so that a full server can still send pages, and say that it is full.
"""

import logging
import sys
from time import monotonic
from typing import TYPE_CHECKING, Any

from workstation.i18n.language import N_
from workstation.web.errors import Trouble

if TYPE_CHECKING:  # the server imports this before Django is set up
    from workstation.web.sockets import Application, Scope

log = logging.getLogger(__name__)

FOR_PAGES = 60  # connections
FOR_DESKS = 40  # lines: also for projectors, and for screens that are open already and connect again
WARN_EVERY = 60  # seconds


class Capacity:
    def __init__(self) -> None:
        self.ceiling = sys.maxsize
        self.connections: set[object] = set()
        self.lines: set[object] = set()
        self._warned = float("-inf")

    @property
    def free(self) -> int:
        return self.ceiling - len(self.connections)

    @property
    def is_crowded(self) -> bool:
        return self.free < self.ceiling / 2

    @property
    def screens(self) -> int:
        return self.ceiling - FOR_PAGES - FOR_DESKS

    def admits_line(self, reserve: int = 0) -> bool:
        """Whether there is a place for one more. The log tells the administrator when there is not."""
        if len(self.lines) < self.screens + reserve:
            return True
        if monotonic() - self._warned > WARN_EVERY:
            self._warned = monotonic()
            log.warning("the server is full: this computer holds %d screens and gateway clients", self.screens)
        return False


capacity = Capacity()


def require_place() -> None:
    """For a page that would open one more screen."""
    if not capacity.admits_line():
        advice = N_(
            "It has as many screens open as its computer can hold. Nothing of yours is lost. "
            "Close any other tabs of this site, reload this page, and tell your trainer if it is still full."
        )
        raise Trouble(N_("The server is full"), advice, 503)


def counted(sockets: "Application") -> "Application":
    """Count each socket as a line. A page whose socket is refused keeps trying."""

    async def application(scope: "Scope", receive: Any, send: Any) -> None:
        if not capacity.admits_line(FOR_DESKS):
            await receive()
            await send({"type": "websocket.close"})
            return
        capacity.lines.add(line := object())
        try:
            await sockets(scope, receive, send)
        finally:
            capacity.lines.discard(line)

    return application
