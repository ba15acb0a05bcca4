"""The dark book beside a share's own. Its orders trade with each other, halfway between the best bid and offer."""

from engine.market.outcomes import cancel_by_rule, trade
from engine.market.reasons import because
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching import continuous


def price(listing: Listing) -> int | None:
    bid, ask = listing.book.bids.firm_best, listing.book.asks.firm_best
    return None if bid is None or ask is None else (bid + ask) // 2


def match(venue: Venue, at: int, listing: Listing) -> None:
    """Match the midpoint orders whose limits allow the price, in time priority alone."""
    book = listing.book
    if "midpoint" not in listing.state.order_types or not (book.bids.unpriced and book.asks.unpriced):
        return
    if (middle := price(listing)) is None:
        return
    for buy in book.bids.waiting("midpoint"):
        if buy.accepts(middle):
            for sell, _, quantity in continuous.in_turn(buy, book.asks.waiting("midpoint"), middle):
                buy = buy.after_fill(quantity)
                trade(venue, at, listing, middle, quantity, buy, sell.after_fill(quantity), None, "midpoint")


def end_with_session(venue: Venue, at: int, listing: Listing) -> None:
    if venue.edition.midpoint.ends_with_session and "midpoint" not in listing.scheduled.order_types:
        for order in (*listing.book.bids.waiting("midpoint"), *listing.book.asks.waiting("midpoint")):
            cancel_by_rule(venue, at, order, because("midpoint_session_ended"))
