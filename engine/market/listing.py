"""One contract as it stands today: its state, limits, book and prices."""

from engine.market.events import AuctionHeld, Indicated, Traded
from engine.matching.auction import Working, find_equilibrium
from engine.matching.book import Book
from engine.reference.contracts import Contract
from engine.reference.editions import State


class Statistics:
    """One day's prices."""

    def __init__(self) -> None:
        self.trades: list[tuple[int, int, int]] = []  # time, price, quantity
        self.indications: list[Indicated] = []
        self.auction: AuctionHeld | None = None
        self.last: int | None = None
        self.volume = 0
        self.close = 0  # when the normal session ended
        self.settlement: int | None = None

    @property
    def opening_price(self) -> int | None:
        row = self.auction.working.equilibrium if self.auction else None
        return row.price if row else None

    def count(self, trade: Traded) -> None:
        self.trades.append((trade.at, trade.price, trade.quantity))
        self.last = trade.price
        self.volume += trade.quantity


class Listing:
    def __init__(self, contract: Contract, state: State) -> None:
        self.contract = contract
        self.book = Book()
        self.today = Statistics()
        self.base_price = self.lower = self.upper = contract.base_price
        self.limit_percent = contract.limit_percent
        self.state = self.scheduled = state  # they differ during a halt
        self.expired = False
        self.auction_due = False  # from the start of collection until its auction, through any halt
        self._working = (-1, Working(()))

    def schedule(self, state: State) -> None:
        if not self.state.halt:
            self.state = state
        self.scheduled = state
        self.auction_due = self.auction_due or state.matching == "collect"

    def working(self) -> Working:
        """The auction as it would be now. It is calculated when asked for, and once for each state of the book."""
        if self._working[0] != self.book.version:
            self._working = (self.book.version, find_equilibrium(self.book, self.contract.ticks))
        return self._working[1]
