"""The single price auction.

The candidates are the prices at which an order stands. Four steps strike them out until one is left: the most
volume, the smallest surplus, the side that presses harder, and the mean. The result carries that working, so an
explanation never has to calculate anything again.
"""

from fractions import Fraction
from itertools import accumulate
from typing import Literal

from msgspec import Struct

from engine.matching.book import Book, Ladder
from engine.reference.prices import Ticks
from engine.reference.terms import Side

StepName = Literal["volume", "surplus", "pressure", "mean"]


class Row(Struct, frozen=True):
    """One price of the table: the orders at it, and the totals that would accept it."""

    price: int
    buys: int
    sells: int
    buy_total: int
    sell_total: int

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


class Working(Struct, frozen=True):
    rows: tuple[Row, ...]  # highest price first
    steps: tuple[Step, ...] = ()  # the last one decided
    equilibrium: Row | None = None  # None when nothing would trade


class Share(Struct, frozen=True):
    """What one order gets, and how much stood ahead of it on its side."""

    id: int
    number: int
    user: str
    member: str
    side: Side
    price: int
    quantity: int
    ahead: int
    filled: int


def find_equilibrium(book: Book, ticks: Ticks) -> Working:
    rows = _table(book)
    most = max((row.traded for row in rows), default=0)
    if not most:
        return Working(rows)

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
    if len(left) > 1:
        mean = ticks.nearest(Fraction(sum(row.price for row in left), len(left)))
        left = [_row_at(mean, rows)]
        steps.append(_step("mean", left))
    return Working(rows, tuple(steps), left[0])


def allocate(book: Book, working: Working) -> tuple[Share, ...]:
    """Every order's share, bids then asks, each side in the order in which it fills."""
    volume = working.equilibrium.traded if working.equilibrium else 0
    return (*_shares(book.bids, volume), *_shares(book.asks, volume))


def pair_off(shares: tuple[Share, ...]) -> list[tuple[int, int, int]]:
    """The auction's trades as (buy order id, sell order id, quantity), both sides taken from the front."""
    sells = (share for share in shares if share.side == "sell" and share.filled)
    pairs = []
    seller, offered = 0, 0
    for buy in shares:
        wanted = buy.filled if buy.side == "buy" else 0
        while wanted:
            if not offered:
                sell = next(sells)
                seller, offered = sell.id, sell.filled
            quantity = min(wanted, offered)
            pairs.append((buy.id, seller, quantity))
            wanted -= quantity
            offered -= quantity
    return pairs


def _table(book: Book) -> tuple[Row, ...]:
    bids = {level.price: level.quantity for level in book.bids}
    asks = {level.price: level.quantity for level in book.asks}
    prices = sorted(bids | asks, reverse=True)
    buys = [bids.get(price, 0) for price in prices]
    sells = [asks.get(price, 0) for price in prices]
    sell_totals = list(accumulate(reversed(sells)))[::-1]
    return tuple(map(Row, prices, buys, sells, accumulate(buys), sell_totals))


def _row_at(price: int, rows: tuple[Row, ...]) -> Row:
    """The row for a price at which there may be no order."""
    buy_total = sum(row.buys for row in rows if row.price >= price)
    sell_total = sum(row.sells for row in rows if row.price <= price)
    return next((row for row in rows if row.price == price), Row(price, 0, 0, buy_total, sell_total))


def _step(name: StepName, left: list[Row], buying: int = 0, selling: int = 0) -> Step:
    return Step(name, tuple(row.price for row in left), buying, selling)


def _shares(ladder: Ladder, volume: int) -> list[Share]:
    shares = []
    ahead = 0
    for level in ladder:
        for o in level.orders.values():
            filled = max(0, min(o.open, volume - ahead))
            shares.append(Share(o.id, o.number, o.user, o.member, o.side, level.price, o.open, ahead, filled))
            ahead += o.open
    return shares
