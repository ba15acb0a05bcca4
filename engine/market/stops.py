"""Stop orders: noticing that a condition is met, and firing in the order in which they were met."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.checks import pause_reason
from engine.market.execution import arrive, cancel_by_rule, with_best_price
from engine.market.reasons import Refusal, because
from engine.market.venue import Venue
from engine.matching.order import Order, Trigger


def run_stops(venue: Venue, at: int, since: int) -> None:
    """Test the stops against the book and the events emitted from index `since`, then fire each to its end."""
    while True:
        trades = [event for event in venue.emitted[since:] if isinstance(event, ev.Traded)]
        for order in sorted(venue.stops.values(), key=lambda order: order.priority):
            if order.id not in venue.stops_met and order.trigger and _is_met(venue, order.trigger, trades):
                venue.emit(ev.StopMet(at, order.id))
        since = len(venue.emitted)
        met = (venue.stops[id] for id in venue.stops_met)
        due = next((order for order in met if venue.listings[order.contract].state.matching == "continuous"), None)
        if due is None:
            return
        _fire(venue, at, due)


def _is_met(venue: Venue, trigger: Trigger, trades: Sequence[ev.Traded]) -> bool:
    listing = venue.listings[trigger.contract]
    if listing.state.matching == "none":
        return False
    if trigger.on == "last":
        prices = [listing.today.last, *(trade.price for trade in trades if trade.contract == trigger.contract)]
    else:
        prices = [listing.book.bids.best if trigger.on == "bid" else listing.book.asks.best]
    sign = 1 if trigger.when == ">=" else -1
    return any(price is not None and (price - trigger.price) * sign >= 0 for price in prices)


def _fire(venue: Venue, at: int, stop: Order) -> None:
    listing = venue.listings[stop.contract]
    try:
        pause = pause_reason(listing, stop.side, stop.price, stop.validity)
    except Refusal as refusal:
        cancel_by_rule(venue, at, stop, because("limits_moved_past", **refusal.reason.figures))
        return
    order = with_best_price(listing, replace(stop, status="open", trigger=None, priority=venue.sequence + 1, at=at))
    venue.emit(ev.Triggered(at, order))
    arrive(venue, at, listing, order, pause)
