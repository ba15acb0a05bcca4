"""Where the day stands in its timetables."""

from bisect import insort
from collections.abc import Iterable

from msgspec import Struct

from engine.market.events import Appointment
from engine.reference.editions import State


class TimetableRow(Struct, frozen=True):
    """A row of the published timetable, which does not hold the random delay."""

    state: str
    at: int
    random_seconds: int
    slot: int


class Schedule(Struct):
    """Today's agenda and states. The dictionaries go by a timetable's name."""

    agenda: list[Appointment] = []  # today's changes of state that are still to come, the next first
    published: dict[str, tuple[TimetableRow, ...]] = {}
    states: dict[str, State] = {}  # the state that each timetable has reached today
    slots: dict[str, int] = {}  # the same, as the number of its row
    halt: State | None = None  # of the whole market
    site_lost: int | None = None  # since when

    def begin_day(self, agenda: Iterable[Appointment]) -> None:
        self.published, self.states, self.slots = {}, {}, {}
        self.set_agenda(agenda)

    def set_agenda(self, agenda: Iterable[Appointment]) -> None:
        """Replace what is still to come. The rows that have passed stay published."""
        self.agenda = list(agenda)
        rows = {name: {row.slot: row for row in rows} for name, rows in self.published.items()}
        for due in self.agenda:
            if not due.contract:
                row = TimetableRow(due.state, due.stated, due.random_seconds, due.slot)
                rows.setdefault(due.timetable, {})[due.slot] = row
        self.published = {name: tuple(by_slot.values()) for name, by_slot in rows.items()}

    def set_interlude_end(self, contract: str, ending: Appointment | None) -> None:
        if self.agenda and self.agenda[0].contract == contract:  # thousands can end at once, each the next in turn
            del self.agenda[0]
        else:
            self.agenda = [due for due in self.agenda if due.contract != contract]
        if ending:
            insort(self.agenda, ending, key=lambda due: due.at)
