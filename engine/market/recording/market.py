"""Recording the events of prices, limits, time, contracts and members."""

from datetime import time

from engine.market import events as ev
from engine.market.recording.clearing import close_books, record_clearing, take_back
from engine.market.recording.presence import set_clocks
from engine.market.state.listing import Interlude, Listing
from engine.market.state.venue import Venue
from engine.reference.times import moment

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


def record_market(venue: Venue, event: ev.Event) -> None:
    if isinstance(event, _CHANGING_THE_BOOKS):
        venue.house()  # earlier trades are booked by the accounts, makers and rates that they met
    for record in (_prices, _limits, _time, _contracts, _members, record_clearing):
        record(venue, event)
    if isinstance(event, _CHANGING_THE_CLOCKS) and (venue.makers.appointed or venue.makers.timed):
        set_clocks(venue)


def _prices(venue: Venue, event: ev.Event) -> None:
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
            venue.house().add(venue.fills_of(trade), today=venue.is_today(trade))
        case ev.Settled():
            today = venue.listings[event.contract].today
            today.settlement, today.settled_by = event.price, event.reason
        case ev.StopMet():
            venue.orders.stops_met[event.order] = None
        case ev.SpreadTraded():
            venue.listings[event.contract].today.count(event)
        case ev.UnderlyingPriced():
            venue.underlyings.spots[event.underlying], venue.underlyings.priced_at[event.underlying] = (
                event.price,
                event.at,
            )
        case ev.QuoteRequested():
            venue.makers.quotes_requested.pop(event.contract, None)
            venue.makers.quotes_requested[event.contract] = None
        case ev.TradeCancelled(trade=trade):
            listing = venue.listings[trade.contract]
            (listing.session if trade.evening else listing.today).take_back(trade)
            take_back(venue, trade)
            _drop_from_applications(venue, trade)


def _limits(venue: Venue, event: ev.Event) -> None:
    match event:
        case ev.LimitsSet():
            listing = venue.listings[event.contract]
            listing.base_price, listing.limit_percent = event.base_price, event.percent
            listing.lower, listing.upper, listing.limits_reason = event.lower, event.upper, event.reason
            if listing.evening is None and event.reason is None:
                listing.previous = event.base_price
        case ev.BreakerSet(contract=None):
            venue.settings.breaker_percent = event.percent
            for listing in venue.listings.values():
                listing.breaker_percent = None
        case ev.BreakerSet(contract=str(code)):
            venue.listings[code].breaker_percent = event.percent
        case ev.LimitReached():
            venue.listings[event.contract].at_limit = event.reached
        case ev.Offered():
            venue.listings[event.contract].offering = event


def _drop_from_applications(venue: Venue, trade: ev.Traded) -> None:
    """The other side may have applied too, and a trade is cancelled only once."""
    for order in (trade.buy, trade.sell):
        if other := venue.trades.applications.get(order.id):
            left = tuple(each for each in other.trades if each.number != trade.number)
            venue.trades.applications[order.id] = ev.Applied(other.at, other.user, other.order, left, other.assessment)
            if not left:
                del venue.trades.applications[order.id]


def _time(venue: Venue, event: ev.Event) -> None:
    match event:
        case ev.DayBegan():
            close_books(venue, event.day)
            venue.day, venue.underlyings.closes = event.day, dict(venue.underlyings.spots)
            venue.schedule.begin_day(event.agenda)
            venue.makers.quotes_requested, venue.trades.serials, venue.settings.breaker_percent = {}, {}, None
            venue.listings.busy = {code: listing for code, listing in venue.listings.busy.items() if listing.orders}
            for listing in venue.listings.values():
                listing.begin_day(event.day)
        case ev.AgendaChanged():
            venue.schedule.set_agenda(event.agenda)
        case ev.StateChanged():
            venue.schedule.agenda.pop(0)
            state = venue.schedule.states[event.timetable] = venue.edition.state_named[event.state]
            venue.schedule.slots[event.timetable] = event.slot
            for listing in venue.listings.values():
                if listing.contract.timetable == event.timetable and venue.follows(listing, state):
                    if listing.interlude:
                        venue.schedule.set_interlude_end(listing.contract.code, None)
                    listing.schedule(state, event.at)
        case ev.InterludeChanged(state=name):
            venue.listings[event.contract].interrupt(
                Interlude(venue.edition.state_named[name], event.at, event.until) if name else None
            )
            ending = event.until and ev.Appointment(event.until, "", name or "", event.until, contract=event.contract)
            venue.schedule.set_interlude_end(event.contract, ending or None)
        case ev.HaltChanged():
            halt = venue.edition.state_named[event.state] if event.state else None
            if event.contract is None:
                venue.schedule.halt = halt
            for listing in venue.listings.values() if event.contract is None else [venue.listings[event.contract]]:
                listing.set_halt(halt)
        case ev.Opened():
            venue.schedule.agenda.pop(0)


def _contracts(venue: Venue, event: ev.Event) -> None:
    match event:
        case ev.Listed(contract=contract):
            slots = venue.edition.timetables[contract.timetable]
            at_midnight = venue.edition.state_named[slots[0 if slots[0].at == time() else -1].state]
            state = venue.schedule.states.get(contract.timetable, at_midnight)
            listing = Listing(venue.edition, contract, state, moment(event.at).date())
            listing.set_halt(venue.schedule.halt)
            venue.listings.add(listing)
        case ev.Respecified(contract=contract):
            listing = venue.listings[contract.code]
            listing.contract, listing.expired = contract, contract.expiry < venue.day
        case ev.FamiliesSet():
            venue.listings.families = event.families


def _members(venue: Venue, event: ev.Event) -> None:
    match event:
        case ev.UserSet():
            venue.members.users[event.who.name] = event.who
        case ev.UserRemoved():
            del venue.members.users[event.name]
        case ev.AccountSet(account=account):
            venue.members.accounts[account.member, account.number] = account
        case ev.MemberSuspended():
            (venue.members.suspended.add if event.suspended else venue.members.suspended.discard)(event.member)
        case ev.Applied():
            venue.trades.applications[event.order.id] = event
        case ev.Decided():
            del venue.trades.applications[event.order.id]
        case ev.DepthRevealed():
            venue.settings.depth_revealed = event.shown
