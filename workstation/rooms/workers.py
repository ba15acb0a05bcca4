"""Several workers on one PostgreSQL database: which of them has a room, and word between them.

An advisory lock makes a worker a room's owner, and dies with it. A worker that needs a room asks its owner to let go.
PostgreSQL ends the locks' connection of a worker that falls silent, such as one that is frozen or cut off.
Should a lock be lost unnoticed, the run's `writer` token still lets only its newest owner commit.
"""

import asyncio
import logging
import secrets
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from time import monotonic, sleep
from typing import Any

from django.db import Error, connections

log = logging.getLogger(__name__)

CHANNEL = "viop"
PATIENCE = 15  # seconds for an owner to let go
CHECK = 2  # seconds
SILENCE = 10  # seconds without a check, after which a worker loses its locks
MIGRATING = -1  # a lock that is no room's


class OneWorker:
    """With SQLite there is one process, and every room is its own."""

    async def claim(self, room: int) -> int:
        """Become the room's owner, and give the token that its commits must carry."""
        return 0

    async def release(self, room: int) -> None:
        pass

    async def is_free(self, room: int) -> bool:
        return True

    async def tell(self, what: str, whom: object) -> None:
        pass


class SeveralWorkers(OneWorker):
    """`hear` is called on the event loop with what another worker has told, or with "lost" when every lock is."""

    def __init__(self, hear: Callable[[str, str], None]) -> None:
        loop = asyncio.get_running_loop()
        self._hear: Callable[[str, str], object] = lambda what, whom: loop.call_soon_threadsafe(hear, what, whom)
        self._name = secrets.token_hex(8)
        self._thread = ThreadPoolExecutor(1, "locks")
        self._listening = threading.Event()
        threading.Thread(target=self._listen, name="workers", daemon=True).start()

    async def claim(self, room: int) -> int:
        deadline = monotonic() + PATIENCE
        while not await self._ask("SELECT pg_try_advisory_lock(%s)", room):
            if monotonic() > deadline:
                raise TimeoutError(f"another worker does not let go of room {room}")
            await self.tell("close", room)
            await asyncio.sleep(0.05)
        return secrets.randbits(62)

    async def release(self, room: int) -> None:
        await self._ask("SELECT pg_advisory_unlock(%s)", room)

    async def is_free(self, room: int) -> bool:
        held = "SELECT FROM pg_locks WHERE locktype = 'advisory' AND (classid::bigint << 32) + objid::bigint = %s"
        ours = "database = (SELECT oid FROM pg_database WHERE datname = current_database())"
        return not await self._ask(f"SELECT EXISTS ({held} AND {ours} AND pid <> pg_backend_pid())", room)

    async def tell(self, what: str, whom: object) -> None:
        await self._ask("SELECT pg_notify(%s, %s)", CHANNEL, f"{self._name} {what} {whom or ''}")

    async def _ask(self, query: str, *values: int | str) -> Any:
        return await asyncio.get_running_loop().run_in_executor(self._thread, self._run, query, values)

    def _run(self, query: str, values: Sequence[int | str]) -> Any:
        self._listening.wait(PATIENCE)
        try:
            new = connections["default"].connection is None
            with connections["default"].cursor() as cursor:
                if new:
                    cursor.execute(f"SET idle_session_timeout = '{SILENCE}s'")
                cursor.execute(query, values)
                return cursor.fetchone()[0]
        except Error:
            connections["default"].close()
            self._hear("lost", "")
            raise

    def _listen(self) -> None:
        connection = connections["default"]
        while True:
            try:
                connection.cursor().execute(f"LISTEN {CHANNEL}")
                self._listening.set()
                self._thread.submit(self._run, "SELECT 1", ())  # fails if the locks' connection has gone
                for notice in connection.connection.notifies(timeout=CHECK):
                    sender, what, whom = notice.payload.split(" ", 2)
                    if sender != self._name:
                        self._hear(what, whom)
            except Exception as error:
                log.error("the other workers cannot be heard: %s", error)
                connection.close()
                self._hear("lost", "")
                sleep(1)
