"""Reading the house's records: an account's statement and margin, and the makers' shares of the fees."""

from collections import defaultdict
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from engine.clearing import making, margin
from engine.clearing.accounts import Depository
from engine.clearing.books import ZERO, Book, Statement, StatementRow, Tally
from engine.clearing.positions import Holding, Positions
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.prices import SCALE
from engine.reference.times import MINUTE, instant

_EQUITY_SHARE = Fraction(95, 100)


class Sharing(NamedTuple):
    """One instrument class's fees in one session, and what each of its makers gets."""

    fees: Decimal
    pool: Decimal
    shares: list[making.Share]


def mark(listing: Listing, *, evening: bool = True) -> int:
    """The price at which positions are valued."""
    if listing.main and (price := mark(listing.main)):
        return price
    tonight = listing.evening.last if evening and listing.evening else None
    prices = (tonight, listing.today.settlement, listing.today.last)
    return next((price for price in prices if price is not None), listing.previous)


def statement(venue: Venue, book: Book) -> Statement:
    worth, lines, evening = venue.house().worth, [], []
    for code in dict.fromkeys([*book.carried, *book.today, *book.evening]):
        listing = venue.listings[code]
        contract = listing.contract
        line = StatementRow(
            contract,
            book.carried.get(code, 0),
            worth.get(code, ZERO),
            book.today.get(code, Tally()),
            mark(listing, evening=False),
            venue.rate(contract),
            venue.fees.of(contract.kind),
            venue.settings.terms.maker_discount,
            final=contract.expiry == venue.day and listing.today.settlement is not None,
            pays_at_expiry=venue.fees.at_expiry,
        )
        if line.carried or any(line.tally):
            lines.append(line)
        tally = book.evening.get(code, Tally())
        if listing.evening and (line.net or any(tally)):
            before = line.money(line.price)
            evening.append(line._replace(carried=line.net, worth_before=before, tally=tally, price=mark(listing)))
    opening = venue.settings.terms.collateral + book.cash
    return Statement(opening, book.deposited, tuple(lines), tuple(evening), book.profit, book.fees)


def statement_of(venue: Venue, account: Depository) -> Statement:
    return statement(venue, venue.house().books.get(account) or Book())


def risks(venue: Venue, account: Depository, *, evening: bool = True) -> list[margin.Risk]:
    """Without `evening` they are those of the day's statement and call, as the evening session clears with tomorrow.

    A global account's longs and shorts are different clients', so they do not offset each other.
    """
    if "margin" not in venue.edition.traits:
        return []
    gross = any(one.type == "global" and one.kept_in == account for one in venue.members.accounts.values())
    longs, shorts = [], []
    for code, held in _held(venue, account, evening=evening).items():
        listing = venue.listings[code]
        if listing.contract.expiry > venue.day or listing.today.settlement is None:
            terms = (
                mark(listing, evening=evening),
                venue.underlyings.spot(listing.contract),
                venue.rate(listing.contract),
            )
            longs.append(margin.Exposure(listing.contract, held.long, *terms))
            shorts.append(margin.Exposure(listing.contract, -held.short, *terms))
    portfolios = (longs, shorts) if gross else (longs + shorts,)
    return [risk for one in portfolios for risk in margin.risks(venue.edition, venue.settings.terms, venue.day, one)]


def _held(venue: Venue, account: Depository, *, evening: bool) -> dict[str, Holding]:
    house = venue.house()
    held = house.positions.held.get(account, {})
    if evening or account not in house.books or not house.books[account].evening:
        return held
    before = Positions()
    before.held[account] = deepcopy(held)
    for fill in house.fills.all().values():
        if fill.trade.evening and fill.account.kept_in == account and venue.is_today(fill.trade):
            before.book(fill.account, fill.trade.contract, fill.side, fill.holder.position, -fill.trade.quantity)
    return {code: one for code, one in before.held[account].items() if one.long or one.short}


def required(found: list[margin.Risk]) -> Decimal:
    return sum((risk.margin for risk in found), ZERO)


def performances(venue: Venue, at: int) -> dict[tuple[str, str, bool], Fraction]:
    """Each maker's presence today, by member, series and evening: the mean over the contracts that were timed."""
    found = defaultdict(list)
    for (member, code, evening), presence in venue.makers.presences.items():
        met, total = presence.times(at)
        if total:
            found[member, venue.listings[code].contract.series, evening].append(Fraction(met, total))
    return {key: making.mean(shares) for key, shares in found.items()}


def class_of(venue: Venue, series: str) -> list[str]:
    """The listed series of one instrument class, such as all stock futures: those of the same product."""
    product = venue.edition.product(series)
    return [name for name in venue.listings.series if venue.edition.product(name) is product]


def sharing(venue: Venue, series: str, at: int, *, evening: bool) -> Sharing:
    """The pool of the series' whole class. The opening session's amounts count with the normal session's."""
    session, pooled = venue.house().sessions[evening], class_of(venue, series)
    first = venue.listings.series[series][0].contract
    made = [(member, name) for member, name in venue.makers.appointed if name in pooled]
    both_sides = {code: 2 * amount for code, amount in session.traded.items()}
    paid = sum((fee_on(venue, name, both_sides) for name in pooled), ZERO)
    fees = paid - sum((discount(venue, member, name, evening=evening) for member, name in made), ZERO)
    presences: defaultdict[str, dict[str, Fraction]] = defaultdict(dict)
    for (member, name, when), presence in performances(venue, at).items():
        if when == evening and (member, name) in made:
            presences[member][name] = presence
    entrants = []
    for member, own in presences.items():
        value = sum((_lira(venue, name, _of(session.with_others, member)) for name in pooled), ZERO)
        entrants.append(making.Entrant(member, value, making.mean(own.values())))
    full = None
    if first.kind == "stock" and not first.option:
        full = Fraction(venue.edition.making.equity_minutes * MINUTE, _session_length(venue, first.timetable))
        full *= _EQUITY_SHARE
    pool = fees * venue.settings.terms.revenue_share / 100
    return Sharing(fees, pool, making.share_revenue(venue.edition.making, pool, entrants, full))


def discount(venue: Venue, member: str, series: str, *, evening: bool) -> Decimal:
    """What the member has saved in this session."""
    amounts = _of(venue.house().sessions[evening].by_makers, member)
    return fee_on(venue, series, amounts) * venue.settings.terms.maker_discount / 100


def fee_on(venue: Venue, series: str, amounts: dict[str, int]) -> Decimal:
    return _lira(venue, series, amounts) * venue.fees.of(venue.listings.series[series][0].contract.kind) / 100


def _of(amounts: dict[tuple[str, str], int], member: str) -> dict[str, int]:
    return {code: amount for (whose, code), amount in amounts.items() if whose == member}


def _lira(venue: Venue, series: str, amounts: dict[str, int]) -> Decimal:
    contracts = ((venue.listings[code].contract, amount) for code, amount in amounts.items() if amount)
    return sum((amount * c.size / SCALE * venue.rate(c) for c, amount in contracts if c.series == series), ZERO)


def _session_length(venue: Venue, timetable: str) -> int:
    """How long the edition's normal session lasts on a full day."""
    slots = venue.edition.timetables[timetable]
    n = next(n for n, slot in enumerate(slots) if venue.edition.state_named[slot.state].matching == "continuous")
    return instant(venue.day, slots[n + 1].at) - instant(venue.day, slots[n].at)
