"""How a venue records the events that are not about one order or trade."""

from collections import deque
from collections.abc import Iterable
from datetime import time
from typing import TYPE_CHECKING

from msgspec import Struct

from engine.market import events as ev
from engine.market.post_trade.obligations import set_clocks
from engine.market.post_trade.records import close_books, record_clearing, take_back
from engine.market.state.listing import Interlude, Listing
from engine.reference.times import moment

if TYPE_CHECKING:
    from engine.market.state.venue import Venue


_CHANGING_THE_BOOKS = (ev.AccountSet, ev.MakerSet, ev.UnderlyingPriced, ev.Fixed)
_CHANGING_THE_CLOCKS = (
    ev.StateChanged,
    ev.InterludeChanged,
    ev.HaltChanged,
    ev.LimitReached,
    ev.AccountSet,
    ev.MakerSet,
    ev.ObligationSet,
)


class TimetableRow(Struct, frozen=True):
    """A row of the published timetable, which does not hold the random delay."""

    state: str
    at: int
    random_seconds: int
    slot: int


def record_rarer(venue: "Venue", event: ev.Event) -> None:
    if isinstance(event, _CHANGING_THE_BOOKS):
        venue.house()  # earlier trades are booked by the accounts, makers and rates that they met
    for record in (_prices, _limits, _time, _contracts, _members, record_clearing):
        if record(venue, event):
            break
    if isinstance(event, _CHANGING_THE_CLOCKS) and (venue.makers or venue.timed):
        set_clocks(venue)


def _prices(venue: "Venue", event: ev.Event) -> bool:
    match event:
        case ev.Indicated():
            venue.listings[event.contract].today.indications.append(event)
        case ev.AuctionHeld():
            listing = venue.listings[event.contract]
            listing.session.auctions.append(event)
            listing.auction_due = listing.offering = None
        case ev.TradePriced(trade=trade):
            today = venue.listings[trade.contract].today
            del today.unpriced[0]
            today.count(trade)
            venue.house().add(venue, trade)
        case ev.Settled():
            today = venue.listings[event.contract].today
            today.settlement, today.settled_by = event.price, event.reason
        case ev.StopMet():
            venue.stops_met[event.order] = None
        case ev.SpreadTraded():
            venue.listings[event.contract].today.count(event)
        case ev.UnderlyingPriced():
            venue.spots[event.underlying], venue.priced_at[event.underlying] = event.price, event.at
        case ev.QuoteRequested():
            venue.quotes_requested.pop(event.contract, None)
            venue.quotes_requested[event.contract] = None
        case ev.TradeCancelled(trade=trade):
            listing = venue.listings[trade.contract]
            (listing.session if trade.evening else listing.today).take_back(trade)
            take_back(venue, trade)
            _drop_from_applications(venue, trade)
        case _:
            return False
    return True


def _limits(venue: "Venue", event: ev.Event) -> bool:
    match event:
        case ev.LimitsSet():
            listing = venue.listings[event.contract]
            listing.base_price, listing.limit_percent = event.base_price, event.percent
            listing.lower, listing.upper, listing.limits_reason = event.lower, event.upper, event.reason
            if listing.evening is None and event.reason is None:
                listing.previous = event.base_price
        case ev.BreakerSet(contract=None):
            venue.breaker_percent = event.percent
            for listing in venue.listings.values():
                listing.breaker_percent = None
        case ev.BreakerSet(contract=str(code)):
            venue.listings[code].breaker_percent = event.percent
        case ev.LimitReached():
            venue.listings[event.contract].at_limit = event.reached
        case ev.Offered():
            venue.listings[event.contract].offering = event
        case _:
            return False
    return True


def _drop_from_applications(venue: "Venue", trade: ev.Traded) -> None:
    """The other side may have applied too, and a trade is cancelled only once."""
    for order in (trade.buy, trade.sell):
        if other := venue.applications.get(order.id):
            left = tuple(each for each in other.trades if each.number != trade.number)
            venue.applications[order.id] = ev.Applied(other.at, other.user, other.order, left, other.assessment)
            if not left:
                del venue.applications[order.id]


def _time(venue: "Venue", event: ev.Event) -> bool:
    match event:
        case ev.DayBegan():
            close_books(venue, event.day)
            venue.day, venue.stages, venue.scheduled, venue.closes = event.day, {}, {}, dict(venue.spots)
            _set_agenda(venue, event.agenda)
            venue.quotes_requested, venue.slots, venue.serials, venue.breaker_percent = {}, {}, {}, None
            venue.busy = {code: listing for code, listing in venue.busy.items() if listing.orders}
            for listing in venue.listings.values():
                listing.begin_day(event.day)
        case ev.AgendaChanged():
            _set_agenda(venue, event.agenda)
        case ev.StateChanged():
            venue.agenda.popleft()
            state = venue.scheduled[event.timetable] = venue.states[event.state]
            venue.slots[event.timetable] = event.slot
            for listing in venue.listings.values():
                if listing.contract.timetable == event.timetable and venue.follows(listing, state):
                    if listing.interlude:
                        _end_interlude_at(venue, listing.contract.code, None)
                    listing.schedule(state, event.at)
        case ev.InterludeChanged(state=name):
            venue.listings[event.contract].interrupt(
                Interlude(venue.states[name], event.at, event.until) if name else None
            )
            ending = event.until and ev.Appointment(event.until, "", name or "", event.until, contract=event.contract)
            _end_interlude_at(venue, event.contract, ending or None)
        case ev.HaltChanged():
            halt = venue.states[event.state] if event.state else None
            if event.contract is None:
                venue.halt = halt
            for listing in venue.listings.values() if event.contract is None else [venue.listings[event.contract]]:
                listing.set_halt(halt)
        case ev.Opened():
            venue.agenda.popleft()
        case _:
            return False
    return True


def _end_interlude_at(venue: "Venue", code: str, ending: ev.Appointment | None) -> None:
    agenda = [due for due in venue.agenda if due.contract != code] + ([ending] if ending else [])
    venue.agenda = deque(sorted(agenda, key=lambda due: due.at))


def _set_agenda(venue: "Venue", agenda: Iterable[ev.Appointment]) -> None:
    venue.agenda = deque(agenda)
    stages = {name: {stage.slot: stage for stage in rows} for name, rows in venue.stages.items()}
    for due in venue.agenda:
        if not due.contract:
            stages.setdefault(due.timetable, {})[due.slot] = TimetableRow(
                due.state, due.stated, due.random_seconds, due.slot
            )
    venue.stages = {name: tuple(rows.values()) for name, rows in stages.items()}


def _contracts(venue: "Venue", event: ev.Event) -> bool:
    match event:
        case ev.Listed(contract=contract):
            slots = venue.edition.timetables[contract.timetable]
            at_midnight = venue.states[slots[0 if slots[0].at == time() else -1].state]
            state = venue.scheduled.get(contract.timetable, at_midnight)
            listing = Listing(venue.edition, contract, state, moment(event.at).date())
            venue.listings[contract.code] = listing
            venue.series.setdefault(contract.series, []).append(listing)
            listing.set_halt(venue.halt)
            if contract.legs:
                venue.spreads[contract.code] = listing
            if contract.security:
                kin = venue.kin.setdefault(contract.underlying, [])
                kin.append(listing)
                for one in kin:
                    one.main = venue.listings.get(contract.underlying) if one.contract.book != "main" else None
        case ev.Respecified(contract=contract):
            listing = venue.listings[contract.code]
            listing.contract, listing.expired = contract, contract.expiry < venue.day
        case ev.FamiliesSet():
            venue.families = event.families
        case _:
            return False
    return True


def _members(venue: "Venue", event: ev.Event) -> bool:
    match event:
        case ev.UserSet():
            venue.users[event.who.name] = event.who
        case ev.UserRemoved():
            del venue.users[event.name]
        case ev.AccountSet(account=account):
            venue.accounts[account.member, account.number] = account
        case ev.MemberSuspended():
            (venue.suspended.add if event.suspended else venue.suspended.discard)(event.member)
        case ev.Applied():
            venue.applications[event.order.id] = event
        case ev.Decided():
            del venue.applications[event.order.id]
        case ev.DepthRevealed():
            venue.depth_revealed = event.shown
        case _:
            return False
    return True
