"""Drills whose answers are worked out: a settlement price, and what a spread order trades."""

from datetime import time
from decimal import Decimal
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.orders.spreads import implied
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.series import spread_of
from engine.reference.specification import specify
from engine.reference.terms import SIDES, Side
from engine.training.drills.sandbox import BROKER, NORMAL_SESSION, Sandbox, index_future, stock_future

_END = "VIOP_SEANS_SONU"


class Settlement(NamedTuple):
    contract: Contract
    trades: list[ev.Traded]
    settled: ev.Settled
    limits: tuple[int, int]  # the next day's
    ended: time

    @property
    def counted(self) -> list[ev.Traded]:
        return self.trades[-int(str(self.settled.reason.figures["count"])) :]


class Spread(NamedTuple):
    near: Contract
    far: Contract
    book: list[tuple[Contract, Side, int, int]]  # each order's contract, side, quantity and price
    order: cmd.Enter
    fills: list[ev.SpreadTraded]


def settlement(chance: Random, edition: Edition, variant: str) -> Settlement:
    """Thirteen trades, of which the last ten minutes hold either enough or too few."""
    sandbox = Sandbox(chance, edition, stock_future(chance, edition, Decimal(chance.randrange(10, 60))))
    closing = chance.randint(11, 12) if variant == "window" else chance.randint(3, 7)
    early = sorted(time(chance.randint(10, 17), chance.randrange(60)) for _ in range(13 - closing))
    late = sorted(
        sandbox.around(_END, chance.randint(-9, -1)).replace(second=chance.randrange(60)) for _ in range(closing)
    )
    level, drift = chance.randrange(-30, 31, 10), chance.choice((-1, 1))
    for n, at in enumerate([*early, *late]):
        sandbox.go(at)
        sandbox.trade(10 * chance.randint(1, 3), sandbox.away("sell", level + drift * 5 * (n + chance.randint(-1, 1))))
    trades = [trade for trade in sandbox.listing.today.trades if isinstance(trade, ev.Traded)]
    settled = next(event for event in sandbox.go(time(19)) if isinstance(event, ev.Settled))
    sandbox.go(time(8), days_on=1)
    return Settlement(
        sandbox.contract, trades, settled, (sandbox.listing.lower, sandbox.listing.upper), sandbox.around(_END, 0)
    )


def spread(chance: Random, edition: Edition) -> Spread:
    near = index_future(chance, edition)
    far = specify(edition, "F_XU0300227", near.decimal(near.base_price) + chance.randrange(400, 700, 10))
    both = spread_of(edition, near.underlying, (near, far))
    assert both
    sandbox = Sandbox(chance, edition, both, more=(near, far))
    sandbox.go(NORMAL_SESSION)
    book = []
    for leg in (near, far):
        for side in SIDES:
            ticks = 0
            for _ in range(2):
                ticks += chance.randint(2, 9) * (-1 if side == "buy" else 1)
                quantity, price = chance.randint(5, 40), leg.ticks.step(leg.base_price, ticks)
                sandbox.do(cmd.Enter, BROKER.name, leg.code, side, quantity, leg.decimal(price))
                book.append((leg, side, quantity, price))
    side = chance.choice(SIDES)
    best = implied(sandbox.venue, sandbox.listing, side) or 0
    quantity, ticks = chance.randint(45, 70), chance.randint(0, 7)
    order = sandbox.order(side, quantity, both.ticks.step(best, ticks if side == "buy" else -ticks))
    return Spread(near, far, book, order, [e for e in sandbox.send(order) if isinstance(e, ev.SpreadTraded)])
