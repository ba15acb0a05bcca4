"""Recording the events of prices, limits, time, contracts and members."""

from datetime import time

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.recording.clearing import close_books, record_clearing, take_back
from engine.market.recording.presence import set_clocks
from engine.market.state.listing import Interlude, Listing
from engine.market.state.venue import Venue
from engine.reference.times import moment

_CHANGING_THE_BOOKS = (ev.UserSet, ev.UserRemoved, ev.AccountSet, ev.MakerSet, ev.UnderlyingPriced, ev.Fixed)
_CHANGING_THE_CLOCKS = (
    ev.StateChanged,
    ev.HaltChanged,
    ev.LimitReached,
    ev.AccountSet,
    ev.MakerSet,
    ev.ObligationSet,
)


def record_market(venue: Venue, event: ev.Event) -> None:
    if isinstance(event, _CHANGING_THE_BOOKS):
        venue.house()  # earlier trades are booked by the users, accounts, makers and rates that they met
    _record(venue, event)
    if (venue.makers.appointed or venue.makers.timed) and _changes_the_clocks(venue, event):
        set_clocks(venue)


def _changes_the_clocks(venue: Venue, event: ev.Event) -> bool:
    if isinstance(event, ev.InterludeChanged):  # thousands can come together, and few of them have a maker
        series = venue.listings[event.contract].contract.series
        return any(made == series for _, made in venue.makers.appointed)
    return isinstance(event, _CHANGING_THE_CLOCKS)


def _record(venue: Venue, event: ev.Event) -> None:
    listings, schedule, states = venue.listings, venue.schedule, venue.edition.state_named
    match event:
        # Prices and trades
        case ev.Indicated():
            listings[event.contract].today.indications.append(event)
        case ev.AuctionHeld():
            listing = listings[event.contract]
            listing.session.auctions.append(event)
            listing.auction_due = listing.offering = None
        case ev.TradePriced(trade=trade):
            today = listings[trade.contract].today
            del today.unpriced[0]
            today.count(trade)
            venue.house().add(venue.fills_of(trade), today=venue.is_today(trade))
        case ev.Settled():
            today = listings[event.contract].today
            today.settlement, today.settled_by = event.price, event.reason
        case ev.StopMet():
            venue.orders.stops_met[event.order] = None
        case ev.SpreadTraded():
            listings[event.contract].today.count(event)
        case ev.UnderlyingPriced():
            venue.underlyings.spots[event.underlying] = event.price
            venue.underlyings.priced_at[event.underlying] = event.at
        case ev.QuoteRequested():
            venue.makers.quotes_requested.pop(event.contract, None)
            venue.makers.quotes_requested[event.contract] = None
        case ev.TradeCancelled(trade=trade):
            listing = listings[trade.contract]
            (listing.session if trade.evening else listing.today).take_back(trade)
            take_back(venue, trade)
            _drop_from_applications(venue, trade)

        # Limits
        case ev.LimitsSet():
            listing = listings[event.contract]
            listing.base_price, listing.limit_percent = event.base_price, event.percent
            listing.lower, listing.upper, listing.limits_reason = event.lower, event.upper, event.reason
            if listing.evening is None and event.reason is None:
                listing.previous = event.base_price
        case ev.BreakerSet(contract=None):
            venue.settings.breaker_percent = event.percent
            for listing in listings.values():
                listing.breaker_percent = None
        case ev.BreakerSet(contract=str(code)):
            listings[code].breaker_percent = event.percent
        case ev.UptickImposed():
            listings[event.contract].uptick = True
        case ev.IndexMoved():
            venue.index.outside.append((event.at, event.outside))
        case ev.IndexBreakerTripped():
            venue.index.tripped = True
        case ev.LimitReached():
            listings[event.contract].at_limit = event.reached
        case ev.Offered():
            listings[event.contract].offering = event

        # Time
        case ev.DayBegan():
            close_books(venue, event.day)
            if venue.edition.index:
                venue.index.begin_day(venue.edition.index, listings.busy.values(), event.at)
            venue.fees, venue.members.waiting = event.fees or venue.edition.former_fees or venue.edition.fees, set()
            venue.day, venue.underlyings.closes = event.day, dict(venue.underlyings.spots)
            schedule.begin_day(event.agenda)
            venue.makers.quotes_requested, venue.trades.serials, venue.settings.breaker_percent = {}, {}, None
            listings.busy = {code: listing for code, listing in listings.busy.items() if listing.orders}
            for listing in listings.values():
                listing.begin_day(event.day)
        case ev.AgendaChanged():
            schedule.set_agenda(event.agenda)
        case ev.StateChanged():
            schedule.agenda.pop(0)
            state = schedule.states[event.timetable] = states[event.state]
            schedule.slots[event.timetable] = event.slot
            for listing in listings.values():
                if listing.contract.timetable == event.timetable and venue.follows(listing, state):
                    if listing.interlude:
                        schedule.set_interlude_end(listing.contract.code, None)
                    listing.schedule(state, event.at)
        case ev.InterludeChanged(state=name):
            interlude = Interlude(states[name], event.at, event.until, event.then, event.together) if name else None
            listings[event.contract].interrupt(interlude)
            ending = event.until and ev.Appointment(event.until, "", name or "", event.until, contract=event.contract)
            schedule.set_interlude_end(event.contract, ending or None)
        case ev.HaltChanged(contract=None):
            schedule.halt = states.get(event.state or "")
            for listing in listings.values():
                listing.set_halts(listing.own_halt if event.beneath else None, schedule.halt)
        case ev.HaltChanged(contract=str(code)):
            halt = states.get(event.state or "")
            listings[code].set_halts(*(None, halt) if event.beneath else (halt, None))
        case ev.SiteChanged():
            schedule.site_lost = event.at if event.lost else None
        case ev.Opened():
            schedule.agenda.pop(0)

        # Contracts
        case ev.Listed(contract=contract):
            slots = venue.edition.timetables[contract.timetable]
            at_midnight = states[slots[0 if slots[0].at == time() else -1].state]
            state = schedule.states.get(contract.timetable, at_midnight)
            listing = Listing(venue.edition, contract, state, moment(event.at).date())
            listing.set_halts(None, schedule.halt)
            listings.add(listing)
        case ev.Respecified(contract=contract):
            listing = listings[contract.code]
            listing.contract, listing.expired = contract, contract.expiry < venue.day
        case ev.FamiliesSet():
            listings.families = event.families

        # Members
        case ev.UserSet():
            venue.members.users[event.who.name] = event.who
            if event.who.simulated:
                venue.house().trade_book.bots.add(event.who.name)
        case ev.UserRemoved():
            del venue.members.users[event.name]
        case ev.AccountSet(account=account):
            venue.members.accounts[account.member, account.number] = account
            if event.waits:
                venue.members.waiting.add((account.member, account.number))
        case ev.MemberSuspended():
            (venue.members.suspended.add if event.suspended else venue.members.suspended.discard)(event.member)
        case ev.Applied():
            venue.trades.applications[event.order.id] = event
        case ev.Decided():
            del venue.trades.applications[event.order.id]
        case ev.DepthRevealed():
            venue.settings.depth_revealed = event.shown
        case _:
            record_clearing(venue, event)


def _drop_from_applications(venue: Venue, trade: ev.Traded) -> None:
    """The other side may have applied too, and a trade is cancelled only once."""
    for order in (trade.buy, trade.sell):
        if other := venue.trades.applications.get(order.id):
            left = tuple(each for each in other.trades if each.number != trade.number)
            venue.trades.applications[order.id] = replace(other, trades=left)
            if not left:
                del venue.trades.applications[order.id]
