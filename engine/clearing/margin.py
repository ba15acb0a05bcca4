"""A teaching model of portfolio margining, after the 16 scenarios that the clearing house uses. Not its figures."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from engine.clearing.books import ZERO
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE, kurus
from engine.reference.pricing import theoretical_price
from engine.reference.products import Catalogue


class Terms(Struct, frozen=True, omit_defaults=True):
    """The trainer's. All but `collateral` and `extreme_multiple` are percentages."""

    index_scan: Decimal = Decimal(10)
    stock_scan: Decimal = Decimal(15)
    currency_scan: Decimal = Decimal(6)
    other_scan: Decimal = Decimal(12)
    volatility_scan: Decimal = Decimal(25)  # of the volatility itself
    extreme_multiple: Decimal = Decimal(3)
    extreme_cover: Decimal = Decimal(32)
    spread_charge: Decimal = Decimal(20)  # of the scan range
    maintenance: Decimal = Decimal(75)
    collateral: Decimal = Decimal(1_000_000)  # that every depository account begins with
    maker_discount: Decimal = Decimal(50)
    revenue_share: Decimal = Decimal(50)
    calls_block: bool = False  # an unmet margin call lets only reducing orders pass
    accounts_wait: bool = False  # one that is opened during the day trades from the next

    def scan(self, kind: str) -> Decimal:
        scans = {"index": self.index_scan, "stock": self.stock_scan, "currency": self.currency_scan}
        return scans.get(kind, self.other_scan)


RANGES: dict[str, tuple[int, int]] = {
    **dict.fromkeys(("index_scan", "stock_scan", "currency_scan", "other_scan", "volatility_scan"), (0, 90)),
    "extreme_multiple": (1, 5),
    **dict.fromkeys(("extreme_cover", "spread_charge", "maintenance"), (0, 100)),
    "collateral": (0, 10**12),
    **dict.fromkeys(("maker_discount", "revenue_share"), (0, 100)),
}


class Exposure(NamedTuple):
    contract: Contract
    quantity: int  # below zero for a short
    price: int
    spot: int
    rate: Decimal


class Scenario(NamedTuple):
    move: Fraction  # of the scan range
    volatility: int  # up, down, or 0 in an extreme move, of which only a part counts


class Risk(NamedTuple):
    """One underlying's margin, in lira. `losses` go with `scenarios`."""

    underlying: str
    scan: Decimal
    losses: tuple[Decimal, ...]
    spreads: Decimal  # the value that is long in one month and short in another
    spread_charge: Decimal
    option_value: Decimal

    @property
    def scanning(self) -> Decimal:
        return max(*self.losses, ZERO)

    @property
    def margin(self) -> Decimal:
        return max(self.scanning + self.spread_charge - self.option_value, ZERO)


@lru_cache(maxsize=8)
def scenarios(extreme: Decimal) -> tuple[Scenario, ...]:
    moves = (Fraction(thirds, 3) for thirds in (0, 1, -1, 2, -2, 3, -3))
    ordinary = (Scenario(move, volatility) for move in moves for volatility in (1, -1))
    return (*ordinary, Scenario(Fraction(extreme), 0), Scenario(-Fraction(extreme), 0))


def risks(edition: Catalogue, terms: Terms, day: date, exposures: Iterable[Exposure]) -> list[Risk]:
    """Positions offset each other within an underlying, and not between two."""
    groups = defaultdict(list)
    for exposure in exposures:
        if exposure.quantity:
            groups[exposure.contract.underlying].append(exposure)
    return [_risk(edition, terms, day, name, group) for name, group in groups.items()]


def _risk(edition: Catalogue, terms: Terms, day: date, underlying: str, group: list[Exposure]) -> Risk:
    scan = terms.scan(group[0].contract.kind)
    held = [one for one in group if one.contract.option]
    months: defaultdict[date, Fraction] = defaultdict(Fraction)
    for one in group:
        if not one.contract.option:
            months[one.contract.expiry] += one.price * _weight(one)
    futures, losses = sum(months.values()), []
    for move, volatility, cover in _shocks(scan, terms.extreme_multiple, terms.extreme_cover):
        gain = futures * move
        for one in held:
            gain += _premium_change(edition, terms, day, one, move, volatility) * _weight(one)
        losses.append(kurus(-gain if volatility else -gain * cover))
    spreads = kurus(min(sum(v for v in months.values() if v > 0), -sum(v for v in months.values() if v < 0)))
    options = kurus(sum(one.price * _weight(one) for one in held))
    return Risk(underlying, scan, tuple(losses), spreads, kurus(spreads * scan * terms.spread_charge / 10_000), options)


@lru_cache(maxsize=32)
def _shocks(scan: Decimal, extreme: Decimal, cover: Decimal) -> list[tuple[Fraction, int, Fraction]]:
    """For each scenario: the price's move, the volatility's, and the part of an extreme move's loss that counts."""
    return [
        (max(one.move * Fraction(scan) / 100, Fraction(-1)), one.volatility, Fraction(cover) / 100)
        for one in scenarios(extreme)
    ]


def _weight(exposure: Exposure) -> Fraction:
    """Lira for each of the engine's units of price."""
    return Fraction(exposure.quantity * exposure.contract.size * exposure.rate) / SCALE


def _premium_change(edition: Catalogue, terms: Terms, day: date, one: Exposure, move: Fraction, volatility: int) -> int:
    contract, option = one.contract, one.contract.option
    assert option
    shifted = replace(option, volatility=option.volatility * (100 + volatility * terms.volatility_scan) / 100)
    after = theoretical_price(edition, replace(contract, option=shifted), round(one.spot * (1 + move)), day)
    return after - theoretical_price(edition, contract, one.spot, day)
