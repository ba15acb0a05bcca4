"""One day of a room's latest run, rebuilt from the journal apart from the live room."""

from datetime import date, timedelta

from engine.reference import calendar
from engine.reference.times import moment
from engine.simulation.archive import Archive
from engine.simulation.reading import RESERVED, read_scenario
from workstation.i18n.language import Language
from workstation.journal import store
from workstation.journal.models import Run
from workstation.rooms.state import read_roster
from workstation.tables.reports import Reader


def days_of(run: Run) -> list[date]:
    """The business days that the run has reached, the latest first."""
    first = read_scenario(run.scenario).date
    last = moment(max(run.clock, run.pages.order_by("number").values_list("clock", flat=True).last() or 0)).date()
    days = (last - timedelta(back) for back in range((last - first).days + 1))
    return [day for day in days if calendar.is_business_day(day)] or [first]


def archive_of(run: Run, day: date) -> Archive:
    archive = Archive(read_scenario(run.scenario).rules)
    events = (event for _, entries in store.pages(run.pk) for entry in entries for event in entry.events)
    for _ in archive.follow(events):
        if archive.venue.day >= day:
            archive.look_ahead(events)
            break
    return archive


def reader_of(_: Language, room: int, user: str | None) -> Reader:
    roster = read_roster(room)
    return Reader(
        _,
        None if user is None else roster[user].user,
        lambda name: roster[name].name if name in roster else name.removeprefix(RESERVED),
    )
