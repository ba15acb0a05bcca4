"""Continuous matching: an incoming order meets the resting ones in price and time priority."""

from engine.matching.book import Ladder
from engine.matching.order import Order


def fills(incoming: Order, opposite: Ladder) -> list[tuple[Order, int, int]]:
    """What the incoming order would trade, as (resting order, price, quantity). The book is left as it is."""
    found = []
    wanted, limit = incoming.open, incoming.price
    for level in opposite:
        if limit is not None and (limit - level.price) * opposite.sign < 0:
            break
        for resting in level.orders.values():
            if resting.open >= wanted:
                found.append((resting, level.price, wanted))
                return found
            found.append((resting, level.price, resting.open))
            wanted -= resting.open
    return found
