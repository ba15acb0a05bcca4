"""A SoupBinTCP connection: its login, its logout and its heartbeats."""

import re
from functools import partial
from time import monotonic
from typing import NamedTuple

from workstation.gateways import credentials
from workstation.gateways.connection import Connection, Hangup
from workstation.gateways.credentials import Login
from workstation.gateways.soup import HEARTBEAT, LOGIN, NO_SUCH_SESSION, NOT_AUTHORISED, packet
from workstation.journal.models import Run
from workstation.rooms import hub, threads

HEARTBEAT_SECONDS = 1


class Request(NamedTuple):
    login: Login
    session: str
    number: int

    def answer(self, session: str, next: int) -> tuple[bytes, int]:
        """Login Accepted, and the number to go on from. 0, or one that is still to come, means the next."""
        first = self.number if 0 < self.number <= next else next
        return packet(b"A", f"{session:>10}{first:>20}".encode()), first

    def wants(self, session: str) -> bool:
        return self.session in ("", session)


async def log_in(connection: Connection, role: str | None = None) -> Request:
    raw = await connection.first(lambda raw: raw[:1] not in b"+R")
    if raw[:1] != LOGIN.letter:
        raise Hangup("The first packet is no login")
    user, password, session, number = (text.strip() for text in LOGIN.unpack(raw).values())
    login = await threads.query(partial(credentials.find, user, password, connection.address, any_case=True))
    if login is None or role not in (None, login.role):
        await connection.send(NOT_AUTHORISED)
        raise Hangup("The login was refused")
    if not re.fullmatch("[0-9]*", number) or not await hub.may_open(login.room):
        await connection.send(NO_SUCH_SESSION)
        raise Hangup("The session is not available")
    connection.signed_in = True
    return Request(login, session, int(number or 0))


async def is_over(room: int, run: int) -> bool:
    """Whether this run's session can never be joined again, as the room has started again or been deleted."""
    return await threads.query(list, Run.objects.filter(room=room, pk__gte=run).values_list("pk", flat=True)) != [run]


def payload_of(raw: bytes) -> bytes | None:
    """The message in a client's packet, or None for one that only keeps the connection open."""
    if raw[:1] == b"O":
        raise Hangup("The client logged out")
    if raw[:1] not in b"U+R":
        raise Hangup(f"No packet of a client begins with {raw[:1]!r}")
    return raw[1:] if raw[:1] == b"U" else None


async def keep_alive(connection: Connection) -> None:
    if connection.is_silent:
        raise Hangup("The client has gone silent")
    if monotonic() - connection.spoke >= HEARTBEAT_SECONDS:
        await connection.send(HEARTBEAT)
