"""A replay's websocket. It speaks as a live screen's does, but reaches no room, and so can change nothing."""

import asyncio
import contextlib
import logging
from functools import partial
from time import monotonic
from typing import Any
from urllib.parse import parse_qs

import msgspec
from channels.generic.websocket import AsyncWebsocketConsumer
from django.core.exceptions import PermissionDenied
from django.http import Http404

from workstation.i18n.events import Message
from workstation.i18n.language import language
from workstation.replay.player import Move, Player
from workstation.replay.timeline import NeverSeated
from workstation.replay.viewers import Viewer, viewer_of
from workstation.rooms import threads
from workstation.rooms.live import FRAME, LONGEST_TICK
from workstation.trading import requests as rq
from workstation.trading.actions import unreadable
from workstation.trading.answers import Answer, worded
from workstation.trading.screen import Frame
from workstation.trading.socket import CONNECT_AGAIN, MOST_UNREAD, NO_ACCESS, UNREAD_FRAMES
from workstation.web.sockets import as_request

log = logging.getLogger(__name__)

RECHECK = 3  # seconds, and the longest silence

_decoder = msgspec.json.Decoder(rq.Message | Move)


class ReplaySocket(AsyncWebsocketConsumer):  # type: ignore[misc]
    async def connect(self) -> None:
        query = parse_qs(self.scope["query_string"].decode("latin-1"))
        self._ = language(query.get("language", [""])[0])
        self._look = rq.Look(contract=query.get("contract", [""])[0])
        self._moves: list[Move] = []
        self._written = self._read = 0
        self._wake = asyncio.Event()
        await self.accept()
        self._admission = asyncio.create_task(self._viewer())
        self._task = asyncio.create_task(self._serve())

    async def disconnect(self, code: int) -> None:
        self._task.cancel()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        await asyncio.wait([self._admission])
        if self._admission.exception():
            return None
        text = text_data or bytes_data or ""
        try:
            request = _decoder.decode(text)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            return await self._write(unreadable(self._, text, error))
        if isinstance(request, rq.Seen):
            self._read = min(request.number, self._written)
        elif isinstance(request, rq.Look):
            self._look = request
            self._wake.set()
        elif isinstance(request, Move):
            self._moves = [*self._moves[-MOST_UNREAD:], request]
            self._wake.set()
        else:
            refusal = Message(self._("A replay cannot be changed. Fork it to try something else."), "refusal")
            await self._write(worded(self._, request.id, [refusal], ok=False))
        return None

    async def _serve(self) -> None:
        try:
            loading = asyncio.ensure_future(threads.query(Player, self._, await self._admission))
            while not (await asyncio.wait([loading], timeout=RECHECK))[0]:
                await self._write({})
            await self._play(loading.result())
        except (PermissionDenied, Http404, NeverSeated):
            await self.close(NO_ACCESS)
        except Exception:
            log.exception("a replay cannot go on")
            await self.close(CONNECT_AGAIN)

    async def _play(self, player: Player) -> None:
        """The right is checked before each move, as an exam may have begun. A move is answered after its frame."""
        drawn = checked = monotonic()
        while True:
            self._wake.clear()
            now, moves, self._moves = monotonic(), self._moves, []
            if due := bool(moves) or now - checked >= RECHECK:
                await self._viewer()
                checked = now
            if self._written - self._read < UNREAD_FRAMES or moves:
                frame = await asyncio.to_thread(self._turn, player, moves, min(now - drawn, LONGEST_TICK))
                if frame or due:
                    await self._write(frame)
            drawn = now
            for move in moves:
                await self._write(Answer(move.id, ok=True))
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._wake.wait(), FRAME if player.pace.running else RECHECK)

    def _turn(self, player: Player, moves: list[Move], seconds: float) -> Frame:
        player.look = self._look
        player.play(seconds)
        for move in moves:
            player.move(move)
        return player.picture()

    async def _viewer(self) -> Viewer:
        return await threads.query(partial(viewer_of, as_request(self.scope), **self.scope["url_route"]["kwargs"]))

    async def _write(self, message: Frame | Answer) -> None:
        self._written += 1
        fields: dict[str, Any] = msgspec.to_builtins(message) if isinstance(message, Answer) else message
        await self.send(msgspec.json.encode(fields | {"number": self._written}).decode())
        if self._written - self._read > MOST_UNREAD:
            await self.close(CONNECT_AGAIN)
