"""The passing of time: each day's agenda, and what the exchange does as a state begins."""

from datetime import date
from decimal import Decimal
from random import Random

from engine.clearing.settlement import settlement_price
from engine.market import events as ev
from engine.market.execution import meet_new_limits, uncross
from engine.market.listing import Listing
from engine.market.reasons import Reason, because
from engine.market.stops import run_stops
from engine.market.venue import Venue
from engine.matching.order import Order
from engine.reference import calendar
from engine.reference.editions import Slot
from engine.reference.times import SECOND, instant


def next_change(venue: Venue) -> int:
    """When the next state or day begins. During order collection this is the secret."""
    return venue.agenda[0].at if venue.agenda else instant(calendar.next_business_day(venue.day))


def pass_time(venue: Venue, to: int) -> None:
    """Go through every state change up to and including `to`."""
    while (at := next_change(venue)) <= to:
        if not venue.agenda:
            begin_day(venue, at, calendar.next_business_day(venue.day))
            continue
        since = len(venue.emitted)
        changed = []
        while venue.agenda and venue.agenda[0].at == at:
            due = venue.agenda[0]
            venue.emit(ev.StateChanged(at, due.timetable, due.state))
            changed.append(due.timetable)
        for listing in venue.listings.values():
            if listing.contract.timetable in changed and not listing.expired:
                _do_duties(venue, at, listing)
        if venue.stops:
            run_stops(venue, at, since)


def begin_day(venue: Venue, at: int, day: date) -> None:
    """Yesterday's settlement prices become the base prices, and orders that stayed overnight meet the new limits."""
    bases = {code: x.today.settlement or x.base_price for code, x in venue.listings.items()}
    venue.emit(ev.DayBegan(at, day, _agenda(venue, day)))
    for code, listing in venue.listings.items():
        if listing.expired:
            reason = because("contract_reached_expiry", expiry=listing.contract.expiry)
            for order in venue.orders_in(listing):  # inactive orders can be made after the last day's end
                venue.emit(ev.Expired(at, order.ended("expired"), None, reason))
        else:
            set_limits(venue, at, listing, bases[code], listing.contract.limit_percent)


def set_limits(venue: Venue, at: int, listing: Listing, base: int, percent: Decimal) -> None:
    lower, upper = listing.contract.ticks.limits(base, percent)
    venue.emit(ev.LimitsSet(at, listing.contract.code, base, percent, lower, upper))
    meet_new_limits(venue, at, listing)


def hold_due_auction(venue: Venue, at: int, listing: Listing) -> None:
    """The auction waits through a halt, and takes place as soon as a state that can match begins."""
    if listing.auction_due and listing.state.matching in ("uncross", "continuous"):
        uncross(venue, at, listing)


def publish_indications(venue: Venue, at: int) -> None:
    for code, listing in venue.listings.items():
        if listing.state.matching != "collect":
            continue
        row, published = listing.working().equilibrium, listing.today.indications
        figures = (row.price, row.traded) if row else (None, 0)
        if figures != ((published[-1].price, published[-1].quantity) if published else (None, 0)):
            venue.emit(ev.Indicated(at, code, *figures))


def stated_start(slot: Slot, day: date) -> int:
    """When the timetable says that a state begins, before any random delay."""
    return instant(day, slot.half_day if slot.half_day and calendar.is_half_day(day) else slot.at)


def _agenda(venue: Venue, day: date) -> tuple[ev.Appointment, ...]:
    if not calendar.is_business_day(day):
        return ()
    agenda = []
    for name in dict.fromkeys(listing.contract.timetable for listing in venue.listings.values()):
        for slot in venue.edition.timetables[name]:
            at = stated_start(slot, day)
            if slot.random_seconds:  # the timetable is not part of the draw, so all contracts share the moment
                at += Random(f"{venue.seed}/{at}").randrange(1, slot.random_seconds * SECOND)
            agenda.append(ev.Appointment(at, name, slot.state))
    return tuple(sorted(agenda, key=lambda appointment: appointment.at))


def _do_duties(venue: Venue, at: int, listing: Listing) -> None:
    hold_due_auction(venue, at, listing)
    if listing.scheduled.duty == "settle":
        today, contract = listing.today, listing.contract
        price = settlement_price(today.trades, today.close, listing.base_price, contract.ticks)
        venue.emit(ev.Settled(at, contract.code, price))
    elif listing.scheduled.duty == "expire":
        tomorrow = calendar.next_business_day(venue.day)
        for order in venue.orders_in(listing):
            if reason := _expiry_reason(listing, order, tomorrow):
                venue.emit(ev.Expired(at, order.ended("expired"), None, reason))


def _expiry_reason(listing: Listing, order: Order, tomorrow: date) -> Reason | None:
    if order.status == "inactive":
        return because("inactive_order_expired")
    if order.validity not in ("gtc", "gtd"):
        return because("day_order_expired")
    if order.until is not None and order.until < tomorrow:
        return because("date_reached", until=order.until)
    if listing.contract.expiry < tomorrow:
        return because("contract_reached_expiry", expiry=listing.contract.expiry)
    return None
