"""Working out a contract's terms from its code and its product."""

from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from msgspec.structs import replace

from engine.reference import calendar
from engine.reference.codes import Code, read_code
from engine.reference.contracts import (
    SECURITY_DECIMALS,
    Contract,
    Option,
    Security,
    banded,
    partition_of,
    price_decimals,
    spot_of,
)
from engine.reference.prices import exact_units, in_units
from engine.reference.pricing import implied_volatility, theoretical_price
from engine.reference.products import Catalogue, Spot


class UnknownCode(ValueError):
    """The code names no contract of this edition."""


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
    largest = quantity_bands(product.max_quantity)
    days = named.period.days if named.period and product.daily_delivery else 1
    contract = Contract(
        code=code,
        kind=product.kind,
        underlying=named.series.underlying,
        expiry=expiry or named.expiry,
        size=size or product.size * days,
        currency=product.currency,
        ticks=in_units(bands),
        decimals=price_decimals(bands),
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
        volatility = implied_volatility(edition, contract, day, contract.base_price, contract.underlying_price)
        volatility = volatility or option.volatility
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
        uptick=spot.uptick,
        least_quantity=spot.least_quantity,
        largest_value=spot.largest_value,
    )
    usual = None if spot.free_margin else spot.wider_limits.get(code, contract.limit_percent)
    contract = replace(contract, decimals=SECURITY_DECIMALS, limit_percent=limit_percent or usual, security=security)
    if not spot.offset_ticks:
        return contract
    ticks = replace(contract.ticks, signed=True)
    return replace(contract, ticks=ticks, base_price=0, limit_width=ticks.step(0, spot.offset_ticks))


def in_its_segment(edition: Catalogue, contract: Contract) -> Contract:
    """A security with the terms that its segment and its product impose."""
    security, spot = contract.security or Security(), spot_of(edition, contract)
    segment = edition.segment(security.segment)
    short_sale, uptick = security.short_sale and segment.short_sale, security.uptick or segment.uptick or spot.uptick
    timetable = "single_price" if segment.single_price and spot.single_price else contract.timetable
    return replace(contract, timetable=timetable, security=replace(security, short_sale=short_sale, uptick=uptick))


@lru_cache(maxsize=64)
def quantity_bands(bands: tuple[tuple[Decimal, int], ...]) -> tuple[tuple[int, int], ...]:
    return tuple((exact_units(start), largest) for start, largest in bands)


def _option(named: Code) -> Option | None:
    product, strikes = named.series.product, named.series.product.strikes
    if not (strikes and named.right and named.strike):
        return None
    return Option(named.right, exact_units(named.strike), product.volatility, strikes.scale, strikes.decimals)


def _maturity(named: Code) -> date | None:
    """A month of daily deliveries matures on its last day, or on the next business day."""
    if not (named.period and named.series.product.daily_delivery and named.period.expiries.period == "month"):
        return None
    maturity = calendar.next_business_day(named.period.last_day - timedelta(days=1))
    return maturity if maturity > named.expiry else None
