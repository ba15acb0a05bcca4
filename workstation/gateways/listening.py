"""The gateways' ports."""

import asyncio
import socket
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from workstation.gateways import soup
from workstation.gateways.connection import Connection, Cutter, Talk
from workstation.gateways.fix import codec, logon
from workstation.gateways.itch import sessions
from workstation.gateways.itch.broadcast import Broadcaster
from workstation.gateways.ouch import session

_SERVICES: dict[str, tuple[Cutter, Talk]] = {
    "fix": (codec.cut, logon.talk),
    "ouch": (soup.cut, session.talk),
    "itch": (soup.cut, sessions.talk_itch),
    "glimpse": (soup.cut, sessions.talk_glimpse),
}
NAMES = {"fix": "FIX", "ouch": "OUCH", "itch": "ITCH", "glimpse": "GLIMPSE", "rewind": "MoldUDP64 re-requests"}


class Ports(NamedTuple):
    """Those that this process listens on, and where it sends the MoldUDP64 feed."""

    numbers: dict[str, int]
    destination: tuple[str, int] | None


ports = Ports({}, None)


async def listen(sockets: Mapping[str, socket.socket], destination: tuple[str, int] | None) -> None:
    """`sockets` are bound already. The feed leaves from the one for "rewind"."""
    global ports
    ports, loop = (
        Ports({name: one.getsockname()[1] for name, one in sockets.items()}, destination),
        asyncio.get_running_loop(),
    )
    for name, bound in sockets.items():
        if name in _SERVICES:
            await loop.create_server(partial(Connection, *_SERVICES[name]), sock=bound)
        elif destination:
            await loop.create_datagram_endpoint(partial(Broadcaster, destination), sock=bound)
