"""The orders that have not ended."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from msgspec import Struct

from engine.market.state.listing import Listing
from engine.market.state.packing import pack_many, unpack_many
from engine.matching.order import Order
from engine.reference.terms import Side


class SavedOrders(Struct):
    """An order can join an index long after its entry, so the ids are kept in the order that each index has them."""

    orders: list[bytes]
    of_user: dict[str, list[int]]
    stops: list[int]
    watched: list[str]
    stops_met: dict[int, None]
    sequence: int


class Orders(dict[int, Order]):
    """The orders by id, oldest first, with indexes. Each listing holds its own too, and the open ones in its book."""

    __slots__ = ("of_user", "reports", "sequence", "spreads", "stops", "stops_met", "stops_on", "waiting")

    def __init__(self) -> None:
        self.sequence = 0  # the latest id, number or priority given to an order
        self.of_user: defaultdict[str, dict[int, Order]] = defaultdict(dict)
        self.stops: dict[int, Order] = {}
        self.stops_on: dict[str, dict[int, Order]] = {}  # by the contract that they watch
        self.stops_met: dict[int, None] = {}  # in the order in which they were met
        self.spreads: set[int] = set()
        self.reports: dict[int, Order] = {}  # one-sided trade reports that wait for the other side
        self.waiting: Counter[tuple[str, ...]] | None = None  # kept from when it is first asked for

    def save(self) -> SavedOrders:
        of_user = {user: list(orders) for user, orders in self.of_user.items()}
        orders = pack_many(list(self.values()))
        return SavedOrders(orders, of_user, list(self.stops), list(self.stops_on), self.stops_met, self.sequence)

    def load(self, saved: SavedOrders, listings: Mapping[str, Listing]) -> None:
        for order in unpack_many(saved.orders, list[Order]):
            self[order.id] = listings[order.contract].orders[order.id] = order
            if listings[order.contract].contract.legs:
                self.spreads.add(order.id)
        for order in sorted(self.values(), key=lambda order: order.priority):
            listings[order.contract].book.replace(None, order)
        self.stops_on = {code: {} for code in saved.watched}
        for order in (*map(self.__getitem__, saved.stops), *self.values()):
            self.index_waiting(order)
        self.of_user.update((user, {id: self[id] for id in ids}) for user, ids in saved.of_user.items())
        self.stops_met, self.sequence = saved.stops_met, saved.sequence

    def waiting_beside(self, order: Order) -> int:
        """What the account's other orders on that side of the contract could add to its position."""
        return self._counted()[_totals(order)[0]] - _in_market(self.get(order.id))

    def users_waiting(self, order: Order, contract: str, side: Side) -> int:
        """What the user's other orders on one side of a contract could add, in any of their accounts."""
        own = _in_market(self.get(order.id)) if contract == order.contract else 0
        return self._counted()[order.user, contract, side] - own

    def recount(self, old: Order | None, new: Order) -> None:
        waiting = self._counted()
        for total in _totals(old) if old else ():
            waiting[total] -= _in_market(old)
        for total in _totals(new):
            waiting[total] += _in_market(new)

    def _counted(self) -> Counter[tuple[str, ...]]:
        if self.waiting is None:
            self.waiting = Counter()
            for order in self.values():
                self.recount(None, order)
        return self.waiting

    def index_waiting(self, order: Order) -> None:
        if order.status == "untriggered" and order.trigger is not None:
            self.stops[order.id] = self.stops_on.setdefault(order.trigger.contract, {})[order.id] = order
        elif order.status == "unmatched":
            self.reports[order.id] = order

    def unindex(self, old: Order, new: Order) -> None:
        if old.user != new.user:
            del self.of_user[old.user][old.id]
        if old.status == new.status:
            return
        if old.status == "untriggered" and old.trigger is not None:
            del self.stops[old.id], self.stops_on[old.trigger.contract][old.id]
            self.stops_met.pop(old.id, None)
        elif old.status == "unmatched":
            del self.reports[old.id]


def _totals(order: Order) -> tuple[tuple[str, ...], ...]:
    """The keys under which it waits: its account's, and its user's."""
    return (order.member, order.account, order.contract, order.side), (order.user, order.contract, order.side)


def _in_market(order: Order | None) -> int:
    return order.open if order and order.status != "inactive" else 0
