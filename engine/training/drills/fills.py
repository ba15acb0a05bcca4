"""Who is filled in the auction. On the heavier side, the volume runs out inside one of three orders."""

from datetime import time
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.matching.auction import Share
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.terms import SIDES
from engine.training.drills.auction import LOT, Limit
from engine.training.drills.sandbox import BROKER, COLLECTION, Sandbox, stock_future

VARIANTS = ("price", "time", "amended")


class Drill(NamedTuple):
    contract: Contract
    orders: list[Order]  # as they were entered, oldest first
    amendments: list[ev.Amended]
    auction: ev.AuctionHeld

    @property
    def partly_filled(self) -> list[Share]:
        return [share for share in self.auction.shares if 0 < share.filled < share.quantity]


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    """An auction in which exactly one order is partly filled."""
    while not (drill := _play(chance, edition, variant)).partly_filled:
        pass
    return drill


def _play(chance: Random, edition: Edition, variant: str) -> Drill:
    sandbox = Sandbox(chance, edition, stock_future(chance, edition))
    sandbox.go(COLLECTION)
    heavy, light = chance.sample(SIDES, 2)
    depths = (-4, -2, 0) if variant == "price" else (0, 0, 0)
    rivals = [Limit(heavy, LOT * chance.randint(4, 12), sandbox.away(heavy, depth)) for depth in depths]
    best = Limit(heavy, LOT * chance.randint(2, 8), sandbox.away(heavy, -6))
    volume = best.quantity + chance.randrange(1, sum(rival.quantity for rival in rivals) - 3 * LOT)
    part = chance.randrange(3, volume - 2)
    others = [
        best,
        Limit(heavy, LOT * chance.randint(2, 12), sandbox.away(heavy, 4)),
        Limit(light, part, sandbox.away(light, -2)),
        Limit(light, volume - part, sandbox.away(light, 0)),
        Limit(light, LOT * chance.randint(2, 12), sandbox.away(light, 8)),
    ]
    limits = chance.sample([*rivals, *others], len(rivals) + len(others))
    orders = [sandbox.place(limit.side, limit.quantity, limit.price or 0) for limit in limits]
    contested = [order for order, limit in zip(orders, limits, strict=True) if limit in rivals]

    amendments = []
    for order in chance.sample(contested, 2) if variant == "amended" else ():
        quantity = order.open + chance.choice((-LOT, LOT))
        events = sandbox.do(cmd.Amend, BROKER.name, order.id, quantity=quantity)
        amendments += [event for event in events if isinstance(event, ev.Amended)]
    held = next(event for event in sandbox.go(time(9, 26)) if isinstance(event, ev.AuctionHeld))
    return Drill(sandbox.contract, orders, amendments, held)
