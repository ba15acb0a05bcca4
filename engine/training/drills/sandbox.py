"""A small exchange to try orders on, and the random choices that every kind of drill shares."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from datetime import date, time, timedelta
from decimal import Decimal
from random import Random
from typing import Any, TypeVar

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.exchange import Exchange
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.specification import specify
from engine.reference.terms import Side
from engine.reference.times import instant, later

T = TypeVar("T")
Figures = dict[str, str | int | Decimal | date]

BROKER = cmd.User("broker", "AAA", "broker", ("1",))
CASES = 4  # in a question that asks the same thing several times
COLLECTION, NORMAL_SESSION = time(9, 21), time(10)

_STOCKS = ("AKBNK", "EREGL", "GARAN", "ISCTR", "SAHOL", "SISE", "TCELL", "YKBNK")


class Sandbox:
    """An exchange with one contract or a few, on a Tuesday, Wednesday or Thursday some weeks before their expiry."""

    def __init__(
        self,
        chance: Random,
        edition: Edition,
        contract: Contract,
        users: Iterable[cmd.User] = (BROKER,),
        more: Iterable[Contract] = (),
    ) -> None:
        self.contract = contract
        self.day = date(2026, 11, 3) + timedelta(weeks=chance.randrange(4), days=chance.randrange(3))
        self._now = instant(self.day)
        self._exchange = Exchange(edition)
        self.do(cmd.OpenMarket, None, (contract, *more))
        for user in users:
            self.do(cmd.SetUser, None, user)
        self.venue = self._exchange.venue
        self.listing = self.venue.listings[contract.code]

    def do(self, kind: Callable[..., cmd.Command], user: str | None, *args: Any, **fields: Any) -> list[ev.AnyEvent]:
        return self._exchange.apply(kind(self._now, user, *args, **fields))

    def go(self, at: time, *, days_on: int = 0) -> list[ev.AnyEvent]:
        self._now = instant(self.day + timedelta(days_on), at)
        return self.do(cmd.Advance, None)

    def around(self, row: str, minutes: int) -> time:
        """So many minutes after a row of the contract's timetable begins."""
        begins = self.venue.edition.begins(self.contract.timetable, row)
        assert begins, row
        return later(begins, timedelta(minutes=minutes))

    def order(self, side: Side, quantity: int, price: int | None, user: str = BROKER.name, **fields: Any) -> cmd.Enter:
        limit = None if price is None else self.contract.decimal(price)
        return cmd.Enter(self._now, user, self.contract.code, side, quantity, limit, **fields)

    def send(self, order: cmd.Enter) -> list[ev.AnyEvent]:
        return self._exchange.apply(order)

    def place(self, side: Side, quantity: int, price: int, user: str = BROKER.name, **fields: Any) -> Order:
        """Enter an order that is certain to be accepted."""
        entered = self.send(self.order(side, quantity, price, user, **fields))[0]
        assert isinstance(entered, ev.Entered), entered
        return entered.order

    def trade(self, quantity: int, price: int) -> Order:
        """Make a trade in an empty book. Returns the buy order, which came second."""
        self.place("sell", quantity, price)
        return self.place("buy", quantity, price)

    def decimals(self, **prices: int) -> Figures:
        """The prices as a question shows them, under the same names."""
        return {name: self.contract.decimal(price) for name, price in prices.items()}

    def away(self, side: Side, ticks: int) -> int:
        """The price that many ticks from the base price, on the side's own half of the book."""
        return self.contract.ticks.step(self.contract.base_price, -ticks if side == "buy" else ticks)


def stock_future(chance: Random, edition: Edition, base_price: Decimal | None = None) -> Contract:
    """A random stock future. Its default base price keeps the whole day's range on a tick of 0.01."""
    base_price = base_price or Decimal(chance.randrange(80, 800)) / 10
    return specify(edition, f"F_{chance.choice(_STOCKS)}1226", base_price)


def index_future(chance: Random, edition: Edition) -> Contract:
    return specify(edition, "F_XU0301226", Decimal(chance.randrange(12000, 15000, 100)))


def share(chance: Random, edition: Edition) -> Contract:
    """A random share whose whole day's range is on a tick of 0.05."""
    return specify(edition, f"{chance.choice(_STOCKS)}.E", Decimal(chance.randrange(64, 82)))


def times_of_day(chance: Random) -> list[time]:
    """A moment of the pre-session, of order collection, of matching and of the normal session."""
    return [
        time(8, chance.randrange(60)),
        time(9, chance.randrange(21, 25)),
        time(9, chance.randrange(26, 30)),
        time(chance.randrange(10, 18), chance.randrange(60)),
    ]


def evenly(chance: Random, cases: Iterable[T], outcome: Callable[[T], Hashable]) -> tuple[T, ...]:
    """Pick a few cases so that guessing does not pay: each outcome is equally likely, and they are never all alike."""
    groups = defaultdict(list)
    for case in cases:
        groups[outcome(case)].append(case)
    chosen: list[T] = []
    for _ in range(CASES):
        if len(chosen) == CASES - 1 and len(set(map(outcome, chosen))) == 1:
            del groups[outcome(chosen[0])]
        group = chance.choice([group for group in groups.values() if group])
        chosen.append(group.pop(chance.randrange(len(group))))
    return tuple(chosen)
