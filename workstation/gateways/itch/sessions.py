"""The feed over SoupBinTCP: live from any number, or as a GLIMPSE snapshot."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from workstation.gateways import soup, soup_connection
from workstation.gateways.connection import Connection, Hangup
from workstation.gateways.conventions import session_name
from workstation.gateways.itch.messages import END_OF_SNAPSHOT
from workstation.gateways.itch.publisher import Publisher
from workstation.gateways.log import Log
from workstation.rooms.attendance import Attendance

AT_ONCE = 1000  # messages


async def serve_itch(connection: Connection) -> None:
    async with _listening(connection, "itch") as (request, publisher, attendance):
        answer, number = request.answer(session_name(publisher.run), publisher.tape.next)
        await connection.send(answer)
        while not (publisher.ended or attendance.ended):
            if messages := publisher.tape.read(number, AT_ONCE):
                await _send(connection, messages)
                number += len(messages)
                connection.wake()
            while connection.inbox:
                soup_connection.payload_of(connection.inbox.popleft().raw)
            await soup_connection.keep_alive(connection)
            await connection.wait()
        if await publisher.is_over():
            while messages := publisher.tape.read(number, AT_ONCE):
                await _send(connection, messages)
                number += len(messages)
            await connection.send(soup.END_OF_SESSION)


async def serve_glimpse(connection: Connection) -> None:
    async with _listening(connection, "glimpse") as (request, publisher, _):
        messages = [*publisher.feed.snapshot(), END_OF_SNAPSHOT.pack(number=str(publisher.tape.next))]
        await connection.send(request.answer(session_name(publisher.run), 1)[0])
        for first in range(0, len(messages), AT_ONCE):
            await _send(connection, messages[first : first + AT_ONCE])
        await connection.send(soup.END_OF_SESSION)


@asynccontextmanager
async def _listening(
    connection: Connection, service: str
) -> AsyncIterator[tuple[soup_connection.Request, Publisher, Attendance]]:
    """Any of a room's credentials may read its feed, on any number of connections."""
    request = await soup_connection.log_in(connection)
    login = request.login
    attendance = Attendance(login.room, connection.wake, login.identity)
    try:
        await attendance.begin(lambda state: None, following=False)
        async with Publisher.subscribe(login.room, connection.wake) as publisher:
            if not request.wants(session_name(publisher.run)):
                await connection.send(soup.NO_SUCH_SESSION)
                raise Hangup("The client asked for another session")
            said = f"Logged in from {connection.address}, asking for message {request.number}"
            await Log.remark(login.credential, service, said)
            yield request, publisher, attendance
    finally:
        attendance.dismiss()


async def _send(connection: Connection, messages: list[bytes]) -> None:
    await connection.send(b"".join(soup.packet(b"S", message) for message in messages))
