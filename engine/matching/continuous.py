"""Continuous matching: an incoming order meets the resting ones in price and time priority."""

from engine.matching.book import Ladder, Level
from engine.matching.order import Order

Fill = tuple[Order, int, int]  # a resting order, a price and a quantity


def fills(incoming: Order, opposite: Ladder, limit: int | None) -> list[Fill]:
    """What the incoming order would trade at `limit` or better. The book is left as it is.

    An iceberg comes once for each peak that trades.
    """
    found: list[Fill] = []
    wanted = incoming.open
    for level in opposite:
        if limit is not None and (limit < level.price if opposite.sign > 0 else limit > level.price):
            break
        wanted = _take(level, wanted, found)
        if not wanted:
            break
    return found


def in_turn(incoming: Order, queue: list[Order], price: int) -> list[Fill]:
    """What the incoming order would trade in a book that has time priority only, at a price from elsewhere."""
    found = []
    wanted = incoming.open
    for resting in queue:
        if wanted and resting.accepts(price):
            found.append((resting, price, quantity := min(wanted, resting.open)))
            wanted -= quantity
    return found


def _take(level: Level, wanted: int, found: list[Fill]) -> int:
    """Add the fills at one price to `found`, and return what is still wanted.

    An all-or-none order that is too large is passed over, and an iceberg's next peak joins the back.
    """
    refills: list[tuple[Order, int]] = []
    for order in level.orders.values():
        if order.all_or_none and order.open > wanted:
            continue
        offered = order.visible if order.peak else order.open
        if offered >= wanted:
            found.append((order, level.price, wanted))
            return 0
        found.append((order, level.price, offered))
        wanted -= offered
        if offered < order.open:
            refills.append((order, order.open - offered))
    for order, hidden in refills:  # which grows meanwhile
        if not wanted:
            break
        offered = min(order.peak, hidden, wanted)
        found.append((order, level.price, offered))
        wanted -= offered
        if offered < hidden:
            refills.append((order, hidden - offered))
    return wanted
