"""A screen's websocket: requests in, answers and frames out.

Daphne buffers whatever is sent, however slowly the other end reads. So every message is numbered, the page says how
far it has read, and a page that falls behind gets no more frames until it catches up.
"""

import asyncio
import contextlib
from collections.abc import Callable
from random import uniform
from time import monotonic
from typing import Any
from urllib.parse import parse_qs

import msgspec
from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest

from workstation.i18n.language import language
from workstation.rooms import access, hub, threads
from workstation.rooms.access import Operator
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq
from workstation.trading.actions import perform, unreadable
from workstation.trading.answers import Answer
from workstation.trading.screen import Screen
from workstation.web.errors import Trouble
from workstation.web.sockets import as_request

UNREAD_FRAMES = 32
MOST_UNREAD = 2000  # past this, which only answers can reach, the socket is closed
MOST_A_SECOND = 1000  # messages, past which the socket is closed
LARGEST_REQUEST = 500_000
HEARTBEAT = 4  # seconds
RECHECK = 30  # seconds; catches what another process did, such as a password reset
SEATS_RECHECK = 600  # what ends a seat's right is told to it at once
NO_ACCESS = 4403
CONNECT_AGAIN = 4000
SITE_LOST = 4503


class SeatSocket(AsyncWebsocketConsumer):  # type: ignore[misc]
    admit: Callable[[HttpRequest, int], Operator] = staticmethod(access.at_seat)
    decoder: msgspec.json.Decoder[Any] = msgspec.json.Decoder(rq.Message)
    terse = False

    who: Operator
    room: LiveRoom | None = None
    draft: rq.Enter | None = None  # what the ticket holds, and the latest answer under it, for the trainer to see
    outcome = ""
    _closing_code = CONNECT_AGAIN
    _keeper: asyncio.Task[None] | None = None

    @property
    def user(self) -> str | None:
        return self.who.user

    @property
    def identity(self) -> str:
        return self.who.identity

    async def new_screen(self) -> Screen:
        return Screen(self._, self.who.user)

    async def answer(self, room: LiveRoom, request: Any) -> Answer:
        """A kind of screen with requests of its own names them in `decoder`, and answers them here."""
        return await perform(self._, room, self.who, request)

    async def connect(self) -> None:
        query = parse_qs(self.scope["query_string"].decode("latin-1"))
        self._ = language(query.get("language", [""])[0], terse=self.terse)
        self._sent = self._seen = self._second = self._heard = 0
        self._last_sent = monotonic()
        self._check_now = asyncio.Event()
        who = await self._admitted()
        await self.accept()  # a browser can read why a socket was closed, but not why it was refused
        if who is None:
            await self.close(NO_ACCESS)
            return
        self.who = who
        self.screen = await self.new_screen()
        self.screen.look = rq.Look(contract=query.get("contract", [""])[0])
        try:
            self.room = hub.live_room(who.room)
        except RoomUnavailable:
            await self.close(CONNECT_AGAIN)
            return
        self.room.watchers.add(self)
        self.room.stir()
        self._keeper = asyncio.create_task(self._keep())

    async def disconnect(self, code: int) -> None:
        self.dismiss()
        if self._keeper is not None:
            self._keeper.cancel()

    async def dispatch(self, message: dict[str, Any]) -> None:
        """Channels' own version visits the database thread for every message."""
        await getattr(self, get_handler_name(message))(message)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if self.room is None:
            return
        text = text_data or bytes_data or ""
        if (second := int(monotonic())) != self._second:
            self._second, self._heard = second, 0
        self._heard += 1
        if self._heard > MOST_A_SECOND:
            self.dismiss()
            return
        try:
            if len(text) > LARGEST_REQUEST:
                raise msgspec.DecodeError(f"more than {LARGEST_REQUEST} characters")
            message = self.decoder.decode(text)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            await self._send(msgspec.to_builtins(unreadable(self._, text, error)))
            return
        if not isinstance(message, rq.Seen) or self._sent - self._seen >= UNREAD_FRAMES:
            self.room.stir()
        if isinstance(message, rq.Seen):
            self._seen = min(message.number, self._sent)
        elif isinstance(message, rq.Look):
            self.screen.look = message
        else:
            answer = await self.answer(self.room, message)
            await self._send(msgspec.to_builtins(answer))
            self.screen.answered = isinstance(message, rq.Submit) or bool(self.screen.look.tool)
            if isinstance(message, rq.Preview) and isinstance(message.of, rq.Enter):
                self.draft = message.of
            elif isinstance(message, rq.OrderRequest):
                self.outcome = answer.html

    async def show(self, state: RoomState, frame: int) -> None:
        if state.site_is_lost and not self.who.runs_clock and self.who.user is not None:
            self._closing_code = SITE_LOST
            self.dismiss()
        elif self._sent - self._seen < UNREAD_FRAMES:
            changes = self.screen.draw(state, frame)
            if "rows" in changes and self.room:  # a long table takes several frames
                self.room.stir()
            if changes or monotonic() - self._last_sent > HEARTBEAT:
                await self._send(changes)

    def dismiss(self) -> None:
        if self.room is not None:
            self.room.watchers.discard(self)
            self.room.stir()
            self.room = None
        self.recheck()

    def recheck(self) -> None:
        self._check_now.set()

    async def _send(self, message: dict[str, Any]) -> None:
        self._sent += 1
        self._last_sent = monotonic()
        message["number"] = self._sent
        await self.send(msgspec.json.encode(message).decode())
        if self._sent - self._seen > MOST_UNREAD:
            self.dismiss()

    async def _admitted(self) -> Operator | None:
        try:
            return await threads.query(self.admit, as_request(self.scope), self.scope["url_route"]["kwargs"]["room"])
        except (PermissionDenied, Http404, Trouble):
            return None

    async def _keep(self) -> None:
        """Hold the socket to its right while it is open. The first check closes the gap since the handshake."""
        try:
            while self.room is not None and await self._admitted() == self.who:
                with contextlib.suppress(TimeoutError):
                    longest = RECHECK if self.who.user is None or self.who.closes else SEATS_RECHECK
                    await asyncio.wait_for(self._check_now.wait(), uniform(longest / 2, longest))  # not all at once
                self._check_now.clear()
        finally:
            self.dismiss()
            await self.close(self._closing_code)
