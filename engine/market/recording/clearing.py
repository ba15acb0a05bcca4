"""Recording the events of clearing and risk, and closing the books at the end of a day."""

from collections import Counter
from copy import copy
from datetime import date
from decimal import Decimal

from engine.clearing.accounts import Account, Depository
from engine.clearing.books import ZERO, Book, Statement
from engine.clearing.fees import Posting
from engine.clearing.positions import Positions
from engine.market import events as ev
from engine.market.state import statements
from engine.market.state.fills import Fill, Fills
from engine.market.state.house import Session
from engine.market.state.venue import Venue
from engine.reference.calendar import months_before

DELIVERIES_KEPT = 50


def record_clearing(venue: Venue, event: ev.Event) -> None:
    match event:
        case ev.Deposited():
            account = Depository(event.member, event.account)
            venue.house().books[account].deposited += event.amount
            if account in venue.risk.calls and (left := venue.risk.calls.pop(account) - event.amount) > 0:
                venue.risk.calls[account] = left
        case ev.SharesDeposited(contract=code):
            house, listing = venue.house(), venue.listings[code]
            book = house.books[Depository(event.member, event.account)]
            book.carried[code] = book.carried.get(code, 0) + event.quantity
            house.worth.setdefault(code, listing.contract.value(listing.previous, 1))
            house.positions.book(Account(event.member, event.account), code, "buy", "open", event.quantity)
        case ev.GiveUpAgreed():
            venue.trades.agreements.pop(event.member, None)
            if event.taker:
                venue.trades.agreements[event.member] = event.taker
        case ev.MarginCalled():
            venue.risk.calls.pop(account := Depository(event.member, event.account), None)
            if event.amount:
                venue.risk.calls[account] = event.amount
        case ev.MaintenanceBreached():
            (venue.risk.breached.add if event.breached else venue.risk.breached.discard)(
                Depository(event.member, event.account)
            )
        case ev.TermsSet():
            venue.settings.terms = event.terms
        case ev.UserLimitsSet():
            venue.risk.limits[event.name] = event.limits
            if event.by_exchange:
                venue.risk.exchanges_limits[event.name] = event.limits
            later = ((one.max_open_value, one.max_traded_value) for one in venue.risk.limits.values())
            venue.risk.watches_users = any(pair != (None, None) for pair in later)
        case ev.Killed(killed=True):
            venue.risk.killed.add(event.name)
            if event.by_exchange:
                venue.risk.killed_by_exchange.add(event.name)
        case ev.Killed():
            venue.risk.killed.discard(event.name)
            venue.risk.killed_by_exchange.discard(event.name)
        case ev.PositionLimitsSet():
            venue.risk.position_limits[event.underlying] = (event.investor, event.market)
        case ev.TradeMoved():
            house = venue.house()
            trade = house.fills[event.trade, event.side].trade
            holders = house.holders(event.trade) | {event.side: event.after}
            house.move(venue.fills_of(trade, holders), today=venue.is_today(trade))
            venue.trades.give_ups.pop((event.trade, event.side), None)
        case ev.GivenUp():
            venue.trades.give_ups.pop((event.trade, event.side), None)
            if event.member is not None:
                venue.trades.give_ups[event.trade, event.side] = event.member
        case ev.Fixed():
            venue.underlyings.fixings[event.underlying] = event.price
        case ev.AdjustmentAnnounced():
            venue.underlyings.adjustments[event.underlying] = event
        case ev.UnderlyingAdjusted(underlying=name):
            del venue.underlyings.adjustments[name]
            venue.underlyings.spots[name] = venue.underlyings.closes[name] = event.price
            venue.underlyings.priced_at[name] = event.at
        case ev.SeriesAdjusted():
            _pass_on(venue, event)
        case ev.MakerSet():
            _set_maker(venue, event)
        case ev.ObligationSet():
            venue.makers.obligations[event.series] = event.obligation
        case ev.LeaderboardShown():
            venue.settings.leaderboard = event.shown
    risk = venue.risk
    risk.active = bool(risk.limits or risk.killed or risk.position_limits or venue.settings.terms.calls_block)


def take_back(venue: Venue, trade: ev.Traded) -> None:
    venue.house().cancel(trade.number, today=venue.is_today(trade))
    for side, _ in trade.parties():
        venue.trades.give_ups.pop((trade.number, side), None)


def close_books(venue: Venue, tomorrow: date) -> None:
    """Pay the day's profits, losses and fees. The evening's trades become tomorrow's, as do any that can still move."""
    house = venue.house()
    _pay_makers(venue)
    if tomorrow.month != venue.day.month and "fees" in venue.edition.traits:
        for member, month in house.months.items():
            fee = month.fee(venue.fees)
            house.postings[member].append(Posting(venue.day, "cancellation_fee", -fee, month=month))
        house.months.clear()
    house.interest_before = interest_before_evening(venue)
    worth: dict[str, Decimal] = {}
    for book in (*house.books.values(), *house.books_of_users.values()):
        statement = statements.statement(venue, book)
        worth |= {line.contract.code: line.money(line.price) for line in statement.lines}
        _clear(book, statement)
    house.worth = worth
    for code in [code for code in house.positions.open_interest if venue.listings[code].contract.expiry < tomorrow]:
        house.positions.move(code, None)
    movable = (fill for fill in house.fills.all().values() if venue.last_day_to_move(fill.trade) >= tomorrow)
    kept = list(movable) if venue.edition.transfers.days else evening_fills(venue)
    house.fills = Fills()
    house.fills.add(kept)
    for line in list(house.trade_book.unpriced.values()):
        house.trade_book.write(line._replace(fate="lapsed"), line)
    house.cancelled, house.sessions = [], (Session(), Session())
    venue.trades.give_ups = {key: member for key, member in venue.trades.give_ups.items() if key in house.fills.all()}
    venue.underlyings.fixings, venue.makers.presences, venue.makers.timed = {}, {}, {}


def evening_fills(venue: Venue) -> list[Fill]:
    return [fill for fill in venue.house().fills.all().values() if fill.trade.evening and venue.is_today(fill.trade)]


def interest_before_evening(venue: Venue) -> Counter[str]:
    """Open interest as the normal session left it."""
    held, fills = venue.house().positions, evening_fills(venue)
    undone = Positions(open_interest=Counter(held.open_interest))
    for fill in fills:
        code, account = fill.trade.contract, fill.account.kept_in
        undone.held[account].setdefault(code, copy(held.of(account, code)))
        undone.book(fill.account, code, fill.side, fill.holder.position, -fill.trade.quantity)
    return undone.open_interest


def _clear(book: Book, statement: Statement) -> None:
    book.cash += statement.closing - statement.opening
    book.profit += statement.profit
    book.fees += statement.fees
    delivered = filter(None, (line.delivery() for line in statement.lines))
    book.deliveries = (*book.deliveries, *delivered)[-DELIVERIES_KEPT:]
    book.carried = {line.contract.code: line.net for line in statement.lines if line.net and not line.final}
    book.today, book.evening, book.deposited = book.evening, {}, ZERO


def _pay_makers(venue: Venue) -> None:
    house, day = venue.house(), venue.day
    performances = statements.performances(venue, venue.now)
    for key, presence in performances.items():
        house.performance[key][day] = presence
    for member, series in venue.makers.appointed:
        saved = sum((statements.discount(venue, member, series, evening=when) for when in (False, True)), ZERO)
        house.discounts[member, series][day] = saved
    timed = (key[1:] for key in performances if "fees" in venue.edition.traits)
    for first, evening in dict.fromkeys((statements.class_of(venue, series)[0], when) for series, when in timed):
        pooled = statements.class_of(venue, first)
        for share in statements.sharing(venue, first, venue.now, evening=evening).shares:
            member = share.entrant.member
            made = ", ".join(series for series in pooled if (member, series, evening) in performances)
            if share.paid and share.amount:
                house.postings[member].append(Posting(day, "revenue_share", share.amount, made))


def to_return(venue: Venue, member: str, series: str) -> Decimal:
    """The discounts that withdrawing today would cost."""
    since = months_before(venue.day, venue.edition.making.discount_months)
    earlier = (saved for day, saved in venue.house().discounts.get((member, series), {}).items() if day > since)
    return sum((*earlier, *(statements.discount(venue, member, series, evening=when) for when in (False, True))), ZERO)


def _set_maker(venue: Venue, event: ev.MakerSet) -> None:
    house, key = venue.house(), (event.member, event.series)
    if event.appointed:
        venue.makers.appointed[key] = venue.day
        return
    house.postings[event.member].append(Posting(venue.day, "discount_returned", -to_return(venue, *key), event.series))
    house.discounts.pop(key, None)
    for session in house.sessions:
        for listing in venue.listings.series[event.series]:
            session.by_makers.pop((event.member, listing.contract.code), None)
    del venue.makers.appointed[key]


def _pass_on(venue: Venue, event: ev.SeriesAdjusted) -> None:
    house, old, new = venue.house(), event.old, event.new
    house.positions.move(old, new)
    before = house.worth.pop(old, ZERO)
    house.worth[new] = before if event.worth is None else event.worth
    house.interest_before[new] = house.interest_before.pop(old, 0)
    for book in (*house.books.values(), *house.books_of_users.values()):
        if old in book.carried:
            book.carried[new] = book.carried.pop(old)
