"""The demonstration's script. The room's clock alone says which part is on, so a reload or a restart loses nothing."""

import datetime as dt
from collections.abc import Callable
from importlib.resources import files
from typing import NamedTuple

from engine.market.state.listing import Listing
from engine.reference.times import instant
from workstation.i18n.language import Language
from workstation.presenting import captions
from workstation.rooms.state import RoomState

SOURCE = (files("workstation.presenting") / "demo.toml").read_text("utf-8")


class Part(NamedTuple):
    """One part of the show. With no time, it begins at the secret end of order collection."""

    at: dt.time | None
    speed: int
    caption: Callable[[Language, RoomState, Listing], str]


PARTS = (
    Part(dt.time(9, 19, 40), 1, captions.welcome),
    Part(dt.time(9, 19, 50), 1, captions.pre_session),
    Part(dt.time(9, 20), 4, captions.collection),
    Part(dt.time(9, 21), 4, captions.equilibrium),
    Part(dt.time(9, 22), 4, captions.news),
    Part(dt.time(9, 23, 20), 4, captions.hidden_book),
    Part(dt.time(9, 24, 30), 3, captions.secret_end),
    Part(None, 6, captions.uncross),
    Part(dt.time(9, 26, 50), 6, captions.why),
    Part(dt.time(9, 28, 40), 6, captions.fills),
    Part(dt.time(9, 30), 1, captions.normal_session),
    Part(dt.time(9, 30, 16), 1, captions.closing),
)


def contract_on_show(state: RoomState) -> Listing:
    return next(iter(state.venue.listings.values()))


def part_on(state: RoomState) -> int:
    day, held = state.simulation.scenario.date, contract_on_show(state).today.auction is not None
    begun = (n for n, part in enumerate(PARTS) if (instant(day, part.at) <= state.clock if part.at else held))
    return max(begun, default=0)


def next_part(state: RoomState) -> None:
    for part in PARTS[part_on(state) + 1 :][:1]:
        if part.at is None:
            state.skip_state()
        else:
            state.run_until(instant(state.simulation.scenario.date, part.at))
