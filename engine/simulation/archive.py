"""A run's journal, read day by day for its reports."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import islice
from typing import Any

from engine.market import events as ev
from engine.market.recording import record
from engine.market.state.fills import Key
from engine.market.state.trade_book import Line, TradeBook
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.calendar import business_days_after
from engine.reference.editions import Edition
from engine.reference.terms import SIDES
from engine.reference.times import moment


class Archive:
    """`orders` are all that stood or were entered on the venue's day, as they last were, by id."""

    def __init__(self, edition: Edition) -> None:
        self.venue = Venue(edition, 0)
        self.orders: dict[int, Order] = {}
        self._corrected: dict[int, tuple[Line, date]] = {}  # by place: the line as a later day left it, and that day
        self._later: TradeBook | None = None  # it has the later days' cancellations too

    def traded(self, order: Order) -> int:
        return (self._later or self.venue.house().trade_book).traded(order)

    def lines(self) -> list[tuple[Line, date | None]]:
        """The day's trades as they now stand, each with the later day on which it was moved or cancelled, if any."""
        lines = (line for line in self.venue.house().lines() if self.venue.is_today(line.trade))
        return [self._corrected.get(line.place, (line, None)) for line in lines]

    def look_ahead(self, events: Iterable[ev.AnyEvent]) -> None:
        """Note what the events after the day do to its trades. Its bulletin and statements stay as it closed."""
        venue = self.venue
        self._later = book = TradeBook(taken_back=dict(venue.house().trade_book.taken_back))
        last = business_days_after(venue.day, max(venue.edition.transfers.days, 1))
        for event in events:
            if isinstance(event, ev.DayBegan) and event.day > last:
                return
            if isinstance(event, ev.TradeMoved):
                self._correct((event.trade, event.side), event.at, holder=event.after)
            elif isinstance(event, ev.TradeCancelled):
                for side in SIDES:
                    if line := self._correct((event.trade.number, side), event.at, fate="cancelled"):
                        book.take_back(line)

    def _correct(self, key: Key, at: int, **changes: Any) -> Line | None:
        if (fill := self.venue.house().fills.all().get(key)) is None:
            return None
        line = self._corrected.get(fill.line.place, (fill.line,))[0]._replace(**changes)
        self._corrected[line.place] = (line, moment(at).date())
        return line

    def days(self, events: Sequence[ev.AnyEvent]) -> Iterator[None]:
        """Stops at the end of each day, the last one too, having looked ahead."""
        beginnings = [n for n, event in enumerate(events) if isinstance(event, ev.DayBegan)]
        for _, end in zip(self.follow(events), beginnings[1:], strict=True):
            self.look_ahead(islice(events, end, None))
            yield
        if beginnings:
            yield

    def follow(self, events: Iterable[ev.AnyEvent]) -> Iterator[None]:
        """Stops each time that a day is complete, before the next begins."""
        venue = self.venue
        for event in events:
            if isinstance(event, ev.DayBegan):
                if venue.schedule.published:
                    yield
                self.orders, self._corrected, self._later = dict(venue.orders), {}, None
            elif isinstance(event, ev.OrderEvent):
                self.orders[event.order.id] = event.order
            elif isinstance(event, ev.Traded):
                self.orders |= {event.buy.id: event.buy, event.sell.id: event.sell}
            record(venue, event)
