"""What the exchange does for a contract as a state begins: the auction, the settlement price, and ending orders."""

from datetime import date

from msgspec.structs import replace

from engine.clearing.settlement import closing_mean
from engine.market import events as ev
from engine.market.execution import set_limits, uncross
from engine.market.listing import Listing
from engine.market.reasons import Reason, because
from engine.market.venue import Venue
from engine.matching.order import Order
from engine.reference import calendar
from engine.reference.contracts import spot_decimals
from engine.reference.prices import to_decimal
from engine.reference.pricing import theoretical_price
from engine.reference.terms import GOOD_TILL
from engine.reference.times import instant


def do_duties(venue: Venue, at: int, listing: Listing) -> None:
    hold_due_auction(venue, at, listing)
    match listing.scheduled.duty:
        case "settle" if not listing.contract.legs:
            settle(venue, at, listing)
        case "expire" if listing.orders:
            _expire_orders(venue, at, listing)
        case "open_evening":
            for order in list(listing.orders.values()):
                if order.status == "open" and not order.evening:
                    venue.emit(ev.Paused(at, replace(order, status="paused"), None, because("paused_for_the_evening")))
            set_evening_limits(venue, at, listing)


def hold_due_auction(venue: Venue, at: int, listing: Listing) -> None:
    """The auction waits through a halt, and takes place as soon as a state that can match begins."""
    if listing.auction_due and listing.state.matching in ("uncross", "continuous"):
        uncross(venue, at, listing)


def set_evening_limits(venue: Venue, at: int, listing: Listing) -> None:
    if listing.contract.evening_percent is not None:
        base = listing.today.settlement or listing.base_price
        set_limits(venue, at, listing, base, listing.contract.evening_percent)


def settle(venue: Venue, at: int, listing: Listing) -> None:
    venue.emit(ev.Settled(at, listing.contract.code, *(_final(venue, listing) or _settlement(venue, listing))))


def _final(venue: Venue, listing: Listing) -> tuple[int, Reason] | None:
    """With no fixing, the spot price stands in. A future whose underlying had no price today settles as on any day."""
    contract, name = listing.contract, listing.contract.underlying
    priced_today = venue.priced_at.get(name, 0) >= instant(venue.day)
    if contract.expiry != venue.day or not (contract.option or priced_today or name in venue.fixings):
        return None
    spot = venue.fixings.get(name) or venue.spot(contract)
    reason = because("settled_finally", price=to_decimal(spot, spot_decimals(venue.edition, name)))
    if option := contract.option:
        above = spot * option.scale - option.strike
        return contract.ticks.nearest(max(above if option.right == "call" else -above, 0)), reason
    return contract.ticks.step(contract.ticks.nearest(spot), 0), reason


def _settlement(venue: Venue, listing: Listing) -> tuple[int, Reason]:
    today, contract = listing.today, listing.contract
    mean = closing_mean([(t.at, t.price, t.quantity) for t in today.trades], today.close, contract.ticks)
    if mean is not None:
        reason = because("settled_by_closing_window" if mean.of_window else "settled_by_last_trades", count=mean.trades)
        return mean.price, reason
    if contract.option is None:
        return listing.previous, because("settled_as_before")
    spot = venue.spot(contract)
    price = theoretical_price(venue.edition, contract, spot, venue.day)
    return price, because("settled_by_theory", price=to_decimal(spot, 2))


def _expire_orders(venue: Venue, at: int, listing: Listing) -> None:
    tomorrow = calendar.next_business_day(venue.day)
    coming = (venue.states[due.state] for due in venue.agenda if due.timetable == listing.contract.timetable)
    evening_follows = any(state.evening and venue.follows(listing, state) for state in coming)
    for order in list(listing.orders.values()):
        if not (order.evening and evening_follows) and (reason := _expiry_reason(listing, order, tomorrow)):
            venue.emit(ev.Expired(at, order.ended("expired"), None, reason))


def _expiry_reason(listing: Listing, order: Order, tomorrow: date) -> Reason | None:
    if order.status == "inactive":
        return because("inactive_order_expired")
    if order.status == "unmatched":
        return because("report_never_matched", member=order.counterparty)
    if order.validity not in GOOD_TILL:
        return because("day_order_expired")
    if order.until is not None and order.until < tomorrow:
        return because("date_reached", until=order.until)
    if listing.contract.expiry < tomorrow:
        return because("contract_reached_expiry", expiry=listing.contract.expiry)
    return None
