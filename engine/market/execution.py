"""What happens to an order once it is accepted: it pauses, waits for the auction, or trades."""

from decimal import Decimal

from msgspec.structs import replace

from engine.market import events as ev
from engine.market import spreads
from engine.market.checks import pause_reason
from engine.market.listing import Listing
from engine.market.reasons import Reason, Refusal, because
from engine.market.venue import Venue
from engine.matching import auction, continuous
from engine.matching.order import Order
from engine.reference.terms import KILL_VALIDITIES


def with_best_price(listing: Listing, order: Order) -> Order:
    """A market-to-limit order takes the best opposite price as its limit, and is a limit order from then on."""
    best = listing.book.facing(order.side).best
    if order.type != "market_to_limit" or order.status != "open" or best is None:
        return order
    return replace(order, type="limit", price=best)


def arrive(venue: Venue, at: int, listing: Listing, order: Order, pause: Reason | None) -> None:
    """Carry on from an event that has just made this order open."""
    if pause is not None:
        venue.emit(ev.Paused(at, replace(order, status="paused"), None, pause))
    elif listing.state.matching == "continuous":
        opposite = listing.book.asks if order.side == "buy" else listing.book.bids
        if listing.contract.legs:
            spreads.match(venue, at, listing, order)
        elif order.price is None or order.validity in KILL_VALIDITIES or opposite.reached_by(order.price):
            _trade(venue, at, order, continuous.fills(order, opposite), listing.evening is not None)


def _trade(venue: Venue, at: int, incoming: Order, fills: list[tuple[Order, int, int]], evening: bool) -> None:
    if incoming.type == "market_to_limit":
        return cancel_by_rule(venue, at, incoming, because("no_opposite_order"))
    if incoming.validity == "fok" and (available := sum(fill[2] for fill in fills)) < incoming.open:
        return cancel_by_rule(venue, at, incoming, because("fill_or_kill", quantity=incoming.open, available=available))
    for resting, price, quantity in fills:
        incoming, resting = incoming.after_fill(quantity), resting.after_fill(quantity)
        buy, sell = (incoming, resting) if incoming.side == "buy" else (resting, incoming)
        number = venue.trade_count + 1
        venue.emit(ev.Traded(at, number, incoming.contract, price, quantity, buy, sell, incoming.side, "book", evening))
    if incoming.open and incoming.validity == "fak":
        cancel_by_rule(venue, at, incoming, because("fill_and_kill", filled=incoming.filled, left=incoming.open))
    return None


def cancel_by_rule(venue: Venue, at: int, order: Order, reason: Reason) -> None:
    venue.emit(ev.Cancelled(at, order.ended("cancelled"), None, reason))


def uncross(venue: Venue, at: int, listing: Listing) -> None:
    """Hold the auction. Fill-and-kill orders end with it, whether or not it traded."""
    code, working = listing.contract.code, listing.working()
    shares = auction.allocate(listing.book, working)
    venue.emit(ev.AuctionHeld(at, code, working, shares))
    if working.equilibrium is not None:
        price, evening = working.equilibrium.price, listing.evening is not None
        for buyer, seller, quantity in auction.pair_off(shares):
            buy, sell = venue.orders[buyer].after_fill(quantity), venue.orders[seller].after_fill(quantity)
            venue.emit(ev.Traded(at, venue.trade_count + 1, code, price, quantity, buy, sell, evening=evening))
    for share in shares:
        order = venue.orders.get(share.id)
        if order is not None and order.validity == "fak":
            cancel_by_rule(venue, at, order, because("fill_and_kill_in_auction", filled=order.filled, left=order.open))


def set_limits(venue: Venue, at: int, listing: Listing, base: int, percent: Decimal | None) -> None:
    lower, upper = listing.contract.limits(base, percent)
    venue.emit(ev.LimitsSet(at, listing.contract.code, base, percent, lower, upper))
    _meet_new_limits(venue, at, listing)


def _meet_new_limits(venue: Venue, at: int, listing: Listing) -> None:
    """Pause, wake or cancel each order by the test that a new one would meet. None loses its time priority."""
    waking = []
    for order in list(listing.orders.values()):
        if order.status not in ("open", "paused") or (listing.evening and not order.evening):
            continue
        try:
            pause = pause_reason(listing, order.side, order.price, order.validity)
        except Refusal as refusal:
            cancel_by_rule(venue, at, order, because("limits_moved_past", **refusal.reason.figures))
            continue
        if pause is not None and order.status == "open":
            arrive(venue, at, listing, order, pause)
        elif pause is None and order.status == "paused":
            waking.append(replace(order, status="open"))
    for order in sorted(waking, key=lambda order: order.priority):
        venue.emit(ev.Woken(at, order))
        arrive(venue, at, listing, order, None)
