"""Stop orders: when one is met, and how it is sent."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.checks import pause_reason
from engine.market.equities import securities
from engine.market.orders.execution import arrive, with_best_price
from engine.market.orders.limits import still_allowed
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order, Trigger


def note_met(venue: Venue, at: int, codes: Iterable[str], trades: Sequence[ev.Traded]) -> None:
    """Test the stops that watch these contracts against their books and these trades."""
    met = {
        order.priority: order.id
        for code in codes
        for order in venue.orders.stops_on.get(code, {}).values()
        if order.id not in venue.orders.stops_met and order.trigger and _is_met(venue, order.trigger, trades)
    }
    for priority in sorted(met):
        emit(venue, ev.StopMet(at, met[priority]))


def fire_next(venue: Venue, at: int) -> None:
    for id in venue.orders.stops_met:
        listing = venue.listings[venue.orders.stops[id].contract]
        if "stop" in listing.state.conditions and listing.state.matching == "continuous":
            _fire(venue, at, listing, venue.orders.stops[id])
            return


def _is_met(venue: Venue, trigger: Trigger, trades: Sequence[ev.Traded]) -> bool:
    listing = venue.listings[trigger.contract]
    if listing.state.matching == "none" or listing.evening:
        return False
    if trigger.on == "last":
        made = (trade.price for trade in trades if trade.contract == trigger.contract and trade.origin == "book")
        prices = [listing.today.last, *made]
    else:
        prices = [(listing.book.bids if trigger.on == "bid" else listing.book.asks).firm_best]
    sign = 1 if trigger.when == ">=" else -1
    return any(price is not None and (price - trigger.price) * sign >= 0 for price in prices)


def _fire(venue: Venue, at: int, listing: Listing, stop: Order) -> None:
    if not still_allowed(venue, at, listing, stop):
        return
    try:
        securities.short_sale_fits(listing, stop)
    except Refusal as refusal:
        cancel_by_rule(venue, at, stop, refusal.reason)
        return
    order = replace(stop, status="open", trigger=None, priority=venue.orders.sequence + 1, at=at)
    order = with_best_price(listing, order)
    emit(venue, ev.Triggered(at, order))
    arrive(venue, at, listing, order, pause_reason(listing, stop.side, stop.price, stop.validity))
