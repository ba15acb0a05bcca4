"""The desk moves today's coming states."""

from typing import Any, ClassVar

from engine.market import commands as cmd
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.sheet import Form, Sheet, View, at_the_desk
from workstation.words import typed
from workstation.words.language import N_


class Move(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("Today's hours are changed.")
    state: Text
    to: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.MoveState(reader.at, reader.user, self.state, typed.read_time(self.to))


def _look(view: View) -> dict[str, Any]:
    """It shows stated times only, as the desk may be on the projector."""
    coming: dict[str, dict[int, None]] = {}
    for due in view.venue.agenda:
        if not due.contract:
            coming.setdefault(due.state, {})[due.stated] = None
    return {"coming": coming, "minutes": view.venue.edition.no_reopening_minutes}


SHEET = Sheet("hours", N_("Session hours"), 52, _look, at_the_desk, {"move": Move})
