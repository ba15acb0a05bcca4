"""A seat's setting for a lost connection."""

from workstation.i18n.language import N_
from workstation.rooms.housekeeping import GRACE
from workstation.rooms.models import Seat
from workstation.trading.tool import Context, OrderReader, Store, Tool, View, at_a_seat


def _look(view: View) -> Context:
    occupant = view.viewer and view.state.roster.get(view.viewer.name)
    return {"inactivates": bool(occupant and occupant.inactivates), "seconds": GRACE}


TOOL = Tool("connection", N_("Lost connection"), _look, at_a_seat)


@TOOL.form("choose", N_("The setting is saved."), stored=True)
def _choose(reader: OrderReader, inactivates: bool) -> Store:
    return lambda who: Seat.objects.filter(room=who.room, user=who.user or "").update(inactivates=inactivates)
