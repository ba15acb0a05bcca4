"""The threads on which rooms and sockets use the database, so that the event loop never waits for a disk."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from django.db import Error, connection

T = TypeVar("T")

_writer = ThreadPoolExecutor(1, "journal")  # SQLite has one writer anyway, and a queue is fairer than its lock
_others = ThreadPoolExecutor(2, "rooms")


async def commit(work: Callable[..., T], *args: Any) -> T:
    return await asyncio.get_running_loop().run_in_executor(_writer, _guarded, work, *args)


async def query(work: Callable[..., T], *args: Any) -> T:
    """Run database work off the loop, on other threads than commits, which must not wait behind a long rebuild."""
    return await asyncio.get_running_loop().run_in_executor(_others, _guarded, work, *args)


def _guarded(work: Callable[..., T], *args: Any) -> T:
    try:
        return work(*args)
    except Error:
        connection.close()  # the next call starts on a fresh connection
        raise
