"""What follows from a change in the market: spread orders that can now trade, and stop orders that are met."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.checks import pause_reason
from engine.market.execution import arrive, cancel_by_rule, with_best_price
from engine.market.reasons import Refusal, because
from engine.market.spreads import match_resting
from engine.market.venue import Venue
from engine.matching.order import Order, Trigger


def follow_through(venue: Venue, at: int, since: int) -> None:
    """Test the stops against the book and the events emitted from index `since`, then fire each to its end."""
    while len(venue.emitted) > since:
        match_resting(venue, at)
        events = venue.emitted[since:]
        trades = [event for event in events if isinstance(event, ev.Traded) and event.origin == "book"]
        met = {
            order.priority: order.id
            for order in _stirred(venue, events)
            if order.id not in venue.stops_met and order.trigger and _is_met(venue, order.trigger, trades)
        }
        for priority in sorted(met):
            venue.emit(ev.StopMet(at, met[priority]))
        since = len(venue.emitted)
        if due := next((id for id in venue.stops_met if _may_fire(venue, venue.stops[id])), None):
            _fire(venue, at, venue.stops[due])


def _stirred(venue: Venue, events: Sequence[ev.AnyEvent]) -> Iterator[Order]:
    """The stops that watch a contract which these events have touched."""
    codes = set()
    for event in events:
        if isinstance(event, ev.OrderEvent):
            codes.add(event.order.trigger.contract if event.order.trigger else event.order.contract)
        elif isinstance(event, ev.Traded | ev.SpreadTraded):
            codes.add(event.contract)
        elif isinstance(event, ev.StateChanged | ev.HaltChanged | ev.TradeCancelled):
            codes.update(venue.stops_on)
    return (order for code in codes for order in venue.stops_on.get(code, {}).values())


def _is_met(venue: Venue, trigger: Trigger, trades: Sequence[ev.Traded]) -> bool:
    listing = venue.listings[trigger.contract]
    if listing.state.matching == "none" or listing.evening:
        return False
    if trigger.on == "last":
        prices = [listing.today.last, *(trade.price for trade in trades if trade.contract == trigger.contract)]
    else:
        prices = [listing.book.bids.best if trigger.on == "bid" else listing.book.asks.best]
    sign = 1 if trigger.when == ">=" else -1
    return any(price is not None and (price - trigger.price) * sign >= 0 for price in prices)


def _may_fire(venue: Venue, stop: Order) -> bool:
    return "stop" in venue.listings[stop.contract].state.conditions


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
