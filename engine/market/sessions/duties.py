"""What the exchange does for a contract as a state begins: the auction, the settlement price, and ending orders."""

from datetime import date

from msgspec.structs import replace

from engine.clearing.settlement import closing_mean
from engine.market import events as ev
from engine.market.equities import midpoint, primary, vwap
from engine.market.orders.limits import set_closing_limits, set_limits
from engine.market.reasons import Reason, because
from engine.market.recording import emit
from engine.market.sessions.uncrossing import hold_due_auction, send_waiting
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference import calendar
from engine.reference.contracts import spot_decimals
from engine.reference.editions import Stage
from engine.reference.prices import to_decimal
from engine.reference.pricing import theoretical_price
from engine.reference.terms import GOOD_TILL
from engine.reference.times import MINUTE, instant


def do_duties(venue: Venue, at: int, listing: Listing) -> None:
    hold_due_auction(venue, at, listing)
    if listing.orders and listing.contract.security:
        primary.end_session(venue, at, listing)
        midpoint.end_with_session(venue, at, listing)
        if listing.scheduled.matching == "collect":
            send_waiting(venue, at, listing)
    match listing.scheduled.duty:
        case "closing_limits":
            set_closing_limits(venue, at, listing)
        case "begin_call":
            primary.begin_call(venue, at, listing)
        case "end_call":
            primary.end_call(venue, at, listing)
        case "settle" if listing.contract.book == "vwap":
            vwap.price_trades(venue, at, listing)
        case "settle" if not listing.contract.legs:
            settle(venue, at, listing)
        case "expire" if listing.orders:
            _expire_orders(venue, at, listing)
        case "open_evening":
            for order in list(listing.orders.values()):
                if order.status == "open" and not order.evening:
                    emit(venue, ev.Paused(at, replace(order, status="paused"), None, because("paused_for_the_evening")))
            set_evening_limits(venue, at, listing)


def end_interlude(venue: Venue, at: int, listing: Listing) -> None:
    """End a contract's own state. It goes on to its next stage if it has one, and otherwise to its timetable."""
    assert listing.interlude
    code, together, stages = listing.contract.code, listing.interlude.together, _stages_to_come(venue, listing)
    state, until = (stages[0].state, at + stages[0].minutes * MINUTE) if stages else (None, None)
    emit(venue, ev.InterludeChanged(at, code, state, until, None, stages[1:], together))
    hold_due_auction(venue, at, listing)
    primary.end_session(venue, at, listing)


def _stages_to_come(venue: Venue, listing: Listing) -> tuple[Stage, ...]:
    """Those that the interlude names. Without any, a breaker's collection and an issuer's order lead to matching."""
    interlude, breaker, offering = listing.interlude, venue.edition.breaker, listing.offering
    assert interlude
    if interlude.then:
        return interlude.then
    if interlude.state.name == breaker.collection:
        return (Stage(breaker.matching, breaker.matching_minutes),)
    if offering and interlude.state.name in (call := venue.edition.calls[offering.side]).issuer:
        return (Stage(call.matching[offering.open_depth], call.minutes),)
    return ()


def set_evening_limits(venue: Venue, at: int, listing: Listing) -> None:
    if listing.contract.evening_percent is not None:
        base = listing.today.settlement or listing.base_price
        set_limits(venue, at, listing, base, listing.contract.evening_percent)


def settle(venue: Venue, at: int, listing: Listing) -> None:
    code = listing.contract.code
    if "closing_price" not in venue.edition.traits:
        emit(venue, ev.Settled(at, code, *(_final(venue, listing) or _settlement(venue, listing))))
    elif listing.today.last:
        emit(venue, ev.Settled(at, code, listing.today.last, because("closed_at_last_trade")))


def _final(venue: Venue, listing: Listing) -> tuple[int, Reason] | None:
    """The final settlement price, from the fixing or else today's spot price. With neither, it is an ordinary day's."""
    contract, name = listing.contract, listing.contract.underlying
    priced_today = venue.underlyings.priced_at.get(name, 0) >= instant(venue.day)
    if contract.expiry != venue.day or not (contract.option or priced_today or name in venue.underlyings.fixings):
        return None
    spot = venue.underlyings.fixings.get(name) or venue.underlyings.spot(contract)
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
    spot = venue.underlyings.spot(contract)
    price = theoretical_price(venue.edition, contract, spot, venue.day)
    return price, because("settled_by_theory", price=to_decimal(spot, 2))


def _expire_orders(venue: Venue, at: int, listing: Listing) -> None:
    tomorrow = calendar.next_business_day(venue.day)
    states, timetable = venue.edition.state_named, listing.contract.timetable
    coming = (states[due.state] for due in venue.schedule.agenda if due.timetable == timetable)
    evening_follows = any(state.evening and venue.follows(listing, state) for state in coming)
    for order in list(listing.orders.values()):
        if not (order.evening and evening_follows) and (reason := _expiry_reason(listing, order, tomorrow)):
            emit(venue, ev.Expired(at, order.ended("expired"), None, reason))


def _expiry_reason(listing: Listing, order: Order, tomorrow: date) -> Reason | None:
    if order.status == "inactive":
        return because("inactive_order_expired")
    if order.status == "unmatched":
        return because("report_never_matched", member=order.counterparty)
    if order.validity not in GOOD_TILL and (order.validity, order.status) != ("at_open", "untriggered"):
        return because("day_order_expired")
    if order.until is not None and order.until < tomorrow:
        return because("date_reached", until=order.until)
    if listing.contract.expiry < tomorrow:
        return because("contract_reached_expiry", expiry=listing.contract.expiry)
    return None
