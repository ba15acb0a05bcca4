"""The part of an edition that says what is traded."""

from decimal import Decimal

from engine.reference.table import Table


class Product(Table, frozen=True):
    """Futures on these underlyings. Banded values are (from this price, value), cheapest band first."""

    kind: str
    underlyings: tuple[str, ...]
    size: Decimal
    ticks: tuple[tuple[Decimal, Decimal], ...]
    max_quantity: tuple[tuple[Decimal, int], ...]
    limit_percent: Decimal = Decimal(10)
    currency: str = "TRY"
    timetable: str = "day"


class Catalogue(Table, frozen=True, kw_only=True):
    products: tuple[Product, ...]
    other_underlyings: Product
    not_simulated: tuple[str, ...]
