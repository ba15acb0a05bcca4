"""A run's journal, read day by day for its reports."""

from collections.abc import Iterable, Iterator

from engine.market import events as ev
from engine.market.recording import record
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.editions import Edition


class Archive:
    """`orders` are all that stood or were entered on the venue's day, as they last were, by id."""

    def __init__(self, edition: Edition) -> None:
        self.venue = Venue(edition, 0)
        self.orders: dict[int, Order] = {}

    def follow(self, events: Iterable[ev.AnyEvent]) -> Iterator[None]:
        """Stops each time that a day is complete, before the next begins."""
        venue = self.venue
        for event in events:
            if isinstance(event, ev.DayBegan):
                if venue.schedule.published:
                    yield
                self.orders = dict(venue.orders)
            elif isinstance(event, ev.OrderEvent):
                self.orders[event.order.id] = event.order
            elif isinstance(event, ev.Traded):
                self.orders |= {event.buy.id: event.buy, event.sell.id: event.sell}
            record(venue, event)
