"""The resting orders of one contract, in price and time priority."""

from collections.abc import Iterator
from dataclasses import dataclass

from sortedcontainers import SortedList

from engine.matching.order import Order
from engine.reference.terms import OrderType, Side


@dataclass(slots=True)
class Level:
    """The queue at one price. It is `plain` until it has held an iceberg or an all-or-none order."""

    price: int
    orders: dict[int, Order]
    quantity: int = 0
    last_priority: int = 0
    plain: bool = True

    @property
    def firm(self) -> int:
        """What an auction counts: hidden parts too, and no all-or-none order."""
        return self.quantity if self.plain else sum(o.open for o in self.orders.values() if not o.all_or_none)

    @property
    def visible(self) -> int:
        """What the depth shows beside the all-or-none orders."""
        return self.quantity if self.plain else sum(o.visible for o in self.orders.values() if not o.all_or_none)


class Ladder:
    """One side of the book. A level's rank is its price times `sign`, so the best ranks lowest on either side."""

    __slots__ = ("_levels", "_ranks", "best", "sign", "unpriced", "version")

    def __init__(self, side: Side) -> None:
        self.sign = -1 if side == "buy" else 1
        self.best: int | None = None
        self.version = 0
        self.unpriced: dict[int, Order] = {}  # open orders of the other types than limit
        self._levels: dict[int, Level] = {}
        self._ranks: SortedList[int] = SortedList()

    def __iter__(self) -> Iterator[Level]:
        """Levels from the best price to the worst."""
        for rank in self._ranks:
            yield self._levels[rank * self.sign]

    def orders(self) -> Iterator[Order]:
        for level in self:
            yield from level.orders.values()

    def waiting(self, *types: OrderType) -> list[Order]:
        """The unpriced orders of these types, in time priority."""
        return sorted((o for o in self.unpriced.values() if o.type in types), key=lambda order: order.priority)

    def queue(self) -> list[Order]:
        """The orders as an auction fills them: market and market-to-limit orders first."""
        return [*self.waiting("market", "market_to_limit"), *self.orders()]

    @property
    def firm_best(self) -> int | None:
        """The best price at which any quantity can trade. An all-or-none order may stand ahead of it."""
        return next((level.price for level in self if level.firm), None)

    def level(self, price: int) -> Level | None:
        return self._levels.get(price)

    def reached_by(self, limit: int | None) -> bool:
        """Whether an opposite order with this limit (None for any price) could trade here."""
        best = self.best
        return best is not None and (limit is None or (limit >= best if self.sign > 0 else limit <= best))

    def replace(self, old: Order | None, new: Order) -> None:
        """Follow an order from one state to the next. It is in the book while it is open."""
        id, price, stays = new.id, new.price, new.status == "open"
        if old is not None and old.status == "open":
            self.version += 1
            if old.price is None or old.type != "limit":
                del self.unpriced[id]
            else:
                level = self._levels[old.price]
                if stays and price == old.price and new.priority == old.priority:  # it keeps its place
                    level.quantity += new.open - level.orders[id].open
                    level.orders[id] = new
                    return
                level.quantity -= level.orders.pop(id).open
                if not level.orders:
                    self._drop_level(old.price)
        if not stays:
            return
        self.version += 1
        if price is None or new.type != "limit":
            self.unpriced[id] = new
            return
        level = self._levels.get(price) or self._add_level(price)
        level.orders[id] = new
        level.quantity += new.open
        if new.peak or new.all_or_none:
            level.plain = False
        if new.priority > level.last_priority:
            level.last_priority = new.priority
        else:  # it has kept an older time stamp
            level.orders = dict(sorted(level.orders.items(), key=lambda item: item[1].priority))

    def _add_level(self, price: int) -> Level:
        level = self._levels[price] = Level(price, {})
        self._ranks.add(price * self.sign)
        if self.best is None or (price - self.best) * self.sign < 0:
            self.best = price
        return level

    def _drop_level(self, price: int) -> None:
        del self._levels[price]
        self._ranks.remove(price * self.sign)
        if price == self.best:
            self.best = self._ranks[0] * self.sign if self._levels else None


class Book:
    __slots__ = ("asks", "bids")

    def __init__(self) -> None:
        self.bids = Ladder("buy")
        self.asks = Ladder("sell")

    def side(self, side: Side) -> Ladder:
        return self.bids if side == "buy" else self.asks

    def facing(self, side: Side) -> Ladder:
        return self.asks if side == "buy" else self.bids

    @property
    def version(self) -> int:
        """It grows with every change, so that work on an unchanged book can be kept."""
        return self.bids.version + self.asks.version

    def replace(self, old: Order | None, new: Order) -> None:
        self.side(new.side).replace(old, new)
