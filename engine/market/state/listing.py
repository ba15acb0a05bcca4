"""One contract as it stands today: its state, limits, book and prices."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple, Self

from msgspec import Struct
from msgspec.structs import replace

from engine.market.events import AuctionHeld, Indicated, Offered, SpreadTraded, Traded
from engine.market.reasons import Reason
from engine.market.state.candles import Candle
from engine.market.state.packing import pack_many, unpack_many
from engine.matching.auction import Scope, Working, find_equilibrium
from engine.matching.book import Book
from engine.matching.order import Order
from engine.reference.contracts import UNLIMITED, Contract
from engine.reference.editions import Edition, Stage, State
from engine.reference.terms import AuctionKind

DAYS_KEPT = 60


class Statistics(Struct, omit_defaults=True):
    """The prices of one day's opening and normal sessions, or of its evening session."""

    trades: list[Traded | SpreadTraded] = []  # those that make a price
    unpriced: list[Traded] = []  # VWAP trades, until the day's end
    indications: list[Indicated] = []  # of the latest order collection
    auctions: list[AuctionHeld] = []
    last: int | None = None
    volume: int = 0
    close: int = 0  # when continuous trading ended
    closing_best: tuple[int, int] | None = None  # a security's bid and offer when its price was settled
    settlement: int | None = None
    settled_by: Reason | None = None

    @property
    def auction(self) -> AuctionHeld | None:
        return self.auctions[-1] if self.auctions else None

    @property
    def opening_price(self) -> int | None:
        return self.auction_price("opening")

    def auction_price(self, kind: AuctionKind | None = None) -> int | None:
        """The latest price that an auction of this kind, or of any kind, has made."""
        rows = (held.working.equilibrium for held in reversed(self.auctions) if kind in (None, held.kind))
        return next((row.price for row in rows if row), None)

    def candle(self) -> Candle | None:
        if not (prices := [trade.price for trade in self.trades]):
            return None
        return Candle(self.trades[0].at, prices[0], max(prices), min(prices), prices[-1], self.volume)

    def count(self, trade: Traded | SpreadTraded) -> None:
        self.trades.append(trade)
        self.last = trade.price
        self.volume += trade.quantity

    def take_back(self, trade: Traded) -> None:
        """Remove a cancelled trade. The opening price stays as it was."""
        if trade in self.trades:
            self.trades.remove(trade)
            self.last = self.trades[-1].price if self.trades else None
            self.volume -= trade.quantity
        elif trade.origin == "report":
            self.volume -= trade.quantity


class Interlude(NamedTuple):
    """A state that one contract is in by itself, such as a circuit breaker's."""

    state: State
    since: int
    until: int | None
    then: tuple[Stage, ...] = ()
    together: bool = False


class SavedListing(Struct, array_like=True):
    """States go by name. Its orders are saved with all the others, and its sessions' trades in batches."""

    contract: Contract
    since: date
    sessions: list[tuple[Statistics, list[bytes]]]
    prices: tuple[int, int, int, int]
    limits: tuple[Decimal | None, Reason | None, Decimal | None, bool, bool]
    states: tuple[str, str, str, str]
    passing: tuple[Interlude | None, Offered | None, AuctionKind | None, bool]
    days: tuple[Candle, ...]


class Listing:
    def __init__(self, edition: Edition, contract: Contract, state: State, since: date) -> None:
        self.edition = edition
        self.contract = contract
        self.since = since
        self.main: Listing | None = None  # the share's own book, for one that delivers it, such as its odd lots'
        self.book = Book()
        self.orders: dict[int, Order] = {}  # all that have not ended, in the book or not, oldest first
        self.days: tuple[Candle, ...] = ()  # the latest earlier ones on which it traded
        self.today = Statistics()
        self.evening: Statistics | None = None  # from the first evening state until the next day
        self.base_price = self.lower = self.upper = contract.base_price
        self.previous = contract.base_price  # the day's base price, which the evening and the close leave as it is
        self.limit_percent = contract.limit_percent
        self.limits_reason: Reason | None = None
        self.breaker_percent: Decimal | None = None  # today's, if the exchange has set one for this contract
        self.at_limit = False
        self.uptick = False  # for the rest of today, whatever its contract says
        self.offering: Offered | None = None
        self.state = self.scheduled = state  # a halt comes before an interlude, and that before the timetable
        self.halt: State | None = None  # the one in force: its own or the market's
        self.own_halt: State | None = None
        self.interlude: Interlude | None = None
        self.expired = False
        self.auction_due: AuctionKind | None = None  # from the start of collection until its auction, through any halt
        self._working: tuple[object, Working] = (None, Working(()))

    def save(self) -> SavedListing:
        return SavedListing(
            self.contract,
            self.since,
            [(replace(one, trades=[]), pack_many(one.trades)) for one in (self.today, self.evening) if one],
            (self.base_price, self.previous, self.lower, self.upper),
            (self.limit_percent, self.limits_reason, self.breaker_percent, self.at_limit, self.uptick),
            (self.state.name, self.scheduled.name, _name(self.halt), _name(self.own_halt)),
            (self.interlude, self.offering, self.auction_due, self.expired),
            self.days,
        )

    @classmethod
    def load(cls, saved: SavedListing, edition: Edition) -> Self:
        state, scheduled, halt, own_halt = saved.states
        listing = cls(edition, saved.contract, edition.state_named[state], saved.since)
        listing.scheduled, listing.halt = edition.state_named[scheduled], edition.state_named.get(halt)
        listing.own_halt = edition.state_named.get(own_halt)
        for session, trades in saved.sessions:
            session.trades += unpack_many(trades, list[Traded | SpreadTraded])
        listing.today, listing.evening = saved.sessions[0][0], saved.sessions[1][0] if saved.sessions[1:] else None
        listing.base_price, listing.previous, listing.lower, listing.upper = saved.prices
        listing.limit_percent, listing.limits_reason, listing.breaker_percent = saved.limits[:3]
        listing.at_limit, listing.uptick = saved.limits[3:]
        listing.interlude, listing.offering, listing.auction_due, listing.expired = saved.passing
        listing.days = saved.days
        return listing

    @property
    def session(self) -> Statistics:
        return self.evening or self.today

    @property
    def limited(self) -> bool:
        return self.upper < UNLIMITED

    @property
    def latest(self) -> int | None:
        """The day's last price, or else the previous close."""
        return self.today.last or self.base_price or None

    @property
    def fixed_price(self) -> int | None:
        """The only price of a state that has one: the day's last, or for odd lots their share's latest."""
        return self.today.last if self.state.price == "last" else (self.main or self).latest

    @property
    def best(self) -> tuple[int, int]:
        """The bid and the offer, each 0 where there is none."""
        return self.book.bids.firm_best or 0, self.book.asks.firm_best or 0

    def begin_day(self, day: date) -> None:
        if candle := self.today.candle():
            self.days = (*self.days, candle)[-DAYS_KEPT:]
        self.today, self.evening, self.auction_due, self.breaker_percent = Statistics(), None, None, None
        self.expired, self.uptick = self.contract.expiry < day, False

    def schedule(self, state: State, at: int) -> None:
        if self.scheduled.matching == "continuous":
            self.session.close = at
        if state.matching == "continuous":
            self.session.close = 0
        self.scheduled = state
        self.interrupt(None)
        if state.duty == "settle" and self.contract.book == "main" and not self.auction_due:
            self.today.closing_best = self.best
        if state.evening and self.evening is None:
            self.evening = Statistics()

    def interrupt(self, interlude: Interlude | None) -> None:
        self.interlude = interlude
        state = interlude.state if interlude else self.scheduled
        self.state = self.halt or state
        if state.matching == "collect" and self.contract.legs is None:
            if self.auction_due is None:
                self.today.indications = []
            called = interlude and state.auction == "opening"  # in the middle of a session, in the opening's state
            self.auction_due = "single_price" if called else state.auction

    def set_halts(self, own: State | None, market: State | None) -> None:
        """Under both, the one that does not let orders be cancelled is in force."""
        self.own_halt = own
        self.halt = market if own is None or (market and own.cancel and not market.cancel) else own
        self.state = self.halt or (self.interlude.state if self.interlude else self.scheduled)

    def working(self) -> Working:
        """The auction as it would be now. It is calculated when asked for, and once for each state of the book."""
        rules, scope = self.edition.auctions, None
        if rules.every_tick:
            in_rounds = rules.offerings_in_rounds and self.offering is not None and self.offering.side == "sell"
            scope = Scope(self.lower, self.upper, self.latest, rules.imbalances_meet, in_rounds)
        if self._working[0] != (key := (self.book.version, scope)):
            self._working = (key, find_equilibrium(self.book, self.contract.ticks, scope))
        return self._working[1]


def _name(state: State | None) -> str:
    return state.name if state else ""
