"""A seat's setting for a lost connection."""

from typing import Any, ClassVar

from workstation.i18n.language import N_
from workstation.rooms.access import Operator
from workstation.rooms.housekeeping import GRACE
from workstation.rooms.models import Seat
from workstation.trading.tool import StoredForm, Tool, View, at_a_seat


class Choose(StoredForm, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The setting is saved.")
    inactivates: bool

    def store(self, who: Operator) -> None:
        Seat.objects.filter(room=who.room, user=who.user or "").update(inactivates=self.inactivates)


def _look(view: View) -> dict[str, Any]:
    occupant = view.viewer and view.state.roster.get(view.viewer.name)
    return {"inactivates": bool(occupant and occupant.inactivates), "seconds": GRACE}


TOOL = Tool("connection", N_("Lost connection"), 45, _look, at_a_seat, {"choose": Choose})
