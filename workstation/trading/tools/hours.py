"""The desk moves today's coming states."""

from typing import Any, ClassVar

from engine.market import commands as cmd
from engine.reference.times import clock_face
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk


class Move(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("Today's hours are changed.")
    state: Text
    to: Text
    stated: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.MoveState(
            reader.at, reader.user, self.state, typed.read_time(self.to), typed.if_given(typed.read_time, self.stated)
        )


def _look(view: View) -> dict[str, Any]:
    """It shows stated times only, as the desk may be on the projector."""
    coming: dict[tuple[str, str], dict[int, None]] = {}
    boards: dict[tuple[str, str], dict[str, None]] = {}
    for due in view.venue.schedule.agenda:
        if not due.contract:
            stated = clock_face(due.stated) if "boards" in view.venue.edition.traits else ""
            coming.setdefault((due.state, stated), {})[due.stated] = None
            boards.setdefault((due.state, stated), {})[due.timetable] = None
    return {"coming": coming, "boards": boards, "minutes": view.venue.edition.no_reopening_minutes}


TOOL = Tool("hours", N_("Session hours"), 52, _look, at_the_desk, {"move": Move})
