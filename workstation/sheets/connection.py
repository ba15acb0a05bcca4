"""A seat's setting for a lost connection."""

from typing import Any, ClassVar

from workstation.rooms.access import Operator
from workstation.rooms.models import Seat
from workstation.rooms.stewards import GRACE
from workstation.trading.sheet import Sheet, StoredForm, View, at_a_seat
from workstation.words.language import N_


class Choose(StoredForm, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The setting is saved.")
    inactivates: bool

    def store(self, who: Operator) -> None:
        Seat.objects.filter(room=who.room, user=who.user or "").update(inactivates=self.inactivates)


def _look(view: View) -> dict[str, Any]:
    sitter = view.viewer and view.state.roster.get(view.viewer.name)
    return {"inactivates": bool(sitter and sitter.inactivates), "seconds": GRACE}


SHEET = Sheet("connection", N_("Lost connection"), 45, _look, at_a_seat, {"choose": Choose})
