"""Books whose equilibrium price is decided by a chosen step.

The prices stand an even number of ticks apart, so a mean is always on the tick and no key depends on rounding.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from random import Random
from typing import NamedTuple

from engine.matching.auction import Scope, Working, find_equilibrium
from engine.matching.book import Book
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition, edition_of
from engine.reference.terms import SIDES, OrderType, Side
from engine.training.drills.sandbox import share, stock_future

VARIANTS = ("volume", "surplus", "pressure", "mean")
EQUITY_VARIANTS = {"unpriced": "volume", "reference": "reference"}  # with the step that decides
PRICES = 7
LOT = 5


class Limit(NamedTuple):
    side: Side
    quantity: int
    price: int | None  # None for a market order
    imbalance: bool = False


class Drill(NamedTuple):
    contract: Contract
    orders: list[Limit]  # one a side at each price, highest first
    working: Working


def book_of(orders: Iterable[Limit]) -> Book:
    """The orders are numbered from 1, and queue in the order given."""
    book = Book()
    for n, order in enumerate(orders, 1):
        type: OrderType = "imbalance" if order.imbalance else "market" if order.price is None else "limit"
        book.replace(None, Order(n, n, n, 0, "", "", "", "", order.side, order.price, order.quantity, type=type))
    return book


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    contract = stock_future(chance, edition)
    gap = contract.ticks.at(contract.base_price) * chance.choice((2, 4, 10))
    prices = [contract.base_price + gap * (PRICES // 2 - n) for n in range(PRICES)]
    while True:  # until the engine confirms that the chosen step decides
        buys, sells = _draw_lots(chance, variant)
        orders = [Limit("buy", LOT * lots, price) for price, lots in zip(prices, buys, strict=True) if lots]
        orders += [Limit("sell", LOT * lots, price) for price, lots in zip(prices, sells, strict=True) if lots]
        working = find_equilibrium(book_of(orders), contract.ticks)
        if len(working.rows) == PRICES and working.steps[-1].name == variant:
            return Drill(contract, orders, working)


def worksheet(seed: int, count: int) -> Iterator[Drill]:
    """Drills in a random order, with each of the four deciding steps equally often."""
    chance = Random(f"worksheet/{seed}")
    variants = [*VARIANTS * (count // len(VARIANTS)), *chance.sample(VARIANTS, count % len(VARIANTS))]
    chance.shuffle(variants)
    edition = edition_of("rulebook", "viop")  # the opening is the same under today's rules
    return (generate(chance, edition, variant) for variant in variants)


def generate_equity(chance: Random, edition: Edition, variant: str) -> Drill:
    """Market orders take part, and either the volume or the reference price decides. No key needs a house rule."""
    while True:
        contract = share(chance, edition)
        tick, middle = contract.ticks.at(contract.base_price), chance.randint(-3, 3)
        prices = [contract.base_price + tick * (middle + 5 - 2 * n) for n in range(PRICES - 1)]
        orders = [Limit(side, 10 * chance.randint(1, 6), None) for side in SIDES]
        for side, first in zip(SIDES, (0, 2), strict=True):
            orders += [Limit(side, 10 * chance.randint(1, 6), p) for p in chance.sample(prices[first : first + 4], 3)]
        scope = Scope(*contract.limits(contract.base_price, None), contract.base_price)
        working = find_equilibrium(book_of(orders), contract.ticks, scope)
        if working.steps[-1].name == EQUITY_VARIANTS[variant]:
            return Drill(contract, orders, working)


def _draw_lots(chance: Random, variant: str) -> tuple[list[int], list[int]]:
    """Lots to buy and to sell at each price, highest first. Demand meets supply between prices `cut` - 1 and `cut`."""
    cut, volume = chance.randint(2, PRICES - 2), chance.randint(12, 40)
    heavier = chance.choice((-1, 1)) * chance.randint(1, 6) if variant in ("volume", "pressure") else 0
    buys = _split(chance, volume + heavier, cut) + _scatter(chance, PRICES - cut)
    sells = _scatter(chance, cut) + _split(chance, volume, PRICES - cut)
    if variant == "pressure":
        sells[cut - 1] = buys[cut] = 0
    elif variant == "mean":
        sells[cut - 1] = buys[cut]
    return buys, sells


def _split(chance: Random, total: int, parts: int) -> list[int]:
    marks = [0, *sorted(chance.sample(range(1, total), parts - 1)), total]
    return [end - start for start, end in pairwise(marks)]


def _scatter(chance: Random, count: int) -> list[int]:
    return [chance.randint(1, 14) if chance.random() < 0.8 else 0 for _ in range(count)]
