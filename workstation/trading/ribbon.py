"""The day's states as the screen shows them, from the published timetable. The secret end of collection is not here."""

from typing import NamedTuple

from engine.market import visibility
from engine.market.state.listing import Listing
from engine.market.state.schedule import TimetableRow
from engine.market.state.venue import Venue
from engine.reference.times import DAY


class Ribbon(NamedTuple):
    timetable: tuple[TimetableRow, ...]
    current: int
    halt: str | None  # or the interlude
    until: int | None = None

    @property
    def next(self) -> TimetableRow | None:
        return self.timetable[self.current + 1] if self.current + 1 < len(self.timetable) else None


def ribbon(venue: Venue, listing: Listing) -> Ribbon:
    timetable = tuple(visibility.timetable(venue, listing))
    reached = venue.schedule.slots.get(listing.contract.timetable, 0 if timetable[0].at % DAY == 0 else -1)
    current = sum(row.slot <= reached for row in timetable) - 1
    if listing.halt or not listing.interlude:
        return Ribbon(timetable, current, listing.halt.name if listing.halt else None)
    return Ribbon(timetable, current, listing.state.name, listing.interlude.until)


def next_stated_change(venue: Venue) -> int:
    """The published time of the next change of state in any contract, or today's number once there is none."""
    return venue.schedule.agenda[0].stated if venue.schedule.agenda else venue.day.toordinal()
