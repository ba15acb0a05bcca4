"""Our engine, with every check and event, beside pyorderbook and lightmatchingengine on one seeded flow of orders.

    python benchmarks/engine.py [--json] [--actions N] [--repeats N]

The flow is 55 % passive orders, 35 % cancels and 10 % aggressive orders, on a book that is kept near a given size.
All start from the same plain values, build their own order objects on the clock, and must trade the same
quantity. Times are CPU times. They take turns, and the ratio is the median of the rounds' ratios.
"""

import sys
from pathlib import Path

if __name__ == "__main__":  # a script's own folder comes first in the path, where this file would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

import argparse
import gc
import json
import logging
from collections.abc import Callable, Sequence
from datetime import date, time
from decimal import Decimal
from random import Random
from statistics import median
from time import process_time
from typing import Any, NamedTuple

import pyorderbook
from lightmatchingengine.lightmatchingengine import LightMatchingEngine

from engine.market import commands as cmd
from engine.market.events import Entered, Traded
from engine.market.exchange import Exchange
from engine.reference.editions import load_edition
from engine.reference.specification import specify
from engine.reference.terms import Side
from engine.reference.times import instant

logging.getLogger().setLevel(logging.WARNING)  # importing pyorderbook lowers it

BOOK_SIZES = (1_000, 20_000)
SEED = 1
CODE = "F_XU0301226"
MIDDLE = 13_900
LEVELS = 100  # on each side of the middle
TURN = 5_000  # actions; turns are short, so that a machine whose speed wanders treats both sides alike
USERS = [cmd.User(f"user{n}", f"M{n % 5}", "broker", (f"{1000 + n}",)) for n in range(20)]
NORMAL_SESSION = instant(date(2026, 12, 21), time(10))


class Action(NamedTuple):
    """A new order, or with no side the cancellation of the order that had this key."""

    key: int
    user: str
    side: Side | None = None
    price: str = ""
    quantity: int = 0


class Ours:
    def __init__(self) -> None:
        edition = load_edition("viop-2023")
        self.exchange = Exchange(edition)
        self.exchange.apply(cmd.OpenMarket(NORMAL_SESSION, None, (specify(edition, CODE, Decimal(MIDDLE)),)))
        for user in USERS:
            self.exchange.apply(cmd.SetUser(NORMAL_SESSION, None, user))
        self.ids: dict[int, int] = {}

    def play(self, actions: Sequence[Action]) -> int:
        apply, ids, traded = self.exchange.apply, self.ids, 0
        for key, user, side, price, quantity in actions:
            if side is None:
                apply(cmd.Cancel(NORMAL_SESSION, user, ids.pop(key)))
                continue
            for event in apply(cmd.Enter(NORMAL_SESSION, user, CODE, side, quantity, Decimal(price))):
                if type(event) is Entered:
                    ids[key] = event.order.id
                elif type(event) is Traded:
                    traded += event.quantity
        return traded

    def resting(self) -> int:
        return len(self.exchange.venue.orders)


class Theirs:
    def __init__(self) -> None:
        self.book = pyorderbook.Book()
        self.orders: dict[int, Any] = {}

    def play(self, actions: Sequence[Action]) -> int:
        book, orders, traded = self.book, self.orders, 0
        build: dict[str, Callable[..., Any]] = {"buy": pyorderbook.bid, "sell": pyorderbook.ask}
        for key, _, side, price, quantity in actions:
            if side is None:
                book.cancel(orders.pop(key))
                continue
            order = orders[key] = build[side](CODE, price, quantity)
            for trade in book.match(order).trades:
                traded += trade.fill_quantity
        return traded

    def resting(self) -> int:
        return len(self.book.order_map)


class Lightest:
    """lightmatchingengine checks nothing, has no users and makes no events."""

    def __init__(self) -> None:
        self.engine = LightMatchingEngine()
        self.orders: dict[int, Any] = {}

    def play(self, actions: Sequence[Action]) -> int:
        engine, orders, traded = self.engine, self.orders, 0
        for key, _, side, price, quantity in actions:
            if side is None:
                engine.cancel_order(orders.pop(key).order_id, CODE)
                continue
            order = orders[key] = engine.add_order(CODE, float(price), quantity, 1 if side == "buy" else 2)[0]
            traded += order.cum_qty
        return traded

    def resting(self) -> int:
        return sum(order.leaves_qty > 0 for order in self.orders.values())


def make_flow(size: int, count: int) -> tuple[list[Action], list[Action]]:
    """The orders that fill the book, and the flow. It is played as it is drawn, so a cancel names a live order."""
    random, market = Random(SEED), Ours()
    actions: list[Action] = []
    cancellable: list[Action] = []
    for key in range(size + count):
        user, draw = random.choice(USERS).name, random.random()
        side: Side = "buy" if random.random() < 0.5 else "sell"
        sign = 1 if side == "buy" else -1
        if key < size or draw < 0.55:
            action = Action(key, user, side, str(MIDDLE - sign * random.randint(1, LEVELS)), random.randint(1, 20))
            cancellable.append(action)
        elif draw < 0.90:
            while True:
                n = random.randrange(len(cancellable))
                cancellable[n], cancellable[-1] = cancellable[-1], cancellable[n]
                target = cancellable.pop()
                if market.ids[target.key] in market.exchange.venue.orders:
                    break
            action = Action(target.key, target.user)
        else:  # two resting orders must go for each aggressive one if the book is to keep its size
            largest = 60 if market.resting() > size else 20
            action = Action(key, user, side, str(MIDDLE + sign * LEVELS), random.randint(1, largest))
        actions.append(action)
        market.play([action])
    return actions[:size], actions[size:]


def race(fill: list[Action], flow: list[Action]) -> tuple[float, float, float, int]:
    """One round on fresh books: the CPU seconds of each, and the quantity traded."""
    ours, theirs, lightest = Ours(), Theirs(), Lightest()
    markets: list[Ours | Theirs | Lightest] = [ours, theirs, lightest]
    seconds, traded = dict.fromkeys(markets, 0.0), dict.fromkeys(markets, 0)
    for market in markets:
        market.play(fill)
    gc.collect()
    for first in range(0, len(flow), TURN):
        actions = flow[first : first + TURN]
        for market in markets:
            start = process_time()
            traded[market] += market.play(actions)
            seconds[market] += process_time() - start
        markets.reverse()
    outcomes = {(traded[market], market.resting()) for market in markets}
    if len(outcomes) != 1:
        sys.exit(f"the engines disagree on (quantity traded, orders left): {sorted(outcomes)}")
    return seconds[ours], seconds[theirs], seconds[lightest], traded[ours]


def compare(size: int, count: int, repeats: int) -> dict[str, float]:
    fill, flow = make_flow(size, count)
    rounds = [race(fill, flow) for _ in range(repeats)]
    return {
        "ours": round(median(count / ours for ours, *_ in rounds)),
        "theirs": round(median(count / theirs for _, theirs, *_ in rounds)),
        "lightest": round(median(count / lightest for _, _, lightest, _ in rounds)),
        "ratio": round(median(theirs / ours for ours, theirs, *_ in rounds), 3),
        "traded": rounds[0][3],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--json", action="store_true", help="print one line of JSON")
    parser.add_argument("--actions", type=int, default=50_000, help="the length of the flow (default: %(default)s)")
    parser.add_argument("--repeats", type=int, default=5, help="the number of rounds (default: %(default)s)")
    args = parser.parse_args()
    if args.actions < 10_000 or args.repeats < 1:
        parser.error("a measurement needs at least 10000 actions and one round")
    results = {size: compare(size, args.actions, args.repeats) for size in BOOK_SIZES}
    if args.json:
        print(json.dumps({f"{name}_{size}": value for size, row in results.items() for name, value in row.items()}))
        return
    print(f"{'resting orders':>14} {'ours, a second':>16} {'pyorderbook':>13} {'ratio':>7} {'lightmatchingengine':>20}")
    for size, row in results.items():
        print(f"{size:14,} {row['ours']:16,} {row['theirs']:13,} {row['ratio']:7.2f} {row['lightest']:20,}")


if __name__ == "__main__":
    main()
