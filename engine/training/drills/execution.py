"""What an incoming order does to a book in the normal session."""

from itertools import accumulate
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Reason
from engine.matching.book import Book
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.terms import SIDES, Side
from engine.training.drills.auction import LOT, Limit
from engine.training.drills.sandbox import CASES, NORMAL_SESSION, Sandbox, stock_future

VARIANTS = ("market", "market_to_limit", "fak", "fok")
LEVELS = 4


class Case(NamedTuple):
    order: cmd.Enter
    trades: list[ev.Traded]
    cancelled: Reason | None
    after: Book

    @property
    def traded(self) -> int:
        return sum(trade.quantity for trade in self.trades)


class Drill(NamedTuple):
    """Each case's order meets a fresh copy of `book`."""

    contract: Contract
    book: list[Limit]  # best price first on each side
    cases: tuple[Case, ...]


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    contract = stock_future(chance, edition)
    book = [
        Limit(side, LOT * chance.randint(2, 12), contract.ticks.step(contract.base_price, sign * ticks))
        for side, sign in zip(SIDES, (-1, 1), strict=True)
        for ticks in sorted(chance.sample(range(1, 9), LEVELS))
    ]
    reaches = {"market_to_limit": [0], "market": [1, 2, 3]}.get(variant, [1, 2])
    aims = chance.sample([(side, reach) for side in SIDES for reach in reaches], CASES if variant == "fok" else 1)
    while True:
        cases = tuple(_play(chance, edition, contract, book, variant, *aim) for aim in aims)
        if len(cases) == 1 or len({bool(case.trades) for case in cases}) > 1:  # some must trade, and some not
            return Drill(contract, book, cases)


def _play(
    chance: Random, edition: Edition, contract: Contract, book: list[Limit], variant: str, side: Side, reach: int
) -> Case:
    """`reach` is the deepest opposite level that the order is meant to touch."""
    sandbox = Sandbox(chance, edition, contract)
    sandbox.go(NORMAL_SESSION)
    for limit in book:
        sandbox.place(limit.side, limit.quantity, limit.price or 0)
    opposite = [limit for limit in book if limit.side != side]
    last, within = opposite[reach], list(accumulate(limit.quantity for limit in opposite))[reach]
    fewer, more = within - chance.randrange(1, last.quantity), within + chance.randint(1, 9)
    if variant == "market":
        order = sandbox.order(side, fewer, None, type="market", validity="fak")
    elif variant == "market_to_limit":
        order = sandbox.order(side, more + LOT * chance.randint(1, 6), None, type="market_to_limit", validity="day")
    else:
        quantity = more if variant == "fak" else chance.choice((fewer, within, more, more))
        order = sandbox.order(side, quantity, last.price, validity=variant)
    events = sandbox.send(order)
    cancelled = next((event.reason for event in events if isinstance(event, ev.Cancelled)), None)
    return Case(order, [event for event in events if isinstance(event, ev.Traded)], cancelled, sandbox.listing.book)
