"""Setting a contract's price limits, and what that does to its orders."""

from decimal import Decimal

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.checks import meets_limits_now, pause_reason
from engine.market.orders.execution import arrive
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Reason, Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import spot_of


def set_limits(
    venue: Venue, at: int, listing: Listing, base: int, percent: Decimal | None, reason: Reason | None = None
) -> None:
    lower, upper = listing.contract.limits(base, percent)
    before = (listing.base_price, listing.limit_percent, listing.lower, listing.upper, listing.limits_reason)
    if listing.orders or before != (base, percent, lower, upper, reason):
        emit(venue, ev.LimitsSet(at, listing.contract.code, base, percent, lower, upper, reason))
        _meet_new_limits(venue, at, listing)


def set_closing_limits(venue: Venue, at: int, listing: Listing) -> None:
    """Set limits around the last price, within the daily ones. Orders beyond them stay in the book.

    In some editions they give way instead, if such an order is a buy above them or a sell below them.
    """
    last, percent, contract = listing.today.last, venue.edition.closing_percent, listing.contract
    if last and percent:
        lower, upper = contract.ticks.limits(last, percent)
        lower, upper = max(lower, listing.lower), min(upper, listing.upper)
        reason = because("closing_limits", price=contract.decimal(last), percent=percent)
        bid, ask = listing.book.bids.best, listing.book.asks.best
        if "closing_band_gives_way" in venue.edition.traits and ((bid or 0) > upper or (ask or lower) < lower):
            reason = because("closing_band_gave_way", **reason.figures)
            daily = (listing.base_price, listing.limit_percent, listing.lower, listing.upper)
            emit(venue, ev.LimitsSet(at, contract.code, *daily, reason))
            return
        emit(venue, ev.LimitsSet(at, contract.code, last, percent, lower, upper, reason))


def take_first_price(venue: Venue, at: int, listing: Listing) -> None:
    """A share that began the day with no base price gets one from its first trade."""
    contract = listing.contract
    if not listing.base_price and listing.today.trades and spot_of(venue.edition, contract).first_trade_is_base:
        price = listing.today.trades[0].price
        reason = because("first_trade_is_base", price=contract.decimal(price))
        set_limits(venue, at, listing, price, contract.limit_percent, reason)


def still_allowed(venue: Venue, at: int, listing: Listing, order: Order) -> bool:
    """Whether a new order could have this one's price. If not, it is cancelled."""
    try:
        pause_reason(listing, order.side, order.price, order.validity)
    except Refusal as refusal:
        cancel_by_rule(venue, at, order, because("limits_moved_past", **refusal.reason.figures))
        return False
    return True


def _meet_new_limits(venue: Venue, at: int, listing: Listing) -> None:
    """Pause, wake or cancel each order by the test that a new one would meet. None loses its time priority."""
    waking = []
    for order in list(listing.orders.values()):
        if order.status not in ("open", "paused") or (listing.evening and not order.evening):
            continue
        if not meets_limits_now(listing, order.type, None) or not still_allowed(venue, at, listing, order):
            continue
        pause = pause_reason(listing, order.side, order.price, order.validity)
        if pause is not None and order.status == "open":
            arrive(venue, at, listing, order, pause)
        elif pause is None and order.status == "paused":
            waking.append(replace(order, status="open"))
    for order in sorted(waking, key=lambda order: order.priority):
        emit(venue, ev.Woken(at, order))
        arrive(venue, at, listing, order, None)
