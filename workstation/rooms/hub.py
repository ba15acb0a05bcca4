"""The rooms that are in memory. The plain functions at the end are how a sync view reaches one."""

from collections.abc import Callable
from typing import TypeVar

from asgiref.sync import async_to_sync

from workstation.rooms.live import LiveRoom, Watcher
from workstation.rooms.state import RoomState

T = TypeVar("T")

_rooms: dict[int, LiveRoom] = {}


def live_room(room: int) -> LiveRoom:
    """Call this on the event loop. The room loads itself if it has to."""
    if room not in _rooms:
        _rooms[room] = LiveRoom(room, lambda: _rooms.pop(room))
    return _rooms[room]


async def may_open(room: int) -> bool:
    return True


async def _refresh(room: int) -> None:
    if room in _rooms:
        await _rooms[room].refresh()


async def _close(room: int) -> None:
    if room in _rooms:
        await _rooms[room].close()


async def _for_watchers(identity: str | None, act: Callable[[Watcher], None]) -> None:
    for watcher in [watcher for room in _rooms.values() for watcher in room.watchers]:
        if identity in (None, watcher.identity):
            act(watcher)


def read(room: int, work: Callable[[RoomState], T]) -> T:
    async def ask() -> T:
        return await live_room(room).read(work)

    return async_to_sync(ask)()


def refresh(room: int) -> None:
    """After a change to a room's seats or runs."""
    async_to_sync(_refresh)(room)


def close(room: int) -> None:
    async_to_sync(_close)(room)


def dismiss(identity: str) -> None:
    """Hang up on every socket of one person or trainer. Those that still have the right come back by themselves."""
    async_to_sync(_for_watchers)(identity, lambda watcher: watcher.dismiss())


def recheck(identity: str | None) -> None:
    """Have the sockets of one person, or of everyone, checked again without hanging up on them."""
    async_to_sync(_for_watchers)(identity, lambda watcher: watcher.recheck())
