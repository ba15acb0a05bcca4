"""When a scenario's steps fall due, after the desk has changed the day's hours."""

from collections.abc import Mapping, Sequence

from engine.market.state.schedule import TimetableRow
from engine.market.state.venue import Venue
from engine.reference.times import DAY, instant
from engine.simulation.scenario import Scenario


def moved_times(
    scenario: Scenario, venue: Venue, times: Sequence[int], played: int, before: Mapping[str, Sequence[TimetableRow]]
) -> list[int]:
    """Each of today's coming steps keeps its distance from the start of its state, and stays inside that state."""
    moved, midnight, earliest = list(times), instant(venue.day) + DAY, venue.now
    for n in range(played, len(times)):
        if times[n] >= midnight:
            break
        listing = venue.listings.get(scenario.steps[n].contract or scenario.first_code)
        name = listing.contract.timetable if listing else ""
        old, new = before.get(name, ()), venue.schedule.published.get(name, ())
        begun = sum(row.at <= times[n] for row in old)
        shift = new[begun - 1].at - old[begun - 1].at if begun else 0
        end = new[begun].at if begun < len(new) else midnight
        moved[n] = earliest = max(min(times[n] + shift, end - 1), earliest)
    return moved
