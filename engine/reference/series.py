"""Which contracts the exchange lists on a day: expiries, strikes, successors and calendar spreads."""

from collections.abc import Container, Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import count, islice, takewhile

from msgspec import Struct
from msgspec.structs import replace

from engine.reference.codes import FLEXIBLE, MONTHS_IN, SPREAD, Period, Right, option_ending
from engine.reference.contracts import Contract
from engine.reference.prices import exact_units, in_units, to_decimal
from engine.reference.pricing import forward
from engine.reference.products import Catalogue, Expiries, Product

_RIGHTS: tuple[Right, ...] = ("call", "put")


class Family(Struct, frozen=True):
    """What is kept listed on one underlying."""

    underlying: str
    futures: bool = True
    options: bool = False
    spread: bool = False


def series_codes(edition: Catalogue, family: Family, day: date, spot: int) -> list[str]:
    """The standard contracts of that day: product by product, then by expiry, calls before puts, and by strike."""
    codes = []
    for series in edition.series_on(family.underlying):
        product = series.product
        if family.options if product.strikes else family.futures:
            for period in periods(product.expiries, day):
                stem = series.name + period.digits
                if product.strikes is None:
                    codes.append(stem)
                    continue
                for right in _RIGHTS:
                    codes += [stem + ending for _, ending in sorted(_strikes(product, right, spot, day, period))]
    return codes


def successor(edition: Catalogue, expired: Contract, day: date, spot: int, taken: Container[str]) -> str | None:
    """The earliest standard contract of the same series that is listed on `day` and not taken.

    An option's has the same right and is nearest the money. Only standard futures and options have one.
    """
    if not expired.standard:
        return None
    product = edition.product(expired.series)
    for period in periods(product.expiries, day):
        endings = _strikes(product, expired.option.right, spot, day, period) if expired.option else [(0, "")]
        for _, ending in endings:
            if (code := expired.series + period.digits + ending) not in taken:
                return code
    return None


def spread_of(edition: Catalogue, underlying: str, contracts: Iterable[Contract]) -> Contract | None:
    """The calendar spread over the two nearest standard futures among these."""
    series = next((one for one in edition.series_on(underlying) if one.product.spread_width), None)
    if series is None or series.product.spread_width is None:
        return None
    futures = sorted((c for c in contracts if c.series == series.name and c.standard), key=lambda c: c.expiry)
    if len(futures) < 2:
        return None
    near, far = futures[:2]
    return replace(
        near,
        code=series.name + SPREAD,
        legs=(near.code, far.code),
        ticks=replace(near.ticks, signed=True),
        base_price=far.base_price - near.base_price,
        limit_percent=None,
        limit_width=exact_units(series.product.spread_width),
        given_limits=None,
        evening_percent=None,
        max_quantity=min(near.max_quantity, far.max_quantity),
    )


def flexible_code(like: Contract, expiry: date, right: Right | None = None, strike: Decimal | None = None) -> str:
    """The code of a flexible contract in the series of `like`, whose right and strike are the defaults."""
    code = f"{FLEXIBLE}{like.series}{expiry:%d%m%y}"
    if option := like.option:
        strike = to_decimal(option.strike, option.decimals) if strike is None else strike
        code += option_ending(right or option.right, strike, option.decimals)
    return code


@lru_cache(maxsize=256)
def periods(expiries: Expiries, day: date) -> tuple[Period, ...]:
    """The periods that are listed on that day, nearest first."""
    coming = _coming(expiries, day)
    listed = list(islice(coming, expiries.consecutive))
    listed += islice((period for period in coming if period.month % expiries.cycle == 0), expiries.from_cycle)
    if expiries.decembers_up_to:
        missing = max(expiries.decembers_up_to - len(listed), all(period.month != 12 for period in listed))
        listed += islice((period for period in coming if period.month == 12), missing)
    if expiries.years_ahead:
        listed += takewhile(lambda period: period.year <= day.year + expiries.years_ahead, coming)
    return tuple(listed)


def _coming(expiries: Expiries, day: date) -> Iterator[Period]:
    """The coming periods, up to 2099, the last year that a code's two digits can name."""
    for year in takewhile(lambda year: year < 2100, count(day.year)):
        for month in range(1, 13, MONTHS_IN[expiries.period]):
            if (period := Period(year, month, expiries)).expiry >= day:
                yield period


def _strikes(product: Product, right: Right, spot: int, day: date, period: Period) -> list[tuple[int, str]]:
    """The strikes to list, each with the ending of its code, nearest the theoretical forward price first."""
    if (rules := product.strikes) is None:
        return []
    grid, outwards = in_units(rules.increments), 1 if right == "call" else -1
    ahead = round(forward(product, spot, day, period.expiry) * rules.scale)
    strikes = {money := grid.step(grid.nearest(ahead), 0)}
    for direction, number in ((outwards, rules.out_of_the_money), (-outwards, rules.in_the_money)):
        strike = money
        for _ in range(number):
            strikes.add(strike := grid.step(strike, direction))
    nearest_first = sorted(strikes, key=lambda strike: (abs(strike - ahead), strike))
    return [(strike, f"{right[0].upper()}{to_decimal(strike, rules.decimals)}") for strike in nearest_first]
