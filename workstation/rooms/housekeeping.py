"""What a live room does by itself, beside moving its clock."""

from time import monotonic

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.supervision import error_trades
from engine.reference.times import SECOND
from workstation.rooms.state import RoomState

GRACE = 5  # real seconds; reloading the page is no lost connection
DELIBERATION = 20 * SECOND


class DisconnectWatch:
    """Inactivates the orders of a seat that has asked for that, once each time that its last screen goes."""

    def __init__(self) -> None:
        self._gone_since: dict[str, float | None] = {}

    def look(self, state: RoomState) -> None:
        now = monotonic()
        self._gone_since = {
            user: self._gone_since.get(user, now)
            for user, occupant in state.roster.items()
            if occupant.inactivates and user not in state.present and user in state.venue.members.users
            if not state.site_is_lost  # it is the exchange's line that is lost, and orders stand
        }
        for user, since in self._gone_since.items():
            if since is not None and now - since >= GRACE:
                self._gone_since[user] = None
                state.submit(cmd.Disconnect(state.clock, user))


def decide_applications(state: RoomState) -> None:
    """With no trainer to play the exchange, the conditions alone decide an error trade."""
    venue = state.venue
    for order, application in list(venue.trades.applications.items()):
        if state.clock - application.at < DELIBERATION or order not in venue.trades.applications:
            continue
        try:
            error_trades.require_due(venue, application)
        except Refusal:
            continue
        found = error_trades.assessment(venue, venue.trades.applications[order])
        state.submit(cmd.DecideApplication(state.clock, None, order, bool(found.cancellable)))
