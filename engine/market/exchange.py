"""The exchange as a state machine: a command goes in, and events come out."""

from collections.abc import Callable, Iterable
from typing import Any

from engine.market import amendment, entry, timetable, withdrawal
from engine.market import commands as cmd
from engine.market.events import AnyEvent, Refused
from engine.market.reasons import Refusal
from engine.market.stops import run_stops
from engine.market.supervision import supervise
from engine.market.venue import Venue
from engine.reference.editions import Edition

_ORDER_ACTIONS: dict[type[cmd.Command], Callable[[Venue, int, Any], None]] = {
    cmd.Enter: entry.enter,
    cmd.Activate: entry.activate,
    cmd.Amend: amendment.amend,
    cmd.Cancel: withdrawal.cancel,
    cmd.CancelAll: withdrawal.cancel_all,
    cmd.Inactivate: withdrawal.inactivate,
}


class Exchange:
    """Its first command is `OpenMarket`. The seed decides when order collection ends."""

    def __init__(self, edition: Edition, seed: int = 0) -> None:
        self.venue = Venue(edition, seed)
        self._quiet_until = 0  # no state change is due before this

    def apply(self, command: cmd.Command) -> list[AnyEvent]:
        """Bring the clock to the command's time, then act. A command from the past acts at the present."""
        venue = self.venue
        at = command.at if command.at > venue.now else venue.now
        events = venue.emitted = []
        if at >= self._quiet_until and venue.listings:
            timetable.pass_time(venue, at)
            self._quiet_until = timetable.next_change(venue)
        since = len(events)
        try:
            _ORDER_ACTIONS.get(type(command), supervise)(venue, at, command)
        except Refusal as refusal:
            venue.emit(Refused(at, command.user, refusal.code, refusal.reason))
        if venue.stops:
            run_stops(venue, at, since)
        return events

    def restore(self, events: Iterable[AnyEvent]) -> None:
        """Catch up with stored events. No rule is applied, so a later change to the rules cannot rewrite them."""
        for event in events:
            self.venue.record(event)
