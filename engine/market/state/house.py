"""The clearing house's records. They are a function of the events, and decide nothing."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction

from engine.clearing.accounts import Depository
from engine.clearing.books import ZERO, Book, Tally
from engine.clearing.fees import Month, Posting
from engine.clearing.positions import Positions
from engine.market.events import Holder
from engine.market.state.fills import Fill, Fills
from engine.market.state.trade_book import Line, TradeBook
from engine.reference.terms import SIDES, Side

Appointment = tuple[str, str]  # a member and a series
Timed = tuple[str, str, bool]  # the same, and whether the session is the evening


@dataclass
class Session:
    """Sums of price times quantity for revenue sharing: by contract, and by maker and contract."""

    traded: Counter[str] = field(default_factory=Counter)
    by_makers: Counter[tuple[str, str]] = field(default_factory=Counter)
    with_others: Counter[tuple[str, str]] = field(default_factory=Counter)


@dataclass
class House:
    positions: Positions = field(default_factory=Positions)
    books: defaultdict[Depository, Book] = field(default_factory=lambda: defaultdict(Book))
    books_of_users: defaultdict[str, Book] = field(default_factory=lambda: defaultdict(Book))
    fills: Fills = field(default_factory=Fills)
    trade_book: TradeBook = field(default_factory=TradeBook)
    cancelled: list[Fill] = field(default_factory=list)  # today
    worth: dict[str, Decimal] = field(default_factory=dict)  # of one contract, at the last clearing
    interest_before: Counter[str] = field(default_factory=Counter)
    sessions: tuple[Session, Session] = field(default_factory=lambda: (Session(), Session()))  # the evening is second
    months: defaultdict[str, Month] = field(default_factory=lambda: defaultdict(Month))
    postings: defaultdict[str, list[Posting]] = field(default_factory=lambda: defaultdict(list))
    discounts: defaultdict[Appointment, dict[date, Decimal]] = field(default_factory=lambda: defaultdict(dict))
    performance: defaultdict[Timed, dict[date, Fraction]] = field(default_factory=lambda: defaultdict(dict))

    def add(self, fills: list[Fill], *, today: bool) -> None:
        """Book both sides of a new trade, or of a VWAP trade that has got its price."""
        self.fills.add(fills)
        self._book(fills, 1, today)
        for fill in fills:
            line = fill.line
            self.trade_book.write(line, self.trade_book.unpriced.get(line.place))

    def move(self, fills: list[Fill], *, today: bool) -> None:
        """Book a trade again, for new holders. `today` is false for a trade of an earlier day."""
        for before, fill in zip(self._remove(fills[0].trade.number, today), fills, strict=True):
            if before.holder != fill.holder:
                self.trade_book.write(fill.line, before.line)
        self.fills.add(fills)
        self._book(fills, 1, today)

    def cancel(self, number: int, *, today: bool) -> None:
        for fill in self._remove(number, today):
            self.cancelled.append(fill)
            self.trade_book.write(fill.line._replace(fate="cancelled"), fill.line)

    def holders(self, number: int) -> dict[Side, Holder]:
        return {side: self.fills[number, side].holder for side in SIDES}

    def lines(self) -> list[Line]:
        """In full, the trades that have not cleared, with those that were cancelled today."""
        cancelled = (fill.line._replace(fate="cancelled") for fill in self.cancelled)
        found = [*(fill.line for fill in self.fills.all().values()), *cancelled, *self.trade_book.unpriced.values()]
        return sorted(found, key=lambda line: line.place)

    def withdraw(self, member: str, value: Decimal, *, free: bool) -> None:
        """Count an order that its member took out of the market, towards the month's cancellation fee."""
        traded, cancelled, exempt = self.months[member]
        self.months[member] = Month(traded, cancelled + value * (not free), exempt + value * free)

    def _remove(self, number: int, today: bool) -> list[Fill]:
        fills = [self.fills.pop((number, side)) for side in SIDES]
        self._book(fills, -1, today)
        return fills

    def _book(self, fills: list[Fill], sign: int, today: bool) -> None:
        trade = fills[0].trade
        code, quantity = trade.contract, sign * trade.quantity
        session = self.sessions[trade.evening] if today else Session()  # last evening's has been shared out
        session.traded[code] += trade.price * quantity
        for fill, other in (fills, fills[::-1]):
            self.positions.book(fill.account, code, fill.side, fill.holder.position, quantity)
            for book in (self.books[fill.account.kept_in], self.books_of_users[fill.holder.user]):
                if not (today or trade.evening):
                    self._correct(book, fill, sign)
                    continue
                tallies = book.evening if trade.evening and today else book.today
                tallies[code] = tallies.get(code, Tally()).plus(fill.side, quantity, trade.price, maker=fill.maker)
            if trade.origin != "report":
                month = self.months[fill.order.member]
                self.months[fill.order.member] = Month(month.traded + sign * fill.value, *month[1:])
            if fill.maker:
                session.by_makers[fill.holder.member, code] += trade.price * quantity
                if other.account.type != "market_maker":
                    session.with_others[fill.holder.member, code] += trade.price * quantity

    def _correct(self, book: Book, fill: Fill, sign: int) -> None:
        """A trade of a day that has ended changes what the account began today with."""
        code, bought = fill.trade.contract, sign if fill.side == "buy" else -sign
        book.carried[code] = book.carried.get(code, 0) + bought * fill.trade.quantity
        book.cash -= bought * fill.value
        book.profit += bought * (fill.trade.quantity * self.worth.get(code, ZERO) - fill.value)
