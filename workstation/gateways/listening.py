"""The gateways' ports."""

import asyncio
import socket
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from workstation.gateways import soup
from workstation.gateways.connection import Connection, Cutter, Handler
from workstation.gateways.fix import codec, logon
from workstation.gateways.itch import sessions
from workstation.gateways.itch.broadcast import Broadcaster
from workstation.gateways.ouch import session

_SERVICES: dict[str, tuple[Cutter, Handler]] = {
    "fix": (codec.cut, logon.serve),
    "ouch": (soup.cut, session.serve),
    "itch": (soup.cut, sessions.serve_itch),
    "glimpse": (soup.cut, sessions.serve_glimpse),
}
NAMES = {"fix": "FIX", "ouch": "OUCH", "itch": "ITCH", "glimpse": "GLIMPSE", "rewind": "MoldUDP64 re-requests"}


class Ports(NamedTuple):
    """The ports that this process listens on, and where it sends the MoldUDP64 feed."""

    numbers: dict[str, int]
    destination: tuple[str, int] | None


ports = Ports({}, None)


async def listen(sockets: Mapping[str, socket.socket], destination: tuple[str, int] | None) -> None:
    """Start serving on `sockets`, which are bound already. The feed leaves from the one for "rewind"."""
    global ports
    ports = Ports({name: one.getsockname()[1] for name, one in sockets.items()}, destination)
    loop = asyncio.get_running_loop()
    for name, bound in sockets.items():
        if name in _SERVICES:
            await loop.create_server(partial(Connection, *_SERVICES[name]), sock=bound)
        elif destination:
            await loop.create_datagram_endpoint(partial(Broadcaster, destination), sock=bound)
