"""A contract and its terms."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from engine.reference.codes import Right
from engine.reference.prices import PLACES, SCALE, Ticks, to_decimal
from engine.reference.products import BookKind, Catalogue, Segment, Spot

UNLIMITED = 10**9 * SCALE  # the upper limit of a contract that has none
SECURITY_DECIMALS = 3
DERIVED_GROUPS = ("ECW", "XCR")  # warrants and certificates


class Option(Struct, frozen=True, omit_defaults=True):
    """European. The strike and the premium are for `scale` units of the underlying, such as 1,000 dollars."""

    right: Right
    strike: int
    volatility: Decimal  # percent a year
    scale: int = 1
    decimals: int = 2  # the strike's


class Security(Struct, frozen=True, omit_defaults=True):
    """What a contract of the equity market has, besides its product's terms."""

    book: BookKind = "main"
    name: str = ""
    segment: Segment = "Z"
    partition: int = 1
    bist30: bool = False
    bist100: bool = False
    short_sale: bool = False
    uptick: bool = False
    least_quantity: int = 1
    largest_value: Decimal | None = None


class Contract(Struct, frozen=True, omit_defaults=True):
    code: str
    kind: str
    underlying: str
    expiry: date  # the last trading day
    size: Decimal
    currency: str
    ticks: Ticks
    decimals: int
    limit_percent: Decimal | None
    max_quantity: int
    timetable: str
    base_price: int
    underlying_price: int
    series: str = ""
    option: Option | None = None
    legs: tuple[str, str] | None = None  # a spread's near and far contract
    limit_width: int = 0  # the limits of a spread or a VWAP book lie this far from its base price
    flexible: bool = False
    adjusted: bool = False  # for a corporate action
    physical: bool = False
    evening_percent: Decimal | None = None
    maturity: date | None = None  # where it is later than the last trading day
    quantity_bands: tuple[tuple[int, int], ...] = ()  # where the largest order follows the underlying's price
    given_limits: tuple[int, int] | None = None  # in place of those worked out from `base_price` and `limit_percent`
    security: Security | None = None  # its base price is 0 while it has none

    def decimal(self, price: int) -> Decimal:
        return to_decimal(price, self.decimals)

    def value(self, price: int, quantity: int) -> Decimal:
        """What that many contracts are worth, in the contract's currency."""
        return self.decimal(price) * self.size * quantity

    @property
    def limited(self) -> bool:
        return bool((self.limit_percent and self.base_price) or self.limit_width or self.given_limits)

    @property
    def standard(self) -> bool:
        return not (self.flexible or self.adjusted or self.legs)

    @property
    def book(self) -> BookKind:
        return self.security.book if self.security else "main"

    @property
    def partition(self) -> int:
        return self.security.partition if self.security else 1

    def limits(self, base: int, percent: Decimal | None) -> tuple[int, int]:
        """The lowest and highest price of a day with that base price."""
        if self.given_limits and (base, percent) == (self.base_price, self.limit_percent):
            return self.given_limits
        if self.limit_width:
            return self.ticks.up(base - self.limit_width), self.ticks.down(base + self.limit_width)
        if self.limit_percent is None or not base:
            return self.ticks.bands[0][1], UNLIMITED
        return self.ticks.limits(base, percent or self.limit_percent)

    def largest_at(self, spot: int) -> int:
        """The largest order after the underlying has closed at that price."""
        return banded(self.quantity_bands, spot) if self.quantity_bands else self.max_quantity


def partition_of(edition: Catalogue, name: str) -> int:
    return 2 if name >= edition.second_partition else 1


def spot_of(edition: Catalogue, contract: Contract) -> Spot:
    """The terms of a security's product."""
    if (spot := edition.product(contract.series).spot) is None:
        raise KeyError(contract.code)
    return spot


def spot_decimals(edition: Catalogue, underlying: str) -> int:
    """The decimals of an underlying's price, which is written as its futures' prices are."""
    if edition.securities:
        return SECURITY_DECIMALS
    return price_decimals(edition.series_on(underlying)[0].product.ticks)


def price_decimals(bands: tuple[tuple[Decimal, Decimal], ...]) -> int:
    return min(PLACES, max(len(f"{step:f}".partition(".")[2]) for _, step in bands))


def report_sizes(edition: Catalogue, contract: Contract, spot: int) -> tuple[int, int]:
    """The least and greatest quantity of a trade report, after the underlying has closed at `spot`."""
    rows = edition.product(contract.series).report_sizes
    if not rows:
        return contract.largest_at(spot), 2 * contract.largest_at(spot)
    _, least, greatest = next((row for row in reversed(rows) if spot >= row[0] * SCALE), rows[0])
    return least, greatest


def banded(bands: tuple[tuple[int, int], ...], price: int) -> int:
    return next((value for start, value in reversed(bands) if price >= start), bands[0][1])
