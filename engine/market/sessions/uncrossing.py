"""Holding an auction, and what becomes of the orders that were meant for it."""

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.orders.limits import still_allowed
from engine.market.outcomes import cancel_by_rule, refill, trade
from engine.market.reasons import because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching import auction
from engine.matching.order import Order
from engine.reference.terms import AUCTION_OF, AuctionKind


def hold_due_auction(venue: Venue, at: int, listing: Listing) -> None:
    """The auction waits through a halt, and takes place as soon as a state that can match begins."""
    still_building = listing.offering and listing.offering.until > venue.day
    if listing.auction_due and listing.state.matching in ("uncross", "continuous") and not still_building:
        _uncross(venue, at, listing, listing.auction_due)


def send_waiting(venue: Venue, at: int, listing: Listing) -> None:
    """At-open and at-close orders join the book as their collection begins, and meet its limits."""
    waiting = (one for one in listing.orders.values() if one.status == "untriggered" and one.validity in AUCTION_OF)
    for order in sorted(waiting, key=lambda order: order.priority):
        if AUCTION_OF[order.validity] == listing.scheduled.auction and still_allowed(venue, at, listing, order):
            emit(venue, ev.Triggered(at, replace(order, status="open", priority=venue.orders.sequence + 1, at=at)))


def _uncross(venue: Venue, at: int, listing: Listing, kind: AuctionKind) -> None:
    working = listing.working()
    shares = auction.allocate(listing.book, working)
    price = working.equilibrium.price if working.equilibrium else None
    emit(venue, ev.AuctionHeld(at, listing.contract.code, working, shares, kind))
    for buyer, seller, quantity in auction.pair_off(shares):
        buy, sell = venue.orders[buyer].after_fill(quantity), venue.orders[seller].after_fill(quantity)
        trade(venue, at, listing, price or 0, quantity, buy, sell, phase=kind)
    took_part = [venue.orders[share.id] for share in shares if share.id in venue.orders]
    ids = {order.id for order in took_part}
    for order in took_part + [one for one in listing.orders.values() if one.status == "open" and one.id not in ids]:
        _after_auction(venue, at, listing, order, price, kind)


def _after_auction(venue: Venue, at: int, listing: Listing, order: Order, price: int | None, kind: AuctionKind) -> None:
    filled, left = order.filled, order.open
    if kind == "offering":
        cancel_by_rule(venue, at, order, because("book_building_ended", filled=filled, left=left))
    elif order.validity in AUCTION_OF:
        cancel_by_rule(venue, at, order, because("its_auction_ended", filled=filled, left=left))
    elif order.validity == "fak":
        cancel_by_rule(venue, at, order, because("fill_and_kill_in_auction", filled=filled, left=left))
    elif order.type == "market_to_limit" and price is None:
        cancel_by_rule(venue, at, order, because("auction_made_no_price"))
    elif order.type == "market_to_limit":
        reason = because("rests_at_auction_price", price=listing.contract.decimal(price or 0), left=left)
        emit(venue, ev.Priced(at, replace(order, type="limit", price=price), None, reason))
    elif order.peak:
        refill(venue, at, order)
