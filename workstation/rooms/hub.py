"""The rooms that are in memory. The plain functions at the end are how a sync view reaches one, at any worker."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from asgiref.sync import async_to_sync
from django.conf import settings
from django.dispatch import receiver

from workstation.accounts.identity import signed_out
from workstation.rooms import threads, workers
from workstation.rooms.limits import MOST_LIVE_ROOMS
from workstation.rooms.live import LiveRoom, RoomUnavailable, latest_run
from workstation.rooms.state import RoomState

T = TypeVar("T")
_rooms: dict[int, LiveRoom] = {}


def live_room(room: int) -> LiveRoom:
    """Call this on the event loop. The room loads itself if it has to, and is taken from any other worker."""
    if room not in _rooms:
        if len(_rooms) >= MOST_LIVE_ROOMS:
            raise RoomUnavailable("room_busy")
        _rooms[room] = LiveRoom(room, _workers(), lambda: _rooms.pop(room))
    return _rooms[room]


async def may_open(room: int) -> bool:
    """Whether the room can be opened here without taking it from another worker."""
    return room in _rooms or await _workers().is_free(room)


@cache
def _workers() -> workers.OneWorker:
    return workers.SeveralWorkers(_hear) if settings.SEVERAL_WORKERS else workers.OneWorker()


def _hear(what: str, whom: str) -> None:
    if what in ("dismiss", "recheck"):
        for watcher in [watcher for room in _rooms.values() for watcher in room.watchers]:
            if whom in ("", watcher.identity):
                watcher.dismiss() if what == "dismiss" else watcher.recheck()
        return
    for room in _rooms.values() if what == "lost" else filter(None, [_rooms.get(int(whom))]):
        room.outdate() if what == "refresh" else room.stop()


async def _everywhere(what: str, identity: str | None) -> None:
    _hear(what, identity or "")
    await _workers().tell(what, identity)


async def _refresh(room: int) -> None:
    await (_rooms[room].refresh() if room in _rooms else _workers().tell("refresh", room))


async def _close(room: int) -> None:
    if room in _rooms or not await may_open(room):
        await live_room(room).close()


def read(room: int, work: Callable[[RoomState], T]) -> T:
    """Run `work` on the live room, or for another worker's room on a state rebuilt from its journal."""

    async def ask() -> T:
        if await may_open(room):
            return await live_room(room).read(work)
        return await threads.query(lambda: work(RoomState.rebuild(latest_run(room))))

    return async_to_sync(ask)()


def refresh(room: int) -> None:
    """Have the live room take up a change to its stored seats or runs."""
    async_to_sync(_refresh)(room)


def close(room: int) -> None:
    """Take the room out of memory, once all that it has answered is in the journal."""
    async_to_sync(_close)(room)


@receiver(signed_out)
def dismiss(identity: str, **_: object) -> None:
    """Hang up on every socket of one person or trainer. Those that still have the right come back by themselves."""
    async_to_sync(_everywhere)("dismiss", identity)


def recheck(identity: str | None) -> None:
    """Have the sockets of one person, or of everyone, checked again without hanging up on them."""
    async_to_sync(_everywhere)("recheck", identity)
