"""Copying a run's state. Orders and events never change, so a copy shares them and costs only its containers."""

from collections import deque
from copy import copy
from typing import Any

from msgspec import Struct

from workstation.rooms.state import RoomState


def copy_of(state: RoomState) -> RoomState:
    """For following stored events only. The bots and the marker, which take no part in that, are shared."""
    simulation = state.simulation
    twin: RoomState = _copy(state, {id(part): part for part in (simulation.bots, simulation.marker)})
    return twin


def _copy(value: Any, made: dict[int, Any]) -> Any:
    if isinstance(value, tuple | Struct) or not _can_change(value):
        return value
    if id(value) in made:
        return made[id(value)]
    twin = made[id(value)] = copy(value)
    if isinstance(value, dict):
        for key, item in value.items():
            twin[key] = _copy(item, made)
    elif isinstance(value, list | deque):
        twin.clear()
        twin.extend([_copy(item, made) for item in value])
    elif not isinstance(value, set):
        for name in getattr(value, "__slots__", None) or vars(value):
            setattr(twin, name, _copy(getattr(value, name), made))
    return twin


def _can_change(value: object) -> bool:
    return isinstance(value, dict | list | deque | set) or type(value).__module__.startswith(("engine", "workstation"))
