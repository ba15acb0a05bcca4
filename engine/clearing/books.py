"""An account's day in money. Nothing is rounded, so what one side gains the other loses exactly."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from engine.reference.contracts import Contract
from engine.reference.prices import SCALE
from engine.reference.terms import Side

ZERO = Decimal(0)


class Tally(NamedTuple):
    """One contract's trades. The last three are sums of price times quantity, in the engine's units."""

    bought: int = 0
    sold: int = 0
    paid: int = 0
    received: int = 0
    as_maker: int = 0

    def plus(self, side: Side, quantity: int, price: int, *, maker: bool) -> "Tally":
        """The tally with one more trade. A negative quantity takes a trade back."""
        bought, sold, paid, received, as_maker = self
        amount = price * quantity
        if side == "buy":
            return Tally(bought + quantity, sold, paid + amount, received, as_maker + amount * maker)
        return Tally(bought, sold + quantity, paid, received + amount, as_maker + amount * maker)


class Delivery(NamedTuple):
    """An obligation to take (above zero) or give units of the underlying, and the money that goes the other way."""

    day: date
    contract: str
    underlying: str
    units: Decimal
    payment: Decimal


class StatementRow(NamedTuple):
    """One contract in a statement. Amounts are in lira unless they say otherwise."""

    contract: Contract
    carried: int  # the net position that the day began with
    worth_before: Decimal  # of one contract then, in its own currency
    tally: Tally
    price: int  # the settlement price, or until there is one the latest
    rate: Decimal  # lira to the contract's currency
    fee_percent: Decimal
    discount_percent: Decimal
    final: bool = False  # `price` is the final settlement price
    pays_at_expiry: bool = False

    @property
    def net(self) -> int:
        return self.carried + self.tally.bought - self.tally.sold

    def money(self, amount: int) -> Decimal:
        """A sum of price times quantity, in the contract's currency."""
        return amount * self.contract.size / SCALE

    @property
    def closing_value(self) -> Decimal:
        return self.money(self.net * self.price)

    @property
    def profit(self) -> Decimal:
        """The day's profit before fees."""
        traded = self.money(self.tally.received - self.tally.paid)
        return (self.closing_value - self.carried * self.worth_before + traded) * self.rate

    @property
    def premiums(self) -> Decimal:
        return self.money(self.tally.received - self.tally.paid) * self.rate if self.contract.option else ZERO

    @property
    def exercise(self) -> Decimal:
        """What a cash-settled option pays at expiry."""
        paid_out = self.final and self.contract.option and not self.contract.physical
        return self.closing_value * self.rate if paid_out else ZERO

    @property
    def cash(self) -> Decimal:
        """Before fees. A future's profit is paid daily; an option moves money only as premium and at exercise."""
        if self.contract.security:
            return self.money(self.tally.received - self.tally.paid)
        return self.premiums + self.exercise if self.contract.option else self.profit

    @property
    def turnover(self) -> Decimal:
        return self.money(self.tally.paid + self.tally.received) * self.rate

    @property
    def discount(self) -> Decimal:
        return self.money(self.tally.as_maker) * self.rate * self.fee_percent * self.discount_percent / 10_000

    @property
    def closed_by_expiry(self) -> Decimal:
        """The value that pays the trading fee without having been traded."""
        return abs(self.closing_value) * self.rate if self.final and self.pays_at_expiry else ZERO

    @property
    def fee(self) -> Decimal:
        return (self.turnover + self.closed_by_expiry) * self.fee_percent / 100 - self.discount

    def delivery(self) -> Delivery | None:
        """A future delivers at its final price, and an option that ends in the money at its strike."""
        contract, option = self.contract, self.contract.option
        if not (self.final and contract.physical and self.net and self.price):
            return None
        taken = -self.net if option and option.right == "put" else self.net
        units = taken * contract.size * (option.scale if option else 1)
        payment = -self.money(taken * (option.strike if option else self.price))
        return Delivery(contract.expiry, contract.code, contract.underlying, units, payment)


@dataclass
class Book:
    """A depository account's, or one user's. The sums are those of the days that have ended."""

    carried: dict[str, int] = field(default_factory=dict)
    today: dict[str, Tally] = field(default_factory=dict)
    evening: dict[str, Tally] = field(default_factory=dict)  # clears with tomorrow
    deposited: Decimal = ZERO  # today
    cash: Decimal = ZERO
    profit: Decimal = ZERO
    fees: Decimal = ZERO
    deliveries: tuple[Delivery, ...] = ()

    def net(self, contract: str) -> int:
        """The position as it stands, below zero for a short one."""
        tallies = (day[contract] for day in (self.today, self.evening) if contract in day)
        return self.carried.get(contract, 0) + sum(tally.bought - tally.sold for tally in tallies)


class Statement(NamedTuple):
    opening: Decimal  # the collateral that the day began with
    deposited: Decimal
    lines: tuple[StatementRow, ...]
    evening: tuple[StatementRow, ...]
    earlier_profit: Decimal
    earlier_fees: Decimal

    @property
    def profit(self) -> Decimal:
        return sum((line.profit for line in self.lines), ZERO)

    @property
    def cash(self) -> Decimal:
        return sum((line.cash for line in self.lines), ZERO)

    @property
    def fees(self) -> Decimal:
        return sum((line.fee for line in self.lines), ZERO)

    @property
    def closing(self) -> Decimal:
        return self.opening + self.deposited + self.cash - self.fees

    @property
    def collateral(self) -> Decimal:
        """The collateral as it stands, with the evening session's result so far."""
        return self.closing + sum((line.cash - line.fee for line in self.evening), ZERO)

    @property
    def total_profit(self) -> Decimal:
        return self.earlier_profit + self.profit + sum((line.profit for line in self.evening), ZERO)

    @property
    def total_fees(self) -> Decimal:
        return self.earlier_fees + self.fees + sum((line.fee for line in self.evening), ZERO)
