"""One contract as it stands today: its state, limits, book and prices."""

from datetime import date

from engine.market.events import AuctionHeld, Indicated, SpreadTraded, Traded
from engine.market.reasons import Reason
from engine.matching.auction import Working, find_equilibrium
from engine.matching.book import Book
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import State


class Statistics:
    """The prices of one day's opening and normal sessions, or of its evening session."""

    def __init__(self) -> None:
        self.trades: list[Traded | SpreadTraded] = []  # those that make a price
        self.indications: list[Indicated] = []
        self.auction: AuctionHeld | None = None
        self.last: int | None = None
        self.volume = 0
        self.close = 0  # when continuous trading ended
        self.settlement: int | None = None
        self.settled_by: Reason | None = None

    @property
    def opening_price(self) -> int | None:
        row = self.auction.working.equilibrium if self.auction else None
        return row.price if row else None

    def count(self, trade: Traded | SpreadTraded) -> None:
        self.trades.append(trade)
        self.last = trade.price
        self.volume += trade.quantity

    def take_back(self, trade: Traded) -> None:
        """The opening price stays as it was."""
        if trade in self.trades:
            self.trades.remove(trade)
            self.last = self.trades[-1].price if self.trades else None
            self.volume -= trade.quantity


class Listing:
    def __init__(self, contract: Contract, state: State, since: date) -> None:
        self.contract = contract
        self.since = since
        self.book = Book()
        self.orders: dict[int, Order] = {}  # all that have not ended, in the book or not, oldest first
        self.today = Statistics()
        self.evening: Statistics | None = None  # from the first evening state until the next day
        self.base_price = self.lower = self.upper = contract.base_price
        self.previous = contract.base_price  # the day's base price, which the evening leaves as it is
        self.limit_percent = contract.limit_percent
        self.state = self.scheduled = state  # they differ during a halt
        self.expired = False
        self.auction_due = False  # from the start of collection until its auction, through any halt
        self._working = (-1, Working(()))

    @property
    def session(self) -> Statistics:
        return self.evening or self.today

    def schedule(self, state: State, at: int) -> None:
        if self.scheduled.matching == "continuous":
            self.session.close = at
        if not self.state.halt:
            self.state = state
        self.scheduled = state
        if state.matching == "collect" and self.contract.legs is None:
            self.auction_due = True
        if state.evening and self.evening is None:
            self.evening = Statistics()

    def working(self) -> Working:
        """The auction as it would be now. It is calculated when asked for, and once for each state of the book."""
        if self._working[0] != self.book.version:
            self._working = (self.book.version, find_equilibrium(self.book, self.contract.ticks))
        return self._working[1]
