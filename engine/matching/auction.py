"""The single price auction.

The candidates are the prices at which an order stands, or within a `Scope` every tick. Four steps strike them out until
one is left: the most volume, the smallest surplus, the side that presses harder, and the nearest to the reference price
or else the mean. The result carries that working, so an explanation never has to calculate anything again.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from engine.matching.book import Book
from engine.matching.order import Order
from engine.reference.prices import Ticks
from engine.reference.terms import OTHER_SIDE, SIDES, Side

StepName = Literal["volume", "surplus", "pressure", "reference", "mean"]
LONGEST_GAP = 12  # of ticks without an order that get a row each


class Scope(NamedTuple):
    """Makes every tick a candidate, from one below the lowest limit order to one above the highest."""

    lower: int
    upper: int
    reference: int | None
    imbalances_meet: bool = False
    in_rounds: bool = False


class Row(Struct, frozen=True, omit_defaults=True):
    """One price of the table: the orders at it, and the totals that would accept it."""

    price: int
    buys: int
    sells: int
    buy_total: int
    sell_total: int
    skipped: int = 0  # how many prices below it have the same totals and no row, as none of them can win

    @property
    def traded(self) -> int:
        return min(self.buy_total, self.sell_total)

    @property
    def surplus(self) -> int:
        return abs(self.buy_total - self.sell_total)

    @property
    def surplus_side(self) -> Side | None:
        if self.buy_total == self.sell_total:
            return None
        return "buy" if self.buy_total > self.sell_total else "sell"


class Step(Struct, frozen=True, omit_defaults=True):
    """The prices that one step left. The pressure step also has the two totals that it compared."""

    name: StepName
    kept: tuple[int, ...]
    buy_total: int = 0
    sell_total: int = 0


class Working(Struct, frozen=True, omit_defaults=True):
    rows: tuple[Row, ...]  # highest price first
    steps: tuple[Step, ...] = ()  # the last one decided
    equilibrium: Row | None = None  # None when nothing would trade
    unpriced: tuple[int, int] = (0, 0)  # to buy and to sell, which every row's totals include
    every_tick: bool = False
    reference: int | None = None
    imbalances_meet: bool = False  # what is left of the imbalance orders trades with each other
    in_rounds: bool = False  # the bids at the price share what is left for them, one lot each a round


class Share(Struct, frozen=True, omit_defaults=True):
    """What one order gets, and how much stood ahead of it on its side.

    `afterwards` is what trades once the auction is over, between imbalance orders and what it left.
    """

    id: int
    number: int
    user: str
    member: str
    side: Side
    price: int | None
    quantity: int
    ahead: int
    filled: int
    afterwards: int = 0
    imbalance: bool = False


def find_equilibrium(book: Book, ticks: Ticks, scope: Scope | None = None) -> Working:
    buys, sells = (
        sum(o.open for o in _firm(side.waiting("market", "market_to_limit"))) for side in (book.bids, book.asks)
    )
    rows = _table(book, buys, sells, ticks, scope)
    reference = scope.reference if scope else None
    working = Working(rows, unpriced=(buys, sells), every_tick=scope is not None, reference=reference)
    if scope:
        working = replace(working, imbalances_meet=scope.imbalances_meet, in_rounds=scope.in_rounds)
    most = max((row.traded for row in rows), default=0)
    if not most:
        return working

    left = [row for row in rows if row.traded == most]
    steps = [_step("volume", left)]
    if len(left) > 1:
        least = min(row.surplus for row in left)
        left = [row for row in left if row.surplus == least]
        steps.append(_step("surplus", left))
    if len(left) > 1:
        buying, selling = left[-1].buy_total, left[0].sell_total
        if buying != selling:
            left = [left[0] if buying > selling else left[-1]]
        steps.append(_step("pressure", left, buying, selling))
    if len(left) > 1 and reference is not None:
        left = [min(left, key=lambda row: abs(row.price - reference))]  # the higher of two comes first
        steps.append(_step("reference", left))
    if len(left) > 1:
        counted = (left[0], left[-1]) if scope else left
        mean = ticks.nearest(Fraction(sum(row.price for row in counted), len(counted)))
        left = [_row_at(mean, rows)]
        steps.append(_step("mean", left))
    return replace(working, steps=tuple(steps), equilibrium=left[0])


def allocate(book: Book, working: Working) -> tuple[Share, ...]:
    """Every order's share, bids then asks, each side in the order in which it fills."""
    row = working.equilibrium
    volume, surplus = (row.traded, row.surplus) if row else (0, 0)
    waiting = {side: sum(order.open for order in book.side(side).waiting("imbalance")) for side in SIDES}
    heavy = row.surplus_side if row else None
    taken = {side: 0 if side == heavy else min(surplus, waiting[side]) for side in SIDES}  # of the surplus
    met = min(waiting[side] - taken[side] for side in SIDES) if row and working.imbalances_meet else 0
    shares: list[Share] = []
    for side in SIDES:
        firm = list(_shares(_firm(book.side(side).queue()), volume, taken[OTHER_SIDE[side]]))
        shares += _dealt_in_rounds(firm, row.price) if row and working.in_rounds and side == "buy" else firm
        shares += _shares(book.side(side).waiting("imbalance"), 0, taken[side] + met)
    return tuple(shares)


def _dealt_in_rounds(bids: list[Share], price: int) -> list[Share]:
    """Those above the price keep their fills. The last round may not go all the way: the oldest come first."""
    dealt = {share.id: 0 for share in bids if share.price == price}
    left = sum(share.filled for share in bids if share.id in dealt)
    while left:
        wanting = [share for share in bids if dealt.get(share.id, share.quantity) < share.quantity]
        rounds = max(min(left // len(wanting), *(share.quantity - dealt[share.id] for share in wanting)), 1)
        for share in wanting[:left]:
            dealt[share.id] += rounds
            left -= rounds
    return [replace(share, filled=dealt.get(share.id, share.filled)) for share in bids]


def pair_off(shares: tuple[Share, ...]) -> Iterator[tuple[int, int, int]]:
    """The trades as (buy order id, sell order id, quantity), both sides taken from the front."""
    for part in (attrgetter("filled"), attrgetter("afterwards")):
        sells = (share for share in shares if share.side == "sell" and part(share))
        seller, offered = 0, 0
        for buy in shares:
            wanted = part(buy) if buy.side == "buy" else 0
            while wanted:
                if not offered:
                    sell = next(sells)
                    seller, offered = sell.id, part(sell)
                quantity = min(wanted, offered)
                yield buy.id, seller, quantity
                wanted -= quantity
                offered -= quantity


def _firm(orders: list[Order]) -> list[Order]:
    return [order for order in orders if not order.all_or_none]


def _table(book: Book, buys: int, sells: int, ticks: Ticks, scope: Scope | None) -> tuple[Row, ...]:
    bids, asks = ({level.price: firm for level in side if (firm := level.firm)} for side in (book.bids, book.asks))
    candidates = dict.fromkeys(bids | asks, 0)
    if scope and candidates:
        candidates = _every_tick(sorted(candidates), ticks, scope)
    rows, selling = [], sells + sum(asks.values())
    for price in sorted(bids | asks | candidates, reverse=True):
        buys += bids.get(price, 0)
        if price in candidates:
            rows.append(Row(price, bids.get(price, 0), asks.get(price, 0), buys, selling, candidates[price]))
        selling -= asks.get(price, 0)
    return tuple(rows)


def _every_tick(priced: list[int], ticks: Ticks, scope: Scope) -> dict[int, int]:
    """The candidate prices, each with the ticks skipped below it. Inside a long gap few ticks can win."""
    ends = (ticks.step(priced[0], -1), ticks.step(priced[-1], 1))
    lowest, highest = (min(max(end, scope.lower, ticks.up(1)), scope.upper) for end in ends)
    near = () if scope.reference is None else (ticks.down(scope.reference), ticks.up(scope.reference))
    marks = sorted({price for price in (lowest, highest, *priced, *near) if lowest <= price <= highest})
    found = {lowest: 0}
    for below, above in pairwise(marks):
        gap = ticks.count(below + 1, above - 1)
        if gap > LONGEST_GAP:
            found |= {ticks.step(below, 1): 0, ticks.step(above, -1): gap - 2}
        else:
            for _ in range(gap):
                found[below := ticks.step(below, 1)] = 0
        found[above] = 0
    return found


def _row_at(price: int, rows: tuple[Row, ...]) -> Row:
    """The row for a price at which there may be no order."""
    above = next(row for row in reversed(rows) if row.price >= price)
    below = next(row for row in rows if row.price <= price)
    return above if above is below else Row(price, 0, 0, above.buy_total, below.sell_total)


def _step(name: StepName, left: list[Row], buying: int = 0, selling: int = 0) -> Step:
    return Step(name, tuple(row.price for row in left), buying, selling)


def _shares(queue: list[Order], volume: int, afterwards: int) -> Iterator[Share]:
    ahead = 0
    for o in queue:
        filled, in_all = (max(0, min(o.open, reach - ahead)) for reach in (volume, volume + afterwards))
        whose = (o.id, o.number, o.user, o.member, o.side)
        yield Share(*whose, o.price, o.open, ahead, filled, in_all - filled, o.type == "imbalance")
        ahead += o.open
