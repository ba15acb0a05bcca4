"""The room of `viop serve --scenario`: its steps played, its users admitted, and its clock running for good."""

import asyncio
import contextlib

from django.contrib.auth.models import User
from django.db import transaction

from engine.reference.times import instant
from engine.simulation.reading import read_scenario
from workstation.accounts.limits import NAME_LENGTH
from workstation.gateways import credentials
from workstation.gateways.models import Broadcast
from workstation.rooms import hub, setup
from workstation.rooms.attendance import Attendance
from workstation.rooms.codes import free_join_code
from workstation.rooms.live import RoomUnavailable
from workstation.rooms.models import Room


@transaction.atomic
def stand(source: str, *, again: bool) -> tuple[Room, bool]:
    """The room, and whether it is new. Unless `again`, the same file carries on where the last server left it."""
    rooms = Room.objects.filter(kind="class", standing=True)
    room = None if again else rooms.filter(runs__scenario=source).order_by("pk").last()
    made = room or _played(source)
    Broadcast.objects.all().delete()
    Broadcast.objects.create(room=made)
    return made, room is None


async def open_now(room: int) -> None:
    with contextlib.suppress(RoomUnavailable):
        await hub.live_room(room).read(lambda state: None)


async def keep_running(room: int) -> None:
    while True:
        news = asyncio.Event()
        attendance = Attendance(room, news.set)
        with contextlib.suppress(RoomUnavailable):
            await attendance.begin(lambda state: None, following=False)
            while not attendance.ended:
                await news.wait()
                news.clear()
        await asyncio.sleep(1)


def _played(source: str) -> Room:
    scenario, trainer = read_scenario(source), User.objects.order_by("pk").first()
    name = scenario.title[:NAME_LENGTH] or "viop serve"
    room = Room.objects.create(kind="class", standing=True, name=name, trainer=trainer, code=free_join_code())
    credentials.admit_users(room, scenario)
    run, moments = setup.begin_run(room, source, running=True), scenario.step_moments()
    if any(step.at for step in scenario.steps):
        run.start = run.clock = instant(moments[-1].date(), moments[-1].time())
        run.save()
    return room
