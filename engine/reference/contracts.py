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
from engine.reference.products import Catalogue, Product

UNLIMITED = 10**9 * SCALE  # the upper limit of a contract that has none


class UnknownCode(ValueError):
    """The code names no contract of this edition."""


class Option(Struct, frozen=True, omit_defaults=True):
    """European. The strike and the premium are for `scale` units of the underlying, such as 1,000 dollars."""

    right: Right
    strike: int
    volatility: Decimal  # percent a year
    scale: int = 1
    decimals: int = 2  # the strike's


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
    limit_width: int = 0  # a spread's limits lie this far from its base price
    flexible: bool = False
    adjusted: bool = False  # for a corporate action
    physical: bool = False
    evening_percent: Decimal | None = None
    maturity: date | None = None  # where it is later than the last trading day
    quantity_bands: tuple[tuple[int, int], ...] = ()  # where the largest order follows the underlying's price
    given_limits: tuple[int, int] | None = None  # in place of those worked out from `base_price` and `limit_percent`

    def decimal(self, price: int) -> Decimal:
        return to_decimal(price, self.decimals)

    def value(self, price: int, quantity: int) -> Decimal:
        """What that many contracts are worth, in the contract's currency."""
        return self.decimal(price) * self.size * quantity

    @property
    def limited(self) -> bool:
        return bool(self.limit_percent or self.legs or self.given_limits)

    def limits(self, base: int, percent: Decimal | None) -> tuple[int, int]:
        """The lowest and highest price of a day with that base price."""
        if self.given_limits and (base, percent) == (self.base_price, self.limit_percent):
            return self.given_limits
        if self.legs:
            return self.ticks.up(base - self.limit_width), self.ticks.down(base + self.limit_width)
        if self.limit_percent is None:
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
    """The future or option that `code` names, with any of the product's values overridden.

    With no base price it takes its theoretical price on `day`. The underlying's price defaults to a future's base price
    and to an option's strike.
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
        flexible=named.period is None,
        adjusted=named.adjusted,
        physical=product.physical,
        evening_percent=product.evening_percent,
        maturity=None if expiry else _maturity(named),
        quantity_bands=largest if len(largest) > 1 and not max_quantity else (),
        given_limits=limits and (exact_units(limits[0]), exact_units(limits[1])),
    )
    if base_price is None:
        if day is None or not spot:
            raise ValueError(f"{code} needs a base price, or a day and its underlying's price")
        return replace(contract, base_price=theoretical_price(edition, contract, spot, day))
    if option and day and theoretical_price(edition, contract, spot, day) != contract.base_price:
        volatility = implied_volatility(edition, contract, day) or option.volatility
        return replace(contract, option=replace(option, volatility=volatility))
    return contract


def product_of(edition: Catalogue, contract: Contract) -> Product:
    """A spread's is that of its legs."""
    return edition.product(contract.series)


def spot_decimals(edition: Catalogue, underlying: str) -> int:
    """An underlying's price is written as its futures' are."""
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
