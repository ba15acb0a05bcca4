"""The day's states as the screen shows them, from the published timetable. The secret end of collection is not here."""

from typing import NamedTuple

from engine.market import visibility
from engine.market.listing import Listing
from engine.market.venue import Venue


class Ribbon(NamedTuple):
    stages: tuple[visibility.Stage, ...]
    current: int
    halt: str | None

    @property
    def next(self) -> visibility.Stage | None:
        return self.stages[self.current + 1] if self.current + 1 < len(self.stages) else None


def ribbon(venue: Venue, listing: Listing) -> Ribbon:
    stages = tuple(visibility.stages(venue, listing))
    current = next((n for n, stage in enumerate(stages) if stage.state == listing.scheduled.name), 0)
    return Ribbon(stages, current, listing.state.name if listing.state.halt else None)


def next_stated_change(venue: Venue) -> int:
    """The published time of the next change of state in any contract, or today's number once there is none."""
    return venue.agenda[0].stated if venue.agenda else venue.day.toordinal()
