"""Calendar spreads. Buying one buys the far month and sells the near one, and its price is their difference."""

from engine.market import events as ev
from engine.market.outcomes import trade
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching import continuous
from engine.matching.order import Order
from engine.reference.terms import OTHER_SIDE, Side

_Met = tuple[Order, int]  # the order that a spread order meets in one leg, and the price


def legs(venue: Venue, spread: Listing) -> tuple[Listing, Listing]:
    near, far = spread.contract.legs or ("", "")
    return venue.listings[near], venue.listings[far]


def implied(venue: Venue, spread: Listing, side: Side) -> int | None:
    """The price at which the legs' books would fill a spread order of this side."""
    near, far = legs(venue, spread)
    near_price, far_price = near.book.side(side).best, far.book.facing(side).best
    return None if near_price is None or far_price is None else far_price - near_price


def match(venue: Venue, at: int, spread: Listing, order: Order) -> None:
    """An incoming spread order meets the legs' books first, and then the opposite spread orders."""
    if not _trading(venue, spread):
        return
    order = _through_legs(venue, at, spread, order)
    fills = continuous.fills(order, spread.book.facing(order.side), order.price) if order.open else []
    for resting, price, quantity in fills:
        if (near_price := _near_price(venue, spread, price)) is None:
            return
        order = order.after_fill(quantity)
        _trade_legs(venue, at, order, quantity, (resting, near_price), (resting, near_price + price), "spread")


def match_resting(venue: Venue, at: int) -> None:
    """Fill the spread orders in the book that the legs' prices have come to."""
    for spread in venue.listings.spreads.values():
        for ladder in (spread.book.bids, spread.book.asks):
            while ladder.best is not None and _trading(venue, spread):
                if _through_legs(venue, at, spread, next(ladder.orders())).open:
                    break


def _trading(venue: Venue, spread: Listing) -> bool:
    return all("spread" in listing.state.facilities for listing in (spread, *legs(venue, spread)))


def _through_legs(venue: Venue, at: int, spread: Listing, order: Order) -> Order:
    """Each round takes the same quantity from the first order of both legs, so neither leg ever trades alone."""
    near, far = legs(venue, spread)
    side, sign = order.side, 1 if order.side == "buy" else -1
    while order.open and order.price is not None:
        price = implied(venue, spread, side)
        if price is None or (order.price - price) * sign < 0:
            break
        in_near, in_far = next(near.book.side(side).orders()), next(far.book.facing(side).orders())
        quantity = min(order.open, in_near.open, in_far.open)
        order = order.after_fill(quantity)
        _trade_legs(venue, at, order, quantity, (in_near, in_near.price or 0), (in_far, in_far.price or 0), "book")
    return order


def _near_price(venue: Venue, spread: Listing, difference: int) -> int | None:
    """The near leg's last or base price, moved as little as will keep both legs within their limits."""
    near, far = legs(venue, spread)
    lowest, highest = max(near.lower, far.lower - difference), min(near.upper, far.upper - difference)
    price = near.contract.ticks.nearest(near.today.last or near.base_price)
    return min(max(price, lowest), highest) if lowest <= highest else None


def _trade_legs(venue: Venue, at: int, order: Order, quantity: int, near: _Met, far: _Met, origin: ev.Origin) -> None:
    """Emit a trade in each leg, and then the spread's own price. `order` is as they leave it."""
    listings, sides = legs(venue, venue.listings[order.contract]), (OTHER_SIDE[order.side], order.side)
    for listing, side, (resting, price) in zip(listings, sides, (near, far), strict=True):
        other = resting.after_fill(quantity)
        buy, sell = (order, other) if side == "buy" else (other, order)
        trade(venue, at, listing, price, quantity, buy, sell, side, origin)
    emit(venue, ev.SpreadTraded(at, order.contract, far[1] - near[1], quantity, order.side))
