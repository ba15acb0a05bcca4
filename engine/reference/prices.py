"""Prices are whole millionths inside the engine, and `Decimal` outside it."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor

from msgspec import Struct

PLACES = 6
SCALE = 1_000_000


def to_units(price: Decimal) -> int | None:
    """The price in millionths, or None when it is finer than that."""
    numerator, denominator = price.as_integer_ratio()
    return None if SCALE % denominator else numerator * (SCALE // denominator)


def exact_units(price: Decimal) -> int:
    units = to_units(price)
    if units is None:
        raise ValueError(f"{price} has more than {PLACES} decimals")
    return units


def to_decimal(units: int, decimals: int) -> Decimal:
    """The price with at least `decimals` places. No digit is ever dropped."""
    while units % 10 ** (PLACES - decimals):
        decimals += 1
    return Decimal(f"{units // 10 ** (PLACES - decimals)}E-{decimals}")


def kurus(amount: Decimal | Fraction | int) -> Decimal:
    """Round money to two places, a half going away from zero."""
    hundredths = floor(abs(Fraction(amount)) * 100 + Fraction(1, 2))
    return Decimal(f"{hundredths if amount >= 0 else -hundredths}E-2")


@lru_cache(maxsize=256)
def in_units(bands: tuple[tuple[Decimal, Decimal], ...]) -> "Ticks":
    return Ticks(tuple((exact_units(start), exact_units(step)) for start, step in bands))


class Ticks(Struct, frozen=True, omit_defaults=True):
    """Price steps by band, as (lowest price of the band, tick), cheapest band first."""

    bands: tuple[tuple[int, int], ...]
    signed: bool = False  # prices may be zero or negative, as a spread's are

    def at(self, price: int | Fraction) -> int:
        tick = self.bands[0][1]
        for start, step in self.bands:
            if price < start:
                break
            tick = step
        return tick

    def down(self, price: int | Fraction) -> int:
        """The highest valid price at or below `price`."""
        whole = floor(price)
        return whole - whole % self.at(whole)

    def up(self, price: int | Fraction) -> int:
        """The lowest valid price at or above `price`."""
        whole = ceil(price)
        return whole + -whole % self.at(whole)

    def nearest(self, price: int | Fraction) -> int:
        """The nearest valid price, a half going upwards."""
        below, above = self.down(price), self.up(price)
        return below if price - below < above - price else above

    def step(self, price: int, count: int) -> int:
        """The valid price `count` ticks away, across bands, and unless signed never below the first tick."""
        for _ in range(abs(count)):
            price = self.up(price + 1) if count > 0 else self.down(price - 1)
        return price if self.signed else max(price, self.bands[0][1])

    def count(self, low: int, high: int) -> int:
        """How many valid prices there are from `low` to `high`."""
        ends = [start - 1 for start, _ in self.bands[1:]] + [high]
        spans = ((max(start, low), min(end, high), tick) for (start, tick), end in zip(self.bands, ends, strict=True))
        return sum(last // tick - (first - 1) // tick for first, last, tick in spans if first <= last)

    def limits(self, base: int, percent: Decimal) -> tuple[int, int]:
        """The daily price limits, rounded inwards on the tick that applies at each."""
        width = abs(base) * Fraction(percent) / 100
        return self.up(base - width), self.down(base + width)
