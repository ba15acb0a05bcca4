"""The websocket stream: a snapshot, and then numbered news of the caller's orders and chosen books."""

import asyncio
from collections.abc import Callable
from time import monotonic
from urllib.parse import parse_qs

import msgspec
from channels.generic.websocket import AsyncWebsocketConsumer

from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.reference.times import moment
from workstation.api import shapes, tokens
from workstation.api.problems import Problem
from workstation.api.serializer import Serializer
from workstation.rooms import threads
from workstation.rooms.access import Operator
from workstation.rooms.attendance import Attendance
from workstation.rooms.live import RoomUnavailable
from workstation.rooms.state import RoomState
from workstation.web.errors import Trouble

MOST_BOOKS = 40
HEARTBEAT, RECHECK = 5, 30  # seconds
NO_ACCESS, NO_SUCH_CONTRACT, CONNECT_AGAIN = 4403, 4404, 4000


class _Subscription(Attendance):
    """What one stream follows. The room updates it with the screens, so a book is sent ten times a second at most."""

    def __init__(self, who: Operator, wake: Callable[[], None], codes: list[str]) -> None:
        super().__init__(who.room, wake, who.identity, who.user)
        self.of_member = who.user is not None
        self.news: list[tuple[str, object]] = []
        self._codes = codes
        self._books: dict[str, shapes.Book] = {}

    def snapshot(self, state: RoomState) -> None:
        serializer = Serializer(state, self.user)
        self._codes = self._codes or [state.simulation.scenario.first_code]
        self._books = {code: serializer.book(code) for code in self._codes}
        self.news.append(("snapshot", {"room": serializer.room(), "orders": serializer.orders()}))
        self.news += [("book", book) for book in self._books.values()]

    async def show(self, state: RoomState, frame: int) -> None:
        await super().show(state, frame)
        if self.ended:
            return
        serializer = Serializer(state, self.user)
        while self.commits:
            for event in (event for entry in self.commits.popleft().entries for event in entry.events):
                self.news += [
                    ("fill" if isinstance(one, shapes.Fill) else "order", one) for one in serializer.changes([event])
                ]
                self.news += [("correction", one) for one in serializer.corrections(event)]
                dark = getattr(event, "origin", "") == "vwap"
                if isinstance(event, ev.Traded | ev.SpreadTraded) and event.contract in self._books and not dark:
                    self.news.append(("trade", serializer.trade(event)))
        for code, before in self._books.items():
            if (book := serializer.book(code)) != before:
                self._books[code] = book
                self.news.append(("book", book))
        self._wake()


class Stream(AsyncWebsocketConsumer):  # type: ignore[misc]
    _task: asyncio.Task[None] | None = None

    async def connect(self) -> None:
        await self.accept()
        self._task = asyncio.create_task(self._live())

    async def disconnect(self, code: int) -> None:
        if self._task:
            self._task.cancel()

    async def _live(self) -> None:
        code = CONNECT_AGAIN
        try:
            await self._tell(await self._admitted())
        except Problem as problem:
            code = NO_SUCH_CONTRACT if problem.code == "unknown_contract" else NO_ACCESS
        except (RoomUnavailable, Trouble, Refusal):
            pass
        finally:
            await self.close(code)

    async def _tell(self, who: Operator) -> None:
        asked = parse_qs(self.scope["query_string"].decode("latin-1")).get("contracts", [""])[0]
        news = asyncio.Event()
        subscription = _Subscription(who, news.set, list(filter(None, asked.split(",")))[:MOST_BOOKS])
        try:
            await subscription.begin(subscription.snapshot)
            number, spoke, checked = 0, monotonic(), monotonic()
            while not subscription.ended:
                if subscription.doubted or monotonic() - checked > RECHECK:
                    subscription.doubted, checked = False, monotonic()
                    await self._admitted()
                told, subscription.news = subscription.news, []
                for type, data in told or [("heartbeat", None)] * (monotonic() - spoke > HEARTBEAT):
                    number, spoke = number + 1, monotonic()
                    message = {"seq": number, "type": type, "time": moment(subscription.clock), "data": data}
                    await self.send(msgspec.json.encode(message).decode())
                await news.wait()
                news.clear()
        finally:
            subscription.dismiss()

    async def _admitted(self) -> Operator:
        header = dict(self.scope["headers"]).get(b"authorization", b"").decode("latin-1")
        room = self.scope["url_route"]["kwargs"]["room"]
        return await threads.query(lambda: tokens.operator(tokens.authenticate(header), room))
