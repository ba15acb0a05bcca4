"""The passing of time: each day's agenda, and the state changes on it."""

from datetime import date
from random import Random

from msgspec.structs import astuple, replace

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import visibility
from engine.market.orders.aftermath import follow_through
from engine.market.post_trade.adjustments import adjust_all
from engine.market.post_trade.bulletin import is_final
from engine.market.post_trade.collateral import call_margins
from engine.market.reasons import because
from engine.market.recording import emit
from engine.market.sessions.duties import do_duties, end_interlude
from engine.market.sessions.rolling import list_the_day
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference import calendar
from engine.reference.times import SECOND, instant, moment


def open_market(venue: Venue, at: int, command: cmd.OpenMarket) -> None:
    if venue.listings:
        raise ValueError("the market is open already")
    for contract in command.contracts:
        emit(venue, ev.Listed(at, contract))
    _begin_day(venue, at, moment(at).date())
    if command.families:  # they count from the second day: the first has exactly the contracts that were given
        emit(venue, ev.FamiliesSet(at, command.families))
    pass_time(venue, at)


def next_change(venue: Venue) -> int:
    """When the next state or day begins. During order collection this is the secret."""
    return venue.schedule.agenda[0].at if venue.schedule.agenda else instant(calendar.next_business_day(venue.day))


def pass_time(venue: Venue, to: int) -> None:
    """Go through every state change up to and including `to`."""
    while (at := next_change(venue)) <= to:
        if not venue.schedule.agenda:
            _begin_day(venue, at, calendar.next_business_day(venue.day))
            continue
        since = len(venue.emitted)
        changed = {}
        while venue.schedule.agenda and venue.schedule.agenda[0].at == at:
            due = venue.schedule.agenda[0]
            if due.contract and venue.listings[due.contract].interlude:
                end_interlude(venue, at, venue.listings[due.contract])
            elif due.contract:
                _open_flexible(venue, due)
            else:
                emit(venue, ev.StateChanged(at, due.timetable, due.state, due.slot))
                changed[due.timetable] = venue.edition.state_named[due.state]
        for listing in venue.listings.values() if changed else ():
            if (state := changed.get(listing.contract.timetable)) and venue.follows(listing, state):
                do_duties(venue, at, listing)
        if any(state.duty == "settle" for state in changed.values()) and is_final(venue):
            call_margins(venue, at)
        follow_through(venue, at, since)


def publish_indications(venue: Venue, at: int, _: cmd.Advance) -> None:
    for code, listing in venue.listings.busy.items():
        if listing.state.matching != "collect":
            continue
        shown, published = visibility.indication(listing), listing.today.indications
        event = ev.Indicated(at, code, *astuple(shown)) if shown else ev.Indicated(at, code, None, 0)
        if event != (replace(published[-1], at=at) if published else ev.Indicated(at, code, None, 0)):
            emit(venue, event)


def drawn(venue: Venue, due: ev.Appointment, stated: int) -> ev.Appointment:
    """The appointment at a stated time plus its random delay, which is the same for every timetable."""
    delay = Random(f"{venue.seed}/{stated}").randrange(1, due.random_seconds * SECOND) if due.random_seconds else 0
    return replace(due, at=stated + delay, stated=stated)


def _begin_day(venue: Venue, at: int, day: date) -> None:
    end_applications(venue, at)
    settlements = {code: listing.today.settlement for code, listing in venue.listings.items()}
    emit(venue, ev.DayBegan(at, day, _agenda(venue, day), venue.edition.fees))
    adjust_all(venue, at, settlements)
    list_the_day(venue, at, settlements)


def _agenda(venue: Venue, day: date) -> tuple[ev.Appointment, ...]:
    if not calendar.is_business_day(day):
        return ()
    half_day = calendar.is_half_day(day)
    has_evening = not half_day and calendar.next_business_day(day).year == day.year
    agenda = [
        drawn(venue, ev.Appointment(0, name, slot.state, 0, slot.random_seconds, slot=n), slot.start(day))
        for name in dict.fromkeys(listing.contract.timetable for listing in venue.listings.values())
        for n, slot in enumerate(venue.edition.timetables[name])
        if slot.held_on(half_day=half_day) and (has_evening or not venue.edition.state_named[slot.state].evening)
    ]
    return tuple(sorted(agenda, key=lambda due: due.at))


def _open_flexible(venue: Venue, due: ev.Appointment) -> None:
    """Open a new flexible contract after its wait, unless the exchange has opened or halted it already."""
    emit(venue, ev.Opened(due.at, due.contract))
    listing = venue.listings[due.contract]
    if listing.own_halt and listing.own_halt.name == due.state:
        emit(venue, halt_lifted(venue, due.at, listing))


def halt_lifted(venue: Venue, at: int, listing: Listing) -> ev.HaltChanged:
    """Ending a contract's own halt leaves it in the market's. One that has none of its own leaves the market's."""
    if listing.own_halt and (market := venue.schedule.halt):
        return ev.HaltChanged(at, listing.contract.code, market.name, beneath=True)
    return ev.HaltChanged(at, listing.contract.code, None)


def end_applications(venue: Venue, at: int) -> None:
    """Trades that are about to clear can no longer be cancelled. This evening's clear tomorrow."""
    for application in list(venue.trades.applications.values()):
        if not (application.trades[0].evening and venue.is_today(application.trades[0])):
            emit(venue, ev.Decided(at, application.order, application.assessment, (), because("application_lapsed")))
