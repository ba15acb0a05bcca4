"""A scenario's `contracts` and `products`: the contracts that they come to, and what can be wrong with them."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from engine.reference.codes import read_code, spread_series
from engine.reference.contracts import DERIVED_GROUPS, UNLIMITED, Contract, Security, partition_of, spot_of
from engine.reference.prices import PLACES, SCALE, exact_units, to_units
from engine.reference.products import Catalogue, Segment
from engine.reference.series import Family, series_codes, spread_of
from engine.reference.specification import in_its_segment, specify
from engine.simulation.errors import N_, Place, ScenarioError, distinct, within

MOST_CONTRACTS = 20_000
MOST_PRODUCTS = 200
MOST_BANDS = 20

_POSITIVE = (
    "base_price",
    "size",
    "tick",
    "limit_percent",
    "limit_width",
    "max_quantity",
    "underlying_price",
    "least_quantity",
    "largest_value",
)
_OF_SECURITIES = tuple(key for key in Security.__struct_fields__ if key != "book")  # which the code decides
_FROM_LEGS = ("size", "tick", "ticks", "limit_percent", "underlying_price", "expiry")


class ContractSetup(Struct, frozen=True):
    code: str
    base_price: Decimal | None = None
    size: Decimal | None = None
    tick: Decimal | None = None
    limit_percent: Decimal | None = None
    max_quantity: int | None = None
    underlying_price: Decimal | None = None
    ticks: tuple[tuple[Decimal, Decimal], ...] | None = None
    limits: tuple[Decimal, Decimal] | None = None
    limit_width: Decimal | None = None
    expiry: dt.date | None = None
    name: Annotated[str, Meta(max_length=60)] | None = None
    segment: Segment | None = None
    method: Literal["continuous", "single_price"] | None = None
    partition: Annotated[int, Meta(ge=1, le=2)] | None = None
    bist30: bool | None = None
    bist100: bool | None = None
    short_sale: bool | None = None
    uptick: bool | None = None
    free_margin: bool | None = None
    least_quantity: int | None = None
    largest_value: Decimal | None = None
    underlying: str | None = None  # a warrant's or a certificate's, in whose partition it trades


class ProductSetup(Struct, frozen=True):
    underlying: str
    price: Decimal | None = None
    futures: bool = True
    options: bool = False
    spread: bool = False
    first_day: bool = True  # false: it adds nothing to the scenario's own date

    @property
    def family(self) -> Family:
        return Family(self.underlying, self.futures, self.options, self.spread)


def listed_contracts(
    edition: Catalogue, day: dt.date, rows: tuple[ContractSetup, ...], products: tuple[ProductSetup, ...]
) -> tuple[Contract, ...]:
    """The rows in order, then what the products add. Raises `ScenarioError`."""
    _check_products(edition, products)
    _at_most("contracts", len(rows), MOST_CONTRACTS)
    distinct((("contracts", n), row.code) for n, row in enumerate(rows))
    underlyings = [_checked_underlying(edition, row, ("contracts", n)) for n, row in enumerate(rows)]
    if edition.securities:
        return _securities(edition, day, rows)
    stated = {product.underlying: product.price for product in products if product.price}
    spots = _spots(edition, rows, underlyings, products) | stated
    found: dict[str, Contract] = {}
    for n, (row, underlying) in enumerate(zip(rows, underlyings, strict=True)):
        if not spread_series(edition, row.code):
            spot = (stated if row.base_price and not _is_option(row) else spots).get(underlying)
            found[row.code] = _outright(edition, day, row, row.underlying_price or spot, ("contracts", n))
    order = [row.code for row in rows]
    for n, product in enumerate(products):
        if product.underlying not in spots:
            raise ScenarioError(("products", n), N_('the key "{key}" is missing'), key="price")
        if product.first_day:
            order += _add_family(edition, day, product.family, spots[product.underlying], found, ("products", n))
            _at_most("products", len(found), MOST_CONTRACTS)
    for n, (row, underlying) in enumerate(zip(rows, underlyings, strict=True)):
        if spread_series(edition, row.code):
            found[row.code] = _spread(spread_of(edition, underlying, found.values()), row, ("contracts", n))
    if not order:
        raise ScenarioError(("contracts",), N_("it cannot be empty"))
    return tuple(found[code] for code in dict.fromkeys(order))


def _securities(edition: Catalogue, day: dt.date, rows: tuple[ContractSetup, ...]) -> tuple[Contract, ...]:
    if not rows:
        raise ScenarioError(("contracts",), N_("it cannot be empty"))
    found = {row.code: _security(edition, day, row, ("contracts", n)) for n, row in enumerate(rows)}
    for n, contract in enumerate(found.values()):
        if contract.book in ("vwap", "odd_lot") and contract.underlying not in found:
            problem = N_("{code} takes its prices from {name}, which is not listed")
            raise ScenarioError(("contracts", n, "code"), problem, code=contract.code, name=contract.underlying)
    return tuple(_with_underlying(edition, row, found, ("contracts", n)) for n, row in enumerate(rows))


def _with_underlying(edition: Catalogue, row: ContractSetup, found: dict[str, Contract], place: Place) -> Contract:
    """A warrant or certificate that does not name its underlying may have a name that begins with a listed one."""
    contract = found[row.code]
    if spot_of(edition, contract).group not in DERIVED_GROUPS:
        if row.underlying:
            raise ScenarioError((*place, "underlying"), N_("only a warrant or a certificate has this"))
        return contract
    stems = (f"{(row.name or '').upper()[:length]}.E" for length in range(6, 2, -1))
    code = row.underlying or next((stem for stem in stems if stem in found), None)
    if row.partition or code is None:
        return contract
    partition = found[code].partition if code in found else partition_of(edition, code.upper())
    return replace(contract, security=replace(contract.security or Security(), partition=partition))


def _security(edition: Catalogue, day: dt.date, row: ContractSetup, place: Place) -> Contract:
    contract = _outright(edition, day, row, row.underlying_price, place)
    if row.method and not spot_of(edition, contract).single_price:
        raise ScenarioError((*place, "method"), N_("only a share or a fund has this"))
    given = {key: value for key in _OF_SECURITIES if (value := getattr(row, key)) is not None}
    contract = replace(
        contract,
        security=replace(contract.security or Security(), **given),
        timetable="single_price" if row.method == "single_price" else contract.timetable,
        limit_percent=None if row.free_margin else contract.limit_percent,
    )
    return in_its_segment(edition, contract)


def _is_option(row: ContractSetup) -> bool:
    return row.code.startswith(("O_", "TM_O_"))


def _spots(
    edition: Catalogue, rows: tuple[ContractSetup, ...], underlyings: list[str], products: tuple[ProductSetup, ...]
) -> dict[str, Decimal]:
    """The first price that a row states, else the first future's base price, else a product's illustrative price."""
    spots = {p.underlying: price for p in products if (price := edition.illustrative_prices.get(p.underlying))}
    backwards = list(zip(underlyings, rows, strict=True))[::-1]
    for underlying, row in backwards:
        if row.base_price and not _is_option(row) and not spread_series(edition, row.code):
            spots[underlying] = row.base_price
    return spots | {underlying: row.underlying_price for underlying, row in backwards if row.underlying_price}


def _outright(edition: Catalogue, day: dt.date, row: ContractSetup, spot: Decimal | None, place: Place) -> Contract:
    if not (row.base_price or spot or _is_option(row) or edition.securities):
        raise ScenarioError(place, N_('the key "{key}" is missing'), key="base_price")
    contract = specify(
        edition,
        row.code,
        row.base_price,
        day=day,
        underlying_price=spot,
        size=row.size,
        tick=row.tick,
        ticks=row.ticks,
        limit_percent=row.limit_percent,
        limits=row.limits,
        max_quantity=row.max_quantity,
        expiry=row.expiry,
    )
    if contract.expiry < day:
        problem = N_("{code} expired on {expiry}, before the scenario's date")
        raise ScenarioError((*place, "code"), problem, code=row.code, expiry=contract.expiry)
    return _with_room(contract, place)


def _spread(spread: Contract | None, row: ContractSetup, place: Place) -> Contract:
    if spread is None:
        problem = N_("{code} needs two standard futures of its underlying in the scenario")
        raise ScenarioError((*place, "code"), problem, code=row.code)
    spread = replace(
        spread,
        base_price=spread.base_price if row.base_price is None else exact_units(row.base_price),
        limit_width=exact_units(row.limit_width) if row.limit_width else spread.limit_width,
        given_limits=row.limits and (exact_units(row.limits[0]), exact_units(row.limits[1])),
        max_quantity=row.max_quantity or spread.max_quantity,
    )
    return _with_room(spread, place)


def _with_room(contract: Contract, place: Place) -> Contract:
    lower, upper = contract.limits(contract.base_price, contract.limit_percent)
    if contract.ticks.up(lower) > upper:
        problem = N_("no price on the tick of {tick} lies within the daily limits")
        key = "limits" if contract.given_limits else "base_price"
        raise ScenarioError((*place, key), problem, tick=contract.decimal(contract.ticks.at(upper)))
    return contract


def _add_family(
    edition: Catalogue, day: dt.date, family: Family, spot: Decimal, found: dict[str, Contract], place: Place
) -> list[str]:
    codes = series_codes(edition, family, day, exact_units(spot))
    for code in codes:
        if read_code(edition, code) is None:
            raise ScenarioError((*place, "price"), N_("{value} has too many digits"), value=spot)
        if code not in found:
            found[code] = specify(edition, code, None, day=day, underlying_price=spot)
    if family.spread and (spread := spread_of(edition, family.underlying, found.values())):
        found[spread.code] = spread
        codes.append(spread.code)
    return codes


def _check_products(edition: Catalogue, products: tuple[ProductSetup, ...]) -> None:
    if products and edition.securities:
        raise ScenarioError(("products",), N_('this market lists nothing by itself; use "contracts"'))
    _at_most("products", len(products), MOST_PRODUCTS)
    distinct((("products", n), product.underlying) for n, product in enumerate(products))
    for n, product in enumerate(products):
        name, offered = product.underlying[:60], [series.product for series in edition.series_on(product.underlying)]
        if not offered:
            problem = N_('"{name}" is not an underlying; one looks like XU030, USDTRY or THYAO')
            raise ScenarioError(("products", n, "underlying"), problem, name=name)
        if product.options and not any(one.strikes for one in offered):
            raise ScenarioError(("products", n, "options"), N_("there are no options on {name}"), name=name)
        if product.spread and not any(one.spread_width for one in offered):
            raise ScenarioError(("products", n, "spread"), N_("there is no calendar spread on {name}"), name=name)
        check_figure(product.price, ("products", n, "price"))
        if product.price and product.price * SCALE >= UNLIMITED:
            raise ScenarioError(("products", n, "price"), N_("{value} has too many digits"), value=product.price)


def _checked_underlying(edition: Catalogue, row: ContractSetup, place: Place) -> str:
    spread = spread_series(edition, row.code)
    for key in _POSITIVE:
        check_figure(getattr(row, key), (*place, key), signed=bool(spread) and key == "base_price")
    for limit in row.limits or ():
        check_figure(limit, (*place, "limits"), signed=bool(spread))
    within((*place, "limit_percent"), row.limit_percent or 0, 0, 100)
    if row.ticks is not None:
        check_bands(row.ticks, (*place, "ticks"))
        if row.tick:
            raise ScenarioError(place, N_('give "tick" or "ticks", not both'))
    foreign = ("expiry", "size") if edition.securities else (*_OF_SECURITIES, "method", "free_margin", "underlying")
    if key := next((key for key in foreign if getattr(row, key) is not None), ""):
        raise ScenarioError((*place, key), N_("this market has no such value to change"))
    if spread:
        if key := next((key for key in _FROM_LEGS if getattr(row, key) is not None), ""):
            raise ScenarioError((*place, key), N_("a spread takes this from its legs"))
        return spread.underlying
    if (named := read_code(edition, row.code)) is None:
        problem = N_(
            '"{code}" is not the code of a contract; codes look like F_XU0301226, O_XU030E1226C14000.00 '
            "and F_XU030M2-M1"
        )
        if edition.securities:
            problem = N_('"{code}" is not the code of a security; codes look like GARAN.E, GARAN.AOF and ADANA.R')
        raise ScenarioError((*place, "code"), problem, code=row.code[:60])
    if row.limit_width:
        raise ScenarioError((*place, "limit_width"), N_("only a spread has this"))
    return named.series.underlying


def check_bands(bands: tuple[tuple[Decimal, Decimal | int], ...], place: Place) -> None:
    starts = [start for start, _ in bands]
    for start, tick in bands:
        check_figure(start, place, signed=True)
        check_figure(tick, place)
    if not 0 < len(bands) <= MOST_BANDS or starts[0] != 0 or starts != sorted(set(starts)):
        problem = N_("expected 1 to {count} rows, each starting with a price, and the prices rising from 0")
        raise ScenarioError(place, problem, count=MOST_BANDS)


def check_figure(value: Decimal | int | None, place: Place, *, signed: bool = False) -> None:
    if value is not None and value <= 0 and not signed:
        raise ScenarioError(place, N_("it must be above 0"))
    if isinstance(value, Decimal) and to_units(value) is None:
        raise ScenarioError(place, N_("it has more than {count} decimals"), count=PLACES)


def _at_most(key: str, count: int, most: int) -> None:
    if count > most:
        raise ScenarioError((key,), N_("there are more than {count}"), count=most)
