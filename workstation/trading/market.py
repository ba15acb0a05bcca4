"""What the public panels show, as plain values read through the engine's visibility rules.

A panel is drawn again only when its value differs from the last, so it cannot go stale.
"""

from bisect import bisect_left
from collections.abc import Iterable
from decimal import Decimal
from itertools import chain, islice
from typing import NamedTuple, get_args

from engine.market import visibility
from engine.market.equities import breaker
from engine.market.orders import spreads
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.auction import Working
from engine.matching.book import Ladder
from engine.matching.order import Order
from engine.reference.contracts import Contract, spot_decimals
from engine.reference.prices import to_decimal
from engine.reference.terms import OrderType
from engine.reference.times import MINUTE, SECOND
from workstation.rooms.state import RoomState
from workstation.web.charts import Axis, padded, staircase

CHART_POINTS = 150

Point = tuple[int, int | None]  # a time and a price


class Quote(NamedTuple):
    contract: Contract
    collecting: bool
    indication: visibility.Indication | None
    bid: int | None
    ask: int | None
    last: int | None
    change: Decimal | None  # of the indication or the last price, in percent of the base price
    underlying: Decimal
    halted: bool


class Summary(NamedTuple):
    quote: Quote
    base: int
    lower: int
    upper: int
    opening: int | None
    volume: int
    explainable: bool
    settlement: int | None
    implied: tuple[int | None, int | None] | None  # the bid and ask that a spread's legs make
    quotable: bool
    open_interest: int
    band: breaker.Band | None
    explains_a_price: bool
    live: bool  # the explainer would show an auction that is still collecting
    limited: bool


class Rung(NamedTuple):
    """A price level, or one order. `owner` is for the exchange's eyes only. `kind` names what is not a plain limit."""

    price: int | None
    quantity: int
    orders: int
    order: int = 0
    number: int = 0
    owner: str = ""
    kind: str = ""


class Depth(NamedTuple):
    contract: Contract
    access: visibility.DepthAccess
    shown: bool
    by_order: bool
    bids: tuple[Rung, ...] = ()
    asks: tuple[Rung, ...] = ()


class Chart(NamedTuple):
    contract: Contract
    of_indication: bool
    path: str = ""
    prices: tuple[tuple[int, float], ...] = ()
    times: tuple[tuple[int, float], ...] = ()
    last: tuple[float, float] | None = None


def quote(state: RoomState, listing: Listing, *, exchange: bool) -> Quote:
    book, indication = visibility.book(state.venue, listing, exchange=exchange), visibility.indication(listing)
    contract, base, last = listing.contract, listing.base_price, listing.session.last
    base = listing.previous if contract.security else base
    price = indication.price if indication else last
    return Quote(
        contract,
        listing.state.matching == "collect" and listing.state.indication and not contract.legs,
        indication,
        book.bids.firm_best if book else None,
        book.asks.firm_best if book else None,
        last,
        None if price is None or contract.legs or not base else round(Decimal(100 * (price - base)) / base, 2),
        Decimal(0) if contract.security else spot(state, contract),
        listing.state.halt,
    )


def public_price(venue: Venue, listing: Listing) -> int | None:
    """Where the market stands by what is published: the equilibrium, between the best prices, or the latest price."""
    if indication := visibility.indication(listing):
        return indication.price
    book = visibility.book(venue, listing) if listing.state.matching == "continuous" else None
    if book and (bid := book.bids.firm_best) is not None and (ask := book.asks.firm_best) is not None:
        last = listing.session.last
        return (bid + ask) // 2 if last is None else min(max(last, bid), ask)
    return listing.session.last if listing.session.last is not None else listing.base_price or None


def spot(state: RoomState, contract: Contract) -> Decimal:
    price = state.simulation.bots.prices.spot(state.venue, contract.underlying, state.clock - state.clock % SECOND)
    return to_decimal(price, spot_decimals(state.venue.edition, contract.underlying))


def summary(state: RoomState, listing: Listing, *, exchange: bool) -> Summary:
    venue, today = state.venue, listing.today
    shown = listing.contract.legs and all(visibility.book(venue, leg) for leg in spreads.legs(venue, listing))
    return Summary(
        quote(state, listing, exchange=exchange),
        listing.previous or listing.base_price if listing.contract.security else listing.base_price,
        listing.lower,
        listing.upper,
        today.opening_price,
        listing.session.volume,
        today.auction is not None or (exchange and listing.auction_due is not None),
        today.settlement,
        (spreads.implied(venue, listing, "sell"), spreads.implied(venue, listing, "buy")) if shown else None,
        state.simulation.bots.would_quote(venue, listing),
        0 if "holdings" in venue.edition.traits else venue.house().positions.open_interest[listing.contract.code],
        breaker.band(venue, listing) if listing.state.breaker else None,
        bool(live.equilibrium if (live := _explained(listing, exchange=exchange)) else None),
        exchange and listing.auction_due is not None,
        listing.limited,
    )


def _explained(listing: Listing, *, exchange: bool) -> Working | None:
    if exchange and listing.auction_due:
        return listing.working()
    return listing.today.auction.working if listing.today.auction else None


def depth(state: RoomState, listing: Listing, *, exchange: bool, by_order: bool) -> Depth:
    """Participants get the published number of levels. The exchange gets the whole book."""
    venue = state.venue
    book, access = visibility.book(venue, listing, exchange=exchange), visibility.depth_access(venue, listing)
    if book is None:
        return Depth(listing.contract, access, shown=False, by_order=by_order)

    def rungs(ladder: Ladder) -> tuple[Rung, ...]:
        levels = list(islice(ladder, None if exchange else venue.edition.depth_levels))
        if not (by_order or ladder.unpriced) and all(level.plain for level in levels):
            return tuple(Rung(level.price, level.quantity, len(level.orders)) for level in levels)
        unpriced = [order for order in ladder.waiting(*get_args(OrderType)) if exchange or order.type != "midpoint"]
        each = map(rung, chain(unpriced, *(level.orders.values() for level in levels)))
        return tuple(each) if by_order else _by_level(each)

    def rung(order: Order) -> Rung:
        kind = "all_or_none" if order.all_or_none else "" if order.type == "limit" else order.type
        owner = state.name_of(order.user) if exchange else ""
        return Rung(order.price, order.open if exchange else order.visible, 1, order.id, order.number, owner, kind)

    return Depth(listing.contract, access, True, by_order, rungs(book.bids), rungs(book.asks))


def _by_level(rungs: Iterable[Rung]) -> tuple[Rung, ...]:
    levels: dict[tuple[int | None, str], Rung] = {}
    for one in rungs:
        before = levels.get((one.price, one.kind), Rung(one.price, 0, 0, kind=one.kind))
        levels[one.price, one.kind] = before._replace(quantity=before.quantity + one.quantity, orders=before.orders + 1)
    return tuple(levels.values())


def chart(state: RoomState, listing: Listing) -> Chart:
    """The indication through order collection and matching, and the session's trades from then on."""
    contract, now = listing.contract, state.clock - state.clock % SECOND
    of_indication = listing.state.matching in ("collect", "uncross")
    if of_indication:
        points = _indications(listing, now)
        start, end = visibility.period(state.venue, listing) if listing.auction_due else (points[0][0], points[-1][0])
        start = min(start, points[0][0]) // MINUTE * MINUTE
        x = Axis(start, max(end + 30 * SECOND, points[-1][0]))
    else:
        end = listing.session.close or now
        timetable = visibility.timetable(state.venue, listing)
        opens = [row.at for row in timetable if state.venue.edition.state_named[row.state].matching == "continuous"]
        start = min(end, opens[-1] if listing.evening else opens[0] if opens else end)
        points = _trades(listing, start, end)
        x = Axis(start, max(points[-1][0], start + MINUTE))
    prices = [price for _, price in points if price is not None]
    if not prices:
        return Chart(contract, of_indication)
    tick = contract.ticks.at(max(prices))
    y, (at, price) = padded(prices, 2 * tick), points[-1]
    return Chart(
        contract,
        of_indication,
        staircase(points, x, y),
        tuple((mark, y.at(mark)) for mark in y.marks(tick, 5)),
        tuple((mark, x.at(mark)) for mark in x.marks(MINUTE, 6 if of_indication else 4)),
        None if price is None else (x.at(at), y.at(price)),
    )


def _indications(listing: Listing, now: int) -> list[Point]:
    today, current = listing.today, visibility.indication(listing)
    held = None if listing.auction_due else today.auction
    row = held.working.equilibrium if held else current
    latest = (held.at if held else now, row.price if row else None)
    return [*((each.at, each.price) for each in today.indications), latest]


def _trades(listing: Listing, start: int, end: int) -> list[Point]:
    """An even sample of them. The line begins at the price that stood at `start`."""
    trades = listing.session.trades
    first = max(0, bisect_left(trades, start, key=lambda trade: trade.at) - 1)
    sample = [*trades[first :: (len(trades) - first) // CHART_POINTS + 1], *trades[-1:]]
    points: list[Point] = [(max(trade.at, start), trade.price) for trade in sample]
    return [*points, (max(end, points[-1][0]) if points else end, listing.session.last)]
