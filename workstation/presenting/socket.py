"""The projector's websocket. It runs the clock, and takes no other request."""

from functools import partial

import msgspec
from django.http import HttpRequest

from workstation.accounts import identity
from workstation.presenting import script
from workstation.presenting.projector import ProjectorScreen
from workstation.presenting.show import ShowScreen, on_stage
from workstation.rooms import access, threads
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.models import Room
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq
from workstation.trading.answers import Answer
from workstation.trading.screen import Screen
from workstation.trading.socket import SeatSocket


def _at_projector(request: HttpRequest, room: int) -> access.Operator:
    trainer = on_stage(request, room).trainer_id
    return access.Operator(room, identity.trainer_identity(trainer) if trainer else f"presenter {room}", None, True)


class ProjectorSocket(SeatSocket):
    admit = staticmethod(_at_projector)
    decoder = msgspec.json.Decoder(rq.Clock | rq.Skip | rq.Again | rq.Look | rq.Seen)

    async def new_screen(self) -> Screen:
        self._is_show = await threads.query(Room.objects.filter(pk=self.who.room, kind="demo").exists)
        return (ShowScreen if self._is_show else ProjectorScreen)(self._, None)

    async def answer(self, room: LiveRoom, request: rq.Clock | rq.Skip | rq.Again) -> Answer:
        """In the show, a skip goes to the next caption, and starting again keeps to the script's scenario."""
        if self._is_show and isinstance(request, rq.Skip):
            try:
                await room.change(partial(_skip, request))
            except RoomUnavailable:
                return Answer(request.id, ok=False)
            return Answer(request.id, ok=True)
        if self._is_show and isinstance(request, rq.Again):
            request = rq.Again(id=request.id, run=request.run)
        return await super().answer(room, request)

    async def show(self, state: RoomState, frame: int) -> None:
        """This runs on the room's own task, which saves the new pace in its next turn."""
        if self._is_show:
            state.pace = state.pace._replace(speed=script.PARTS[script.part_on(state)].speed)
        await super().show(state, frame)


def _skip(request: rq.Skip, state: RoomState) -> None:
    if request.until in (None, script.part_on(state)) and request.run in (None, state.run):
        script.next_part(state)
