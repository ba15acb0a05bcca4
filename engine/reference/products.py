"""The part of an edition that says what is traded."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.reference.table import Table
from engine.reference.terms import OrderType

Kind = Literal["index", "stock", "currency", "metal", "electricity", "rate", "bond"]
BookKind = Literal[
    "main", "primary", "offering", "odd_lot", "vwap", "wholesale", "buy_in", "official_auction", "receipt"
]
Segment = Literal["Z", "N", "G", "W", "K", "Q", "S", "T", "E"]
Count = Annotated[int, Meta(ge=0, le=60)]
Quantity = Annotated[int, Meta(ge=1)]
Bands = Annotated[tuple[tuple[Decimal, Decimal], ...], Meta(min_length=1)]

_STOCK = re.compile(r"[A-Z][A-Z0-9]{1,11}")
_SECURITY = re.compile(r"(?=.{3,32}$)(?P<name>[A-Z][A-Z0-9]*)\.(?P<feature>[A-Z][A-Z0-9]*)")
_BOND = re.compile(r"TRT[0-9]{6}[A-Z][0-9]{2}")


class Expiries(Table, frozen=True):
    """Which expiries are listed at once, counting from the nearest."""

    period: Literal["month", "quarter", "year"] = "month"
    consecutive: Count = 0
    cycle: Annotated[int, Meta(ge=1, le=12)] = 2  # every second month: February, April and so on
    from_cycle: Count = 0  # after the consecutive ones
    decembers_up_to: Count = 0  # Decembers are added until there is one, and this many expiries in all
    years_ahead: Count = 0  # every period up to the end of that year
    notice: Count = 0  # a quarter or year expires this many business days before the eve of its first day


class Strikes(Table, frozen=True):
    """An option's strikes and premiums are for `scale` units of the underlying."""

    increments: Bands
    in_the_money: Count = 2
    out_of_the_money: Count = 8
    decimals: Annotated[int, Meta(ge=0, le=6)] = 2
    scale: Quantity = 1


class Spot(Table, frozen=True):
    """What sets a security apart from a derivative. It never expires, and its code ends in one of the `features`.

    Each feature code comes with that of the security which such a book delivers: GARAN.KE trades parts of GARAN.E.
    """

    features: dict[str, str]
    group: str  # the bulletin's name for it
    book: BookKind = "main"
    segment: Segment = "Z"
    largest_value: Decimal | None = None  # of one order, in lira
    least_quantity: Quantity = 1
    lot: Quantity = 1  # a quantity is a multiple of it
    order_types: tuple[OrderType, ...] = ()  # the only ones that it takes; with none, whatever the state takes
    free_margin: bool = False
    wider_limits: dict[str, Decimal] = {}  # percentages by code
    first_trade_is_base: bool = False  # on a day that begins with no base price
    breaker: bool = False
    reported: bool = False  # it takes trade reports
    short_sale: bool = False
    uptick: bool = False  # always holds
    single_price: bool = False  # it can be traded in auctions only, in place of its timetable
    offset_ticks: Count = 0  # how far from the VWAP an order may be


class Product(Table, frozen=True):
    """Futures; with `strikes`, options; with `spot`, securities. A band is (from this price, value), cheapest first."""

    kind: Kind
    size: Decimal
    ticks: Bands
    max_quantity: Annotated[tuple[tuple[Decimal, Quantity], ...], Meta(min_length=1)]
    expiries: Expiries = Expiries()
    spot: Spot | None = None
    underlyings: tuple[str, ...] = ()  # none: every stock, or every bond
    prefix: str = "F_"
    suffix: str = ""
    strikes: Strikes | None = None
    daily_delivery: bool = False  # `size` is for each day of the period
    limit_percent: Decimal = Decimal(10)
    evening_percent: Decimal | None = None
    spread_width: Decimal | None = None
    currency: str = "TRY"
    timetable: str = "day"
    physical: bool = False
    flexible: bool = False
    flexible_percent: Decimal = Decimal(20)
    flexible_days: int | None = None  # the longest life; otherwise that of the farthest standard contract
    no_bust_percent: Decimal = Decimal(4)
    report_sizes: tuple[tuple[Decimal, Quantity, Quantity], ...] = ()
    carry: Decimal = Decimal(30)
    volatility: Decimal = Decimal(30)


class SegmentRules(Table, frozen=True):
    """What a segment of the equity market asks of its securities, whatever a scenario says of one."""

    single_price: bool = False
    short_sale: bool = True
    uptick: bool = False
    unpriced_opening: bool = True  # its opening takes market and market-to-limit orders


class Series(Struct, frozen=True):
    """One product on one underlying. Its name is what its contracts' codes start with."""

    name: str
    underlying: str
    product: Product


class Catalogue(Table, frozen=True, kw_only=True, dict=True):
    products: dict[str, Product]
    interest: Decimal = Decimal(0)
    illustrative_prices: dict[str, Decimal] = {}
    bist30: tuple[str, ...] = ()  # the shares that are in the index unless a scenario says otherwise
    second_partition: str = ""  # the first letter of the codes that it holds
    segments: dict[Segment, SegmentRules] = {}

    def segment(self, name: Segment) -> SegmentRules:
        return self.segments.get(name) or SegmentRules()

    def series_on(self, underlying: str) -> list[Series]:
        """The series on an underlying. One that is neither a bond nor named by a product is taken for a stock."""
        if self.securities:
            return [series] if (series := self.series(underlying)) else []
        products = [p for p in self.products.values() if underlying in p.underlyings]
        if not products:
            kind = "bond" if _BOND.fullmatch(underlying) else "stock" if _STOCK.fullmatch(underlying) else None
            products = [p for p in self.products.values() if p.kind == kind and not p.underlyings]
        return [Series(f"{p.prefix}{underlying}{p.suffix}", underlying, p) for p in products]

    @cached_property
    def series(self) -> Callable[[str], Series | None]:
        """Finds a series by its name."""
        return lru_cache(maxsize=1024)(self._find)

    def _find(self, name: str) -> Series | None:
        """Read a series' name. Of several readings the shortest underlying wins, so O_USDTRYKE is not on a stock."""
        if self.securities:
            parts = _SECURITY.fullmatch(name)
            product = self.securities.get(parts["feature"]) if parts else None
            if not (parts and product and product.spot):
                return None
            return Series(name, f"{parts['name']}.{product.spot.features[parts['feature']]}", product)
        for prefix, suffix in self._affixes:
            if name.startswith(prefix) and name.endswith(suffix):
                for series in self.series_on(name.removeprefix(prefix).removesuffix(suffix)):
                    if series.name == name:
                        return series
        return None

    def product(self, name: str) -> Product:
        """The product of a series that is known to exist."""
        if (series := self.series(name)) is None:
            raise KeyError(name)
        return series.product

    @cached_property
    def securities(self) -> dict[str, Product]:
        """Products by feature code. Each security is a series by itself, and what it delivers is its underlying."""
        return {code: one for one in self.products.values() if one.spot for code in one.spot.features}

    @cached_property
    def _affixes(self) -> list[tuple[str, str]]:
        affixes = {(product.prefix, product.suffix) for product in self.products.values()}
        return sorted(affixes, key=lambda pair: (-len("".join(pair)), pair))
