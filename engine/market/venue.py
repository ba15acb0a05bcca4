"""All that the exchange knows. It changes in one way only: by recording an event.

The rules read a venue and emit events; a rebuild records stored ones. Both go through `record`, which decides nothing.
"""

from collections import defaultdict, deque
from datetime import date

from engine.market import events as ev
from engine.market.commands import User
from engine.market.listing import Listing, Statistics
from engine.matching.order import Order
from engine.reference.editions import Edition
from engine.reference.terms import ENDED


class Venue:
    def __init__(self, edition: Edition, seed: int) -> None:
        self.edition = edition
        self.seed = seed
        self.states = {state.name: state for state in edition.states}
        self.now = 0  # the time of the latest event
        self.day = date.min
        self.agenda: deque[ev.Appointment] = deque()  # today's state changes that are still to come
        self.listings: dict[str, Listing] = {}
        self.users: dict[str, User] = {}
        self.orders: dict[int, Order] = {}  # those that have not ended, oldest first
        self.orders_of: defaultdict[str, dict[int, Order]] = defaultdict(dict)
        self.stops: dict[int, Order] = {}
        self.stops_met: dict[int, None] = {}  # in the order in which they were met
        self.sequence = 0  # the latest id, number or priority given to an order
        self.trade_count = 0
        self.depth_revealed = False
        self.emitted: list[ev.AnyEvent] = []

    def emit(self, event: ev.AnyEvent) -> None:
        self.emitted.append(event)
        self.record(event)

    def record(self, event: ev.AnyEvent) -> None:
        self.now = event.at
        if type(event) is ev.Traded:
            self._store(event.buy)
            self._store(event.sell)
            self.trade_count = event.number
            self.listings[event.contract].today.count(event)
        elif isinstance(event, ev.OrderEvent):
            self._store(event.order)
        else:
            self._record_rarer(event)

    def _store(self, order: Order) -> None:
        id = order.id
        old = self.orders.get(id)
        self.listings[order.contract].book.replace(old, order)
        if order.priority > self.sequence:
            self.sequence = order.priority
        if old is not None and old.user != order.user:
            del self.orders_of[old.user][id]
        if order.status in ENDED:
            self.orders.pop(id, None)
            self.orders_of[order.user].pop(id, None)
        else:
            self.orders[id] = self.orders_of[order.user][id] = order
        if order.status == "untriggered":
            self.stops[id] = order
        elif old is not None and old.status == "untriggered":
            del self.stops[id]
            self.stops_met.pop(id, None)

    def _record_rarer(self, event: ev.Event) -> None:
        match event:
            case ev.Indicated():
                self.listings[event.contract].today.indications.append(event)
            case ev.AuctionHeld():
                listing = self.listings[event.contract]
                listing.today.auction, listing.auction_due = event, False
            case ev.StopMet():
                self.stops_met[event.order] = None
            case ev.DayBegan():
                self.day, self.agenda = event.day, deque(event.agenda)
                for listing in self.listings.values():
                    listing.today = Statistics()
                    listing.auction_due = False
                    listing.expired = listing.contract.expiry < event.day
            case ev.StateChanged():
                self.agenda.popleft()
                for listing in self.following(event.timetable):
                    if listing.scheduled.matching == "continuous":
                        listing.today.close = event.at
                    listing.schedule(self.states[event.state])
            case ev.HaltChanged():
                listing = self.listings[event.contract]
                listing.state = self.states[event.state] if event.state else listing.scheduled
            case ev.Listed():
                first = self.edition.timetables[event.contract.timetable][0]
                self.listings[event.contract.code] = Listing(event.contract, self.states[first.state])
            case ev.LimitsSet():
                listing = self.listings[event.contract]
                listing.base_price, listing.limit_percent = event.base_price, event.percent
                listing.lower, listing.upper = event.lower, event.upper
            case ev.Settled():
                self.listings[event.contract].today.settlement = event.price
            case ev.UserSet():
                self.users[event.who.name] = event.who
            case ev.UserRemoved():
                del self.users[event.name]
            case ev.DepthRevealed():
                self.depth_revealed = event.shown

    def following(self, timetable: str) -> list[Listing]:
        """The contracts that trade by this timetable today."""
        return [x for x in self.listings.values() if x.contract.timetable == timetable and not x.expired]

    def orders_in(self, listing: Listing) -> list[Order]:
        return [order for order in self.orders.values() if order.contract == listing.contract.code]
