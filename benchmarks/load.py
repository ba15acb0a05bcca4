"""A hall of seats over websockets. The same code drives our server and the bare one.

Each seat sends one order a second. One more seat, the probe, keeps changing the quantity of its own price level, and
every seat times how long each change takes to show in its depth.
"""

import asyncio
import gc
import json
import re
from random import Random
from time import perf_counter
from typing import NamedTuple

from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Origin

CONTRACT = "F_XU0301226"
MIDDLE = 13_900
PROBE_PRICE = MIDDLE - 12  # no other seat uses it, and no order reaches it
WARM_UP = 3
PATIENCE = 10
MARKERS = 990  # a marker is a quantity of 1 to this, so that it has no thousands separator

_MARKER = re.compile(r"<td>1<td>(\d+)<th>")
_ANSWER = re.compile(r'"answer":"([^"]*)","ok":(true|false)')
_ORDER = re.compile(r'"order":(\d+)')


class Target(NamedTuple):
    origin: str
    path: str
    cookies: list[str]  # one for each seat, and the last for the probe
    probe_row: str  # the text that comes just before the probe's level in a frame


class Measured(NamedTuple):
    answers: list[float]
    ages: list[float]
    sent: set[str]
    unanswered: set[str]


class Hall:
    def __init__(self, target: Target, seconds: float) -> None:
        self.target = target
        self.seconds = seconds
        self.measured = Measured([], [], set(), set())
        self._asked: dict[str, float] = {}
        self._marked: list[float] = []  # when each of the probe's changes was sent
        self._begin = self._end = float("inf")

    async def run(self) -> Measured:
        sockets = [await self._connect(cookie) for cookie in self.target.cookies]
        resting: list[list[int]] = [[] for _ in sockets]
        readers = [asyncio.create_task(self._read(*seat)) for seat in zip(sockets, resting, strict=True)]
        gc.freeze()  # the generator's own pauses are not the server's
        self._begin = perf_counter() + WARM_UP
        self._end = self._begin + self.seconds
        seats = [self._trade(n, sockets[n], resting[n]) for n in range(len(sockets) - 1)]
        await asyncio.gather(*seats, self._probe(sockets[-1], resting[-1]))
        await asyncio.sleep(0.5)
        while self._asked and perf_counter() < self._end + PATIENCE:
            await asyncio.sleep(0.1)
        for reader in readers:
            reader.cancel()
        for socket in sockets:
            socket.transport.abort()
        self.measured.unanswered.update(self._asked)
        return self.measured

    async def _connect(self, cookie: str) -> ClientConnection:
        origin = self.target.origin
        address = origin.replace("http", "ws") + self.target.path
        headers = {"Cookie": cookie}
        return await connect(address, origin=Origin(origin), additional_headers=headers, proxy=None, max_size=None)

    async def _send(self, socket: ClientConnection, id: str, request: dict[str, object]) -> None:
        self.measured.sent.add(id)
        self._asked[id] = perf_counter()
        await socket.send(json.dumps({**request, "id": id}))

    async def _trade(self, seat: int, socket: ClientConnection, resting: list[int]) -> None:
        """55 % passive orders, 35 % cancels and 10 % aggressive orders, at a random moment of each second."""
        chance = Random(seat)
        for second in range(int(WARM_UP + self.seconds)):
            await asyncio.sleep(self._begin - WARM_UP + second + chance.random() - perf_counter())
            kind, side, away = chance.random(), chance.choice(("buy", "sell")), chance.randint(1, 25)
            away += away == MIDDLE - PROBE_PRICE
            request = _enter(side, chance.randint(1, 20), away if kind < 0.9 else -3, "day" if kind < 0.9 else "fak")
            if kind < 0.35 and resting:
                request = {"do": "cancel", "order": resting.pop(chance.randrange(len(resting)))}
            await self._send(socket, f"{seat}-{second}", request)

    async def _probe(self, socket: ClientConnection, resting: list[int]) -> None:
        chance = Random(-1)
        await self._send(socket, "probe", _enter("buy", MARKERS + 1, MIDDLE - PROBE_PRICE, "day"))
        await asyncio.sleep(WARM_UP)
        while perf_counter() < self._end:
            quantity = len(self._marked) % MARKERS + 1
            self._marked.append(perf_counter())
            amend = {"do": "amend", "order": resting[0] if resting else 0, "quantity": str(quantity)}
            await self._send(socket, f"probe-{len(self._marked)}", amend)
            await asyncio.sleep(chance.uniform(0.15, 0.35))

    async def _read(self, socket: ClientConnection, resting: list[int]) -> None:
        count = shown = 0
        async for message in socket:
            now, text = perf_counter(), str(message)
            count += 1
            if answer := _ANSWER.match(text, 1):
                asked = self._asked.pop(answer[1])
                if asked >= self._begin:
                    self.measured.answers.append(now - asked)
                if answer[2] == "true" and (order := _ORDER.search(text)) and "cancelled" not in text:
                    resting.append(int(order[1]))
            elif (row := text.find(self.target.probe_row)) >= 0 and (marker := _MARKER.search(text, row)):
                newer = (int(marker[1]) - shown) % MARKERS if 0 < int(marker[1]) <= MARKERS else 0
                self.measured.ages.extend(now - marked for marked in self._marked[shown : shown + newer])
                shown += newer
            if count % 8 == 0 and self.target.cookies[0]:  # only our server asks for this
                await socket.send(f'{{"do":"seen","number":{count}}}')


def _enter(side: str, quantity: int, away: int, validity: str) -> dict[str, object]:
    price = MIDDLE - away if side == "buy" else MIDDLE + away
    return {
        "do": "enter",
        "contract": CONTRACT,
        "side": side,
        "quantity": str(quantity),
        "price": str(price),
        "validity": validity,
    }
