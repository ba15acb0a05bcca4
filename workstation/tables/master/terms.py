"""One row of the master as a scenario's contract row, which holds only what the edition would not give."""

from decimal import Decimal

from msgspec.structs import replace

from engine.reference.contracts import Contract
from engine.reference.prices import exact_units, in_units
from engine.reference.products import Catalogue
from engine.reference.specification import specify
from engine.simulation.contracts import ContractSetup
from engine.simulation.errors import N_, ScenarioError
from workstation.tables.master import cells
from workstation.tables.master.table import Bands, Row


def base_price(row: Row, *, option: bool) -> Decimal | None:
    """An option that has not been settled yet takes its theoretical price."""
    price = row.number("price")
    if option and not price:
        return None
    if price is None or price <= 0:
        raise row.fault("price", N_("expected a number above 0, not {value}"))
    return price


def outright(edition: Catalogue, row: Row, spot: Decimal, notes: list[ScenarioError]) -> ContractSetup:
    price = base_price(row, option=row.code.startswith(("O_", "TM_O_")))
    if price is None:
        notes.append(row.fault("price", N_("{code} has no price, and takes its theoretical one"), code=row.code))
    usual = specify(edition, row.code, price or Decimal(1), underlying_price=spot)
    limits, size, expiry = _limits(row, price), row.number("size"), row.day("expiry", usual.expiry)
    if size is not None and size <= 0:
        raise row.fault("size", N_("expected a number above 0, not {value}"))
    bands = _ticks(row, usual, limits, notes)
    computed = _computed(replace(usual, ticks=in_units(bands)) if bands else usual)
    if limits and limits != computed and _lost_a_point(row, usual):
        raise row.fault(
            "price", N_("Excel has taken the decimal point in {value} for thousands; use the original file")
        )
    return ContractSetup(
        row.code,
        price,
        size=size if size != usual.size else None,
        tick=bands[0][1] if bands and len(bands) == 1 else None,
        ticks=bands if bands and len(bands) > 1 else None,
        limits=limits if limits != computed else None,
        max_quantity=_largest(row, usual),
        expiry=expiry if expiry != usual.expiry else None,
    )


def spread(row: Row, usual: Contract) -> ContractSetup:
    for column, leg in zip(("near", "far"), usual.legs or (), strict=True):
        if row.text(column).upper() not in ("", leg):
            raise row.fault(column, N_("the spread's leg is {code}, not {value}"), code=leg)
    price = row.number("price")
    based = usual if price is None else replace(usual, base_price=exact_units(price))
    price = based.decimal(based.base_price)
    setup = ContractSetup(row.code, price if based != usual else None, max_quantity=_largest(row, usual))
    limits = _limits(row, price)
    if limits is None or limits == _computed(based):
        return setup
    width = limits[1] - price
    if width and limits == _computed(replace(based, limit_width=exact_units(width))):
        return replace(setup, limit_width=width)
    return replace(setup, limits=limits)


def _computed(contract: Contract) -> tuple[Decimal, ...]:
    return tuple(map(contract.decimal, contract.limits(contract.base_price, contract.limit_percent)))


def _limits(row: Row, price: Decimal | None) -> tuple[Decimal, Decimal] | None:
    lower, upper = row.number("lower"), row.number("upper")
    if not lower and not upper:
        return None
    if lower is None or upper is None:
        raise row.fault("lower" if lower is None else "upper", N_("it cannot be empty"))
    if price is not None and not lower <= price <= upper:
        problem = N_("{value} is not within the row's limits, {low} and {high}")
        raise row.fault("price", problem, low=lower, high=upper)
    return lower, upper


def _ticks(
    row: Row, usual: Contract, limits: tuple[Decimal, Decimal] | None, notes: list[ScenarioError]
) -> Bands | None:
    """The row's ticks, or None to use the edition's. Those also replace a cell that Excel spoilt, if the limits fit."""

    def fit(contract: Contract) -> bool:
        return all(contract.ticks.down(units) == units for units in map(exact_units, limits or ()))

    if cells.numbers(row.text("tick")) or not cells.looks_like_a_date(row.text("tick")):
        bands = row.bands("tick")
        if bands and not all(tick > 0 for _, tick in bands):
            bands = ()
        if bands is None or (bands and in_units(bands) == usual.ticks):
            return None
        if bands and exact_units(bands[0][1]) <= usual.base_price and fit(replace(usual, ticks=in_units(bands))):
            return bands
    if not fit(usual):
        raise row.fault("tick", N_("{value} cannot be the tick of this row's prices"))
    notes.append(row.fault("tick", N_("{value} cannot be the tick of this row's prices, so the edition's is used")))
    return None


def _lost_a_point(row: Row, usual: Contract) -> bool:
    """Turkish Excel reads 1.0506 as 10506, and saves that as 10.506 beside dates like 31.01.2025."""
    finer = usual.decimals > 3 or any(tick < Decimal("0.001") for _, tick in row.bands("tick") or ())
    price = row.text("price")
    return finer and "." in row.text("expiry") and len(cells.numbers(price)) == 2 and "." in price


def _largest(row: Row, usual: Contract) -> int | None:
    bands = row.bands("largest")
    if bands is None:
        return None
    spot = usual.decimal(usual.underlying_price)
    largest = [value for start, value in bands if spot >= start][-1]
    if largest < 1 or largest % 1:
        raise row.fault("largest", N_("expected a whole number, not {value}"))
    return int(largest) if largest != usual.max_quantity else None
