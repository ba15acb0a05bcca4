"""What happens to an order once it is accepted: it pauses, waits for the auction, or trades."""

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.equities import breaker, midpoint
from engine.market.orders import self_match, spreads
from engine.market.outcomes import cancel_by_rule, refill, trade
from engine.market.reasons import Reason, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching import continuous
from engine.matching.order import Order
from engine.reference.terms import KILL_VALIDITIES


def with_best_price(listing: Listing, order: Order) -> Order:
    """In continuous trading a market-to-limit order takes the best price that it can trade at as its limit."""
    if order.type != "market_to_limit" or order.status != "open" or listing.state.matching != "continuous":
        return order
    first = continuous.fills(order, listing.book.facing(order.side), None)[:1]
    return replace(order, type="limit", price=first[0][1]) if first else order


def arrive(venue: Venue, at: int, listing: Listing, order: Order, pause: Reason | None) -> None:
    """Carry on from an event that has just made this order open."""
    if pause is not None:
        emit(venue, ev.Paused(at, replace(order, status="paused"), None, pause))
    elif listing.state.matching == "continuous":
        opposite, price = listing.book.asks if order.side == "buy" else listing.book.bids, order.price
        if listing.contract.legs:
            spreads.match(venue, at, listing, order)
        elif order.type == "midpoint":
            midpoint.match(venue, at, listing)
            _end_if_killed(venue, at, venue.orders.get(order.id, order.ended("cancelled")))
        elif price is None or order.validity in KILL_VALIDITIES or opposite.reached_by(price):
            _match(venue, at, listing, order)


def _match(venue: Venue, at: int, listing: Listing, incoming: Order) -> None:
    if incoming.type == "market_to_limit":
        return cancel_by_rule(venue, at, incoming, because("no_opposite_order"))
    fills, prevented = breaker.allowed(venue, listing, _fills(listing, incoming))
    if (incoming.validity == "fok" or incoming.all_or_none) and (found := sum(f[2] for f in fills)) < incoming.open:
        if incoming.validity in KILL_VALIDITIES:
            whole = incoming.validity == "fok"
            reason = because("fill_or_kill" if whole else "all_or_none_killed", quantity=incoming.open, available=found)
            cancel_by_rule(venue, at, incoming, reason)
        return None
    while incoming.self_match and (own := self_match.first_prevented(listing, incoming, fills)) is not None:
        incoming = _trade(venue, at, listing, incoming, fills[:own])
        if not self_match.prevent(venue, at, incoming, fills[own][0]):
            return None
        fills, prevented = breaker.allowed(venue, listing, _fills(listing, incoming))
    incoming = _trade(venue, at, listing, incoming, fills)
    if prevented is not None:
        return breaker.trip(venue, at, listing, incoming, prevented)
    return _end_if_killed(venue, at, incoming)


def _trade(venue: Venue, at: int, listing: Listing, incoming: Order, fills: list[continuous.Fill]) -> Order:
    """Make the trades, and return the incoming order as they leave it."""
    origin: ev.Origin = "vwap" if listing.contract.book == "vwap" else "book"
    phase: ev.Phase | None = "at_close" if listing.state.price == "last" else None
    for resting, price, quantity in fills:
        resting = (venue.orders[resting.id] if resting.peak else resting).after_fill(quantity)
        incoming = incoming.after_fill(quantity)
        if incoming.peak:
            incoming = replace(incoming, shown=incoming.peak)
        buy, sell = (incoming, resting) if incoming.side == "buy" else (resting, incoming)
        trade(venue, at, listing, price, quantity, buy, sell, incoming.side, origin, phase)
        if resting.peak:
            refill(venue, at, resting)
    return incoming


def _fills(listing: Listing, incoming: Order) -> list[continuous.Fill]:
    """What the order would trade. At the closing price, and among odd lots, the state sets every trade's price."""
    opposite = listing.book.facing(incoming.side)
    if listing.state.price == "any":
        return continuous.fills(incoming, opposite, incoming.price)
    price = listing.fixed_price
    if price is None or not incoming.accepts(price):
        return []
    if listing.state.price == "underlying":
        return continuous.in_turn(incoming, opposite.waiting("market"), price)
    return [(resting, price, quantity) for resting, _, quantity in continuous.fills(incoming, opposite, price)]


def _end_if_killed(venue: Venue, at: int, order: Order) -> None:
    if order.open and order.validity == "fak":
        cancel_by_rule(venue, at, order, because("fill_and_kill", filled=order.filled, left=order.open))
