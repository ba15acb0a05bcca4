"""The desk moves today's coming states."""

from engine.market import commands as cmd
from engine.market.sessions.hours import no_reopening_minutes
from engine.reference.times import clock_face
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk


def _look(view: View) -> Context:
    """It shows stated times only, as the desk may be on the projector."""
    coming: dict[tuple[str, str], dict[int, None]] = {}
    boards: dict[tuple[str, str], dict[str, None]] = {}
    for due in view.venue.schedule.agenda:
        if not due.contract:
            stated = clock_face(due.stated) if "boards" in view.venue.edition.traits else ""
            coming.setdefault((due.state, stated), {})[due.stated] = None
            boards.setdefault((due.state, stated), {})[due.timetable] = None
    return {"coming": coming, "boards": boards, "minutes": no_reopening_minutes(view.venue)}


TOOL = Tool("hours", N_("Session hours"), _look, at_the_desk)


@TOOL.form("move", N_("Today's hours are changed."))
def _move(reader: OrderReader, state: Text, to: Text, stated: Text = "") -> cmd.Command:
    return cmd.MoveState(reader.at, reader.user, state, typed.read_time(to), typed.if_given(typed.read_time, stated))
