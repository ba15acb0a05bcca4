"""A contract's specification, worked out from its code."""

from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from engine.reference import calendar
from engine.reference.codes import Code, Right, read_code
from engine.reference.prices import PLACES, SCALE, Ticks, exact_units, in_units, to_decimal
from engine.reference.pricing import implied_volatility, theoretical_price
from engine.reference.products import BookKind, Catalogue, Product, Segment, Spot

UNLIMITED = 10**9 * SCALE  # the upper limit of a contract that has none


SECURITY_DECIMALS = 3


class UnknownCode(ValueError):
    """The code names no contract of this edition."""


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


def specify(
    edition: Catalogue,
    code: str,
    base_price: Decimal | None,
    *,
    day: date | None = None,
    underlying_price: Decimal | None = None,
    size: Decimal | None = None,
    tick: Decimal | None = None,
    ticks: tuple[tuple[Decimal, Decimal], ...] | None = None,
    limit_percent: Decimal | None = None,
    limits: tuple[Decimal, Decimal] | None = None,
    max_quantity: int | None = None,
    expiry: date | None = None,
) -> Contract:
    """The contract that `code` names, with any of the product's values overridden.

    With no base price a derivative takes its theoretical price on `day`. The underlying's price defaults to an option's
    strike, and otherwise to the base price.
    """
    named = read_code(edition, code)
    if named is None:
        raise UnknownCode(code)
    product, option = named.series.product, _option(named)
    given = underlying_price or (None if option else base_price)
    spot = exact_units(given) if given else max(option.strike // option.scale, 1) if option else 0
    bands = ((Decimal(0), tick),) if tick else ticks or product.ticks
    largest = _quantity_bands(product.max_quantity)
    days = named.period.days if named.period and product.daily_delivery else 1
    contract = Contract(
        code=code,
        kind=product.kind,
        underlying=named.series.underlying,
        expiry=expiry or named.expiry,
        size=size or product.size * days,
        currency=product.currency,
        ticks=in_units(bands),
        decimals=_decimals(bands),
        limit_percent=limit_percent or (None if option else product.limit_percent),
        max_quantity=max_quantity or banded(largest, spot),
        timetable=product.timetable,
        base_price=exact_units(base_price or Decimal(0)),
        underlying_price=spot,
        series=named.series.name,
        option=option,
        flexible=named.period is None and not product.spot,
        adjusted=named.adjusted,
        physical=product.physical,
        evening_percent=product.evening_percent,
        maturity=None if expiry else _maturity(named),
        quantity_bands=largest if len(largest) > 1 and not max_quantity else (),
        given_limits=limits and (exact_units(limits[0]), exact_units(limits[1])),
    )
    if product.spot:
        return _as_security(edition, contract, product.spot, limit_percent)
    if base_price is None:
        if day is None or not spot:
            raise ValueError(f"{code} needs a base price, or a day and its underlying's price")
        return replace(contract, base_price=theoretical_price(edition, contract, spot, day))
    if option and day and theoretical_price(edition, contract, spot, day) != contract.base_price:
        volatility = implied_volatility(edition, contract, day) or option.volatility
        return replace(contract, option=replace(option, volatility=volatility))
    return contract


def _as_security(edition: Catalogue, contract: Contract, spot: Spot, limit_percent: Decimal | None) -> Contract:
    code = contract.code
    security = Security(
        book=spot.book,
        segment=spot.segment,
        partition=partition_of(edition, code),
        bist30=code in edition.bist30,
        bist100=code in edition.bist30,
        short_sale=spot.short_sale,
        least_quantity=spot.least_quantity,
        largest_value=spot.largest_value,
    )
    usual = None if spot.free_margin else spot.wider_limits.get(code, contract.limit_percent)
    contract = replace(contract, decimals=SECURITY_DECIMALS, limit_percent=limit_percent or usual, security=security)
    if not spot.offset_ticks:
        return contract
    ticks = replace(contract.ticks, signed=True)
    return replace(contract, ticks=ticks, base_price=0, limit_width=ticks.step(0, spot.offset_ticks))


def partition_of(edition: Catalogue, name: str) -> int:
    return 2 if name >= edition.second_partition else 1


def product_of(edition: Catalogue, contract: Contract) -> Product:
    """A spread's is that of its legs."""
    return edition.product(contract.series)


def spot_of(edition: Catalogue, contract: Contract) -> Spot:
    """The terms of a security's product."""
    if (spot := product_of(edition, contract).spot) is None:
        raise KeyError(contract.code)
    return spot


def spot_decimals(edition: Catalogue, underlying: str) -> int:
    """An underlying's price is written as its futures' are."""
    if edition.securities:
        return SECURITY_DECIMALS
    return _decimals(edition.series_on(underlying)[0].product.ticks)


def _decimals(bands: tuple[tuple[Decimal, Decimal], ...]) -> int:
    return min(PLACES, max(len(f"{step:f}".partition(".")[2]) for _, step in bands))


def report_sizes(edition: Catalogue, contract: Contract, spot: int) -> tuple[int, int]:
    """The least and greatest quantity of a trade report, after the underlying has closed at `spot`."""
    rows = product_of(edition, contract).report_sizes
    if not rows:
        return contract.largest_at(spot), 2 * contract.largest_at(spot)
    _, least, greatest = next((row for row in reversed(rows) if spot >= row[0] * SCALE), rows[0])
    return least, greatest


def banded(bands: tuple[tuple[int, int], ...], price: int) -> int:
    return next((value for start, value in reversed(bands) if price >= start), bands[0][1])


@lru_cache(maxsize=64)
def _quantity_bands(bands: tuple[tuple[Decimal, int], ...]) -> tuple[tuple[int, int], ...]:
    return tuple((exact_units(start), largest) for start, largest in bands)


def _option(named: Code) -> Option | None:
    product = named.series.product
    if not (product.strikes and named.right and named.strike):
        return None
    return Option(
        named.right, exact_units(named.strike), product.volatility, product.strikes.scale, product.strikes.decimals
    )


def _maturity(named: Code) -> date | None:
    """A month of daily deliveries matures on its last day, or on the next business day."""
    if not (named.period and named.series.product.daily_delivery and named.period.expiries.period == "month"):
        return None
    maturity = calendar.next_business_day(named.period.last_day - timedelta(days=1))
    return maturity if maturity > named.expiry else None
