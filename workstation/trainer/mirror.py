"""A student's screen as they see it, for their trainer to read. It takes no request."""

from typing import Any
from urllib.parse import parse_qs

import msgspec
from django.contrib.auth.models import User
from django.forms import CharField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe
from msgspec.structs import replace

from workstation.accounts.trainers import for_trainers
from workstation.rooms import access
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq
from workstation.trading.screen import Frame, Screen
from workstation.trading.socket import SeatSocket
from workstation.trading.views import screen_context
from workstation.web.forms import valid_values
from workstation.web.templates import page


@require_safe
@for_trainers
def mirror(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    found = access.own_room(request, room)
    user = valid_values(request.GET, seat=CharField()).get("seat", "")
    seat = get_object_or_404(found.seats, user=user, removed=False)
    who = access.at_desk(request, room)._replace(user=seat.user, runs_clock=False)
    return page(request, "trainer/mirror.html", room=found, seat=seat, **screen_context(request, who))


class MirrorScreen(Screen):
    """Each frame also says how the student's latest window is arranged, and what their ticket holds."""

    mirrored: SeatSocket | None = None
    _told: object = None

    def draw(self, state: RoomState, number: int) -> Frame:
        own = self.mirrored
        seen = (own.screen.look, own.draft, own.outcome) if own else None
        if seen and seen != self._told:
            self.look = replace(seen[0], alerts=())
        frame = super().draw(state, number)
        if seen != self._told or "reset" in frame:
            self._told = seen
            frame["mirror"] = {
                "look": self.look,
                "draft": own and own.draft,
                "outcome": own.outcome if own else "",
                "here": bool(own),
            }
        return frame


class MirrorSocket(SeatSocket):
    admit = staticmethod(access.at_desk)
    decoder: msgspec.json.Decoder[Any] = msgspec.json.Decoder(rq.Seen)
    screen: MirrorScreen

    async def new_screen(self) -> Screen:
        return MirrorScreen(self._, parse_qs(self.scope["query_string"].decode("latin-1")).get("seat", ["?"])[0])

    async def show(self, state: RoomState, frame: int) -> None:
        """Of several windows, the main one has the most slots."""
        watchers = self.room.watchers if self.room else ()
        windows = [one for one in watchers if isinstance(one, SeatSocket) and one.user == self.screen.user]
        self.screen.mirrored = max(windows, key=_slots, default=None)
        await super().show(state, frame)


def _slots(window: SeatSocket) -> int:
    layout = window.screen.look.layout
    return len(layout.leaves()) if layout else 0
