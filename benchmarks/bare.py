"""The yardstick for classroom.py: a Channels app that echoes, and broadcasts one table ten times a second.

It has no session, engine, database or template. It starts and prints its address the way `viop serve` does.
"""

import argparse
import asyncio
import json

from channels.generic.websocket import AsyncWebsocketConsumer
from daphne.server import Server
from django.conf import settings

FRAME = 0.1
TABLE = "".join(f"<tr><td>{n}</td><td>{10 * n}</td><td>13,{900 - n}</td></tr>" for n in range(25))


class Echo(AsyncWebsocketConsumer):  # type: ignore[misc]
    async def connect(self) -> None:
        await self.accept()
        hall.join(self)

    async def disconnect(self, code: int) -> None:
        hall.sockets.discard(self)

    async def receive(self, text_data: str) -> None:
        message = json.loads(text_data)
        if message["do"] == "amend":
            hall.marker = message["quantity"]
        if "id" in message:
            await self.send(json.dumps({"answer": message["id"], "ok": True}, separators=(",", ":")))


class Hall:
    def __init__(self) -> None:
        self.sockets: set[Echo] = set()
        self.marker = "0"
        self._task: asyncio.Task[None] | None = None

    def join(self, socket: Echo) -> None:
        self.sockets.add(socket)
        self._task = self._task or asyncio.create_task(self._broadcast())

    async def _broadcast(self) -> None:
        loop = asyncio.get_running_loop()
        while True:
            began = loop.time()
            frame = json.dumps({"depth": f"probe<td>1<td>{self.marker}<th>{TABLE}"})
            for socket in list(self.sockets):
                await socket.send(frame)
            await asyncio.sleep(began + FRAME - loop.time())


hall = Hall()


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--port", type=int)
    settings.configure()

    def ready() -> None:
        print(f"running at http://127.0.0.1:{server.listening_addresses[0][1]}/ until Ctrl+C", flush=True)

    endpoint = f"tcp:port={parser.parse_known_args()[0].port}:interface=127.0.0.1"
    server = Server(Echo.as_asgi(), endpoints=[endpoint], ready_callable=ready, verbosity=0)
    server.run()


if __name__ == "__main__":
    main()
