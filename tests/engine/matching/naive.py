"""The matching rules written the slow and obvious way, over one list in time order. It shares no code with the engine.

Prices are whole ticks.
"""

from dataclasses import dataclass


@dataclass
class Order:
    id: int
    side: str
    price: int | None
    open: int
    validity: str = "day"

    def accepts(self, price):
        return self.price is None or (price <= self.price if self.side == "buy" else price >= self.price)


class Market:
    def __init__(self):
        self.orders = []
        self.trades = []
        self.collecting = True

    def queue(self, side):
        ours = [order for order in self.orders if order.side == side]
        return sorted(ours, key=lambda order: -order.price if side == "buy" else order.price)

    def total(self, side, price):
        return sum(order.open for order in self.queue(side) if order.accepts(price))

    def equilibrium(self):
        """The price and the quantity, or None."""
        merit = {}
        for price in {order.price for order in self.orders}:
            buying, selling = self.total("buy", price), self.total("sell", price)
            merit[price] = (min(buying, selling), -abs(buying - selling))
        volume, _ = best = max(merit.values(), default=(0, 0))
        if volume == 0:
            return None
        tied = [price for price in merit if merit[price] == best]
        pressure = self.total("buy", min(tied)) - self.total("sell", max(tied))
        if pressure == 0:
            return (2 * sum(tied) + len(tied)) // (2 * len(tied)), volume
        return (max(tied) if pressure > 0 else min(tied)), volume

    def uncross(self):
        if found := self.equilibrium():
            price = found[0]
            while self.total("buy", price) and self.total("sell", price):
                self.trade(self.queue("buy")[0], self.queue("sell")[0], price)
        self.orders = [order for order in self.orders if order.validity != "fak"]
        self.collecting = False

    def trade(self, one, other, price):
        buy, sell = (one, other) if one.side == "buy" else (other, one)
        quantity = min(buy.open, sell.open)
        buy.open -= quantity
        sell.open -= quantity
        self.trades.append((buy.id, sell.id, quantity, price))
        self.orders = [order for order in self.orders if order.open]

    def enter(self, order, *, to_limit=False):
        if self.collecting:
            self.orders.append(order)
            return
        opposite = self.queue("sell" if order.side == "buy" else "buy")
        if to_limit:
            if not opposite:
                return
            order.price = opposite[0].price
        reachable = [resting for resting in opposite if order.accepts(resting.price)]
        if order.validity == "fok" and sum(resting.open for resting in reachable) < order.open:
            return
        for resting in reachable:
            if order.open:
                self.trade(order, resting, resting.price)
        if order.open and order.validity == "day":
            self.orders.append(order)

    def amend(self, order, price, quantity):
        keeps_place = price == order.price and quantity <= order.open
        order.price, order.open = price, quantity
        if not keeps_place:
            self.orders.remove(order)
            self.enter(order)
