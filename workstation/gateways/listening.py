"""The gateways' ports."""

import asyncio
import socket
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from workstation.gateways import soup
from workstation.gateways.connection import Connection, Cutter, Handler
from workstation.gateways.fix import framing, logon
from workstation.gateways.itch import sessions
from workstation.gateways.itch.broadcast import Broadcaster
from workstation.gateways.ouch import session

NAMES = {"fix": "FIX", "ouch": "OUCH", "itch": "ITCH", "glimpse": "GLIMPSE", "rewind": "MoldUDP64 re-requests"}


class Ports(NamedTuple):
    """The ports that this process listens on, and where it sends the MoldUDP64 feed."""

    numbers: dict[str, int]
    destination: tuple[str, int] | None


ports = Ports({}, None)


def services(*, fix_check_time: bool = False) -> dict[str, tuple[Cutter, Handler]]:
    """How each TCP gateway cuts its frames, and what serves a connection."""
    return {
        "fix": (framing.cut, partial(logon.serve, check_time=fix_check_time)),
        "ouch": (soup.cut, session.serve),
        "itch": (soup.cut, sessions.serve_itch),
        "glimpse": (soup.cut, sessions.serve_glimpse),
    }


async def listen(
    sockets: Mapping[str, socket.socket], destination: tuple[str, int] | None, *, fix_check_time: bool
) -> None:
    """Start serving on `sockets`, which are bound already. The feed leaves from the one for "rewind"."""
    global ports
    ports = Ports({name: one.getsockname()[1] for name, one in sockets.items()}, destination)
    loop, served = asyncio.get_running_loop(), services(fix_check_time=fix_check_time)
    for name, bound in sockets.items():
        if name in served:
            await loop.create_server(partial(Connection, *served[name]), sock=bound)
        elif destination:
            await loop.create_datagram_endpoint(partial(Broadcaster, destination), sock=bound)
