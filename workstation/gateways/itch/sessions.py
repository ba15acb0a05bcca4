"""The feed over SoupBinTCP: live from any number, or as a GLIMPSE snapshot."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from workstation.gateways import soup, soup_connection
from workstation.gateways.connection import Connection, Hangup
from workstation.gateways.conventions import session_name
from workstation.gateways.itch.messages import END_OF_SNAPSHOT
from workstation.gateways.itch.station import Station
from workstation.gateways.log import Log
from workstation.rooms.attendance import Attendance

AT_ONCE = 1000  # messages


async def talk_itch(line: Connection) -> None:
    async with _listening(line, "itch") as (request, station, attendance):
        answer, number = request.answer(session_name(station.run), station.tape.next)
        await line.send(answer)
        while not (station.ended or attendance.ended):
            if messages := station.tape.read(number, AT_ONCE):
                await _send(line, messages)
                number += len(messages)
                line.wake()
            while line.inbox:
                soup_connection.payload_of(line.inbox.popleft().raw)
            await soup_connection.keep_alive(line)
            await line.wait()
        if await station.is_over():
            await line.send(soup.END_OF_SESSION)


async def talk_glimpse(line: Connection) -> None:
    async with _listening(line, "glimpse") as (request, station, _):
        messages = [*station.feed.snapshot(), END_OF_SNAPSHOT.pack(number=str(station.tape.next))]
        await line.send(request.answer(session_name(station.run), 1)[0])
        for first in range(0, len(messages), AT_ONCE):
            await _send(line, messages[first : first + AT_ONCE])
        await line.send(soup.END_OF_SESSION)


@asynccontextmanager
async def _listening(
    line: Connection, service: str
) -> AsyncIterator[tuple[soup_connection.Request, Station, Attendance]]:
    """Any of a room's credentials may read its feed, on any number of connections."""
    request = await soup_connection.log_in(line)
    login = request.login
    attendance = Attendance(login.room, line.wake, login.identity)
    try:
        await attendance.begin(lambda state: None, following=False)
        async with Station.tuned(login.room, line.wake) as station:
            if not request.wants(session_name(station.run)):
                await line.send(soup.NO_SUCH_SESSION)
                raise Hangup("The client asked for another session")
            said = f"Logged in from {line.address}, asking for message {request.number}"
            await Log.remark(login.credential, service, said)
            yield request, station, attendance
    finally:
        attendance.dismiss()


async def _send(line: Connection, messages: list[bytes]) -> None:
    await line.send(b"".join(soup.packet(b"S", message) for message in messages))
