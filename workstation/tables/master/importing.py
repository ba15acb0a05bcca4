"""From a contract master to the scenario of its day, or from an equity bulletin to that of the next."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from decimal import Decimal
from statistics import median_low

from msgspec import Struct
from msgspec.structs import replace

from engine.reference import calendar
from engine.reference.codes import Code, read_code, spread_series
from engine.reference.editions import Market
from engine.reference.prices import SCALE, exact_units, in_units, to_decimal
from engine.reference.pricing import forward
from engine.reference.products import Catalogue
from engine.reference.series import spread_of
from engine.simulation.contracts import ContractSetup, ProductSetup, listed_contracts
from engine.simulation.editions import EDITIONS
from engine.simulation.errors import N_, ScenarioError
from engine.simulation.scenario import Scenario
from workstation.tables.master import bulletin, terms
from workstation.tables.master.columns import BULLETIN, MASTER, find_header
from workstation.tables.master.files import read_rows
from workstation.tables.master.table import MasterTable, Row

MOST_SHOWN = 20  # faults, or notes

_DATED_NAME = re.compile(r"viopms_?(20[0-9]{6})", re.IGNORECASE)
_COLUMN_OF_KEY = {"base_price": "price", "limits": "lower", "ticks": "tick", "tick": "tick", "size": "size"}


_OTHER_MARKET = {
    "equity": N_("this is an equity bulletin, and the scenario is of the derivatives market"),
    "viop": N_("this is a contract master of the derivatives market, and the scenario is of the equity market"),
}


class Master(Struct, frozen=True):
    """`notes` say what was left out or assumed. They are worded like errors, but are not raised."""

    scenario: Scenario
    notes: tuple[ScenarioError, ...]


class MasterError(ScenarioError):
    """Every fault of the file's rows, one to a line."""

    def __init__(self, faults: list[ScenarioError]) -> None:
        self.faults = _first(faults)
        super().__init__(self.faults[0].place, self.faults[0].template, **self.faults[0].figures)

    def worded(self, translate: Callable[[str], str]) -> str:
        return "\n".join(fault.worded(translate) for fault in self.faults)


def read_master(data: bytes, name: str = "", day: date | None = None, into: Scenario | None = None) -> Master:
    """Read a CSV file or a workbook. Raises `ScenarioError`.

    The date is `day`, else that in the file's `name`, else inferred; a bulletin gives the next business day. The result
    is `into`, with its edition, users and the rest, on that date and with the file's contracts.
    """
    return read_master_rows(read_rows(data), name, day, into)


def market_of(grid: Sequence[Sequence[str]]) -> Market:
    header = find_header(grid)
    return "equity" if header and header[1] is BULLETIN else "viop"


def read_master_rows(
    grid: Sequence[Sequence[str]], name: str = "", day: date | None = None, into: Scenario | None = None
) -> Master:
    if day is None and (dated := _DATED_NAME.search(name)):
        with suppress(ValueError):
            day = date.fromisoformat(dated[1])
    table, market = MasterTable(grid), market_of(grid)
    into = into or Scenario(format=1, date=date(2000, 1, 1), market=market)
    if into.market != market:
        raise ScenarioError((), _OTHER_MARKET[market])
    if market == "equity":
        return _from_bulletin(table, day, into)
    reader = _Reader(into.rules, table, day)
    scenario = replace(into, date=reader.day, contracts=reader.contracts, products=reader.products)
    with _placed(reader.rows):
        scenario.listed()
    return Master(replace(scenario, title=scenario.title or f"VIOP {reader.day}"), _first(reader.notes))


def _from_bulletin(table: MasterTable, day: date | None, into: Scenario) -> Master:
    notes: list[ScenarioError] = []
    setups = bulletin.securities(into.rules, table, notes)
    if table.faults or not setups:
        raise MasterError(table.faults or [ScenarioError((), N_("the file lists no contracts"))])
    scenario = replace(into, date=day or bulletin.next_day(table), contracts=tuple(setups.values()), products=())
    with _placed(list(setups)):
        scenario.listed()
        if into.edition is None and (edition := _fitting_edition(scenario)) != scenario.rules.name:
            scenario = replace(scenario, edition=edition)
            problem = N_("the rules are those of {edition}, the edition that fits the file's date and prices")
            notes.append(ScenarioError((), problem, edition=edition))
    return Master(replace(scenario, title=scenario.title or f"BIST {scenario.date}"), _first(notes))


def _fitting_edition(scenario: Scenario) -> str:
    """The edition under which the fewest prices are off the tick, and then the one whose year is nearest."""

    def misfit(edition: str) -> tuple[int, int]:
        listed = replace(scenario, edition=edition, overrides=None).listed()
        off_tick = sum(bool(one.base_price % one.ticks.at(one.base_price)) for one in listed)
        return off_tick, abs(int(edition[-4:]) - scenario.date.year)

    return min(EDITIONS[scenario.market], key=misfit)


@contextmanager
def _placed(rows: Sequence[Row]) -> Iterator[None]:
    """Turn a fault in the scenario's contracts into one of the file's rows."""
    try:
        yield
    except ScenarioError as error:
        match error.place:
            case ("contracts", int(n), *keys):
                column = _COLUMN_OF_KEY.get(str(keys[0]), "code") if keys else "code"
                raise ScenarioError(rows[n].fault(column, "").place, error.template, **error.figures) from None
        raise


class _Reader:
    def __init__(self, edition: Catalogue, table: MasterTable, day: date | None) -> None:
        self._edition, self._faults = edition, table.faults
        self.notes = [
            ScenarioError((), N_('there is no column "{name}", so the edition\'s values are used'), name=names[1])
            for column, names in MASTER.headings.items()
            if column not in table.headings and column not in ("underlying", "near", "far")
        ]
        self._outrights: dict[Row, Code] = {}
        self._spreads: dict[Row, str] = {}
        self._sort(table.rows)
        if not self._outrights:
            raise MasterError(self._faults or [ScenarioError((), N_("the file lists no contracts"))])
        self.day = day or self._inferred_day()
        spots = self._spots()
        self._setups: dict[Row, ContractSetup] = {}
        for row, named in self._outrights.items():
            with self._collecting():
                self._setups[row] = terms.outright(edition, row, spots[named.series.underlying], self.notes)
        self._raise_faults()
        self._add_spreads(spots)
        self._raise_faults()
        self._setups = dict(sorted(self._setups.items(), key=lambda pair: pair[0].index))
        self.rows = list(self._setups)
        self.contracts = tuple(self._setups.values())
        self.products = self._products(spots)

    @contextmanager
    def _collecting(self) -> Iterator[None]:
        try:
            yield
        except ScenarioError as fault:
            self._faults.append(fault)

    def _raise_faults(self) -> None:
        if self._faults:
            raise MasterError(self._faults)

    def _sort(self, rows: list[Row]) -> None:
        """A row on an underlying that the edition lacks is left out; any other unknown code is a fault."""
        seen: dict[str, Row] = {}
        unknown = []
        for row in rows:
            named = read_code(self._edition, row.code)
            if row.code and seen.setdefault(row.code, row) is not row:
                problem = N_("{value} is also in row {number}")
                self._faults.append(row.fault("code", problem, number=seen[row.code].index + 1))
            elif named and not (named.series.product.kind == "stock" and _not_a_share(row)):
                self._outrights[row] = named
            elif series := spread_series(self._edition, row.code):
                self._spreads[row] = series.underlying
            else:
                unknown.append(row)
        known = {row.text("underlying") for row in self._outrights}
        for row in unknown:
            is_new = _not_a_share(row) and row.text("underlying") not in known
            if row.code.startswith(("F_", "O_", "TM_")) and (is_new or row.code.endswith("M2-M1")):
                self.notes.append(row.fault("code", N_("{value} is left out: the edition has no such product")))
            else:
                self._faults.append(row.fault("code", N_("{value} is not the code of a contract")))

    def _inferred_day(self) -> date:
        first = min(named.expiry for named in self._outrights.values())
        day = min(first, calendar.next_business_day(first.replace(day=1) - timedelta(days=1)))
        problem = N_("the file's name has no date, so {date} is used: the first business day of its nearest month")
        self.notes.insert(0, ScenarioError((), problem, date=day))
        return day

    def _spots(self) -> dict[str, Decimal]:
        """Each underlying's price, estimated as its nearest future less the carry, or else as its middle strike."""
        spots: dict[str, Decimal] = {}
        strikes: dict[str, list[Decimal]] = {}
        for row, named in sorted(self._outrights.items(), key=lambda pair: _distance(pair[1])):
            underlying, product = named.series.underlying, named.series.product
            if product.strikes and named.strike:
                strikes.setdefault(underlying, []).append(named.strike / product.strikes.scale)
            elif underlying not in spots:
                price = Decimal(1)
                with suppress(ScenarioError):  # the fault is collected when the whole row is read
                    price = terms.base_price(row, option=False) or price
                ticks = in_units(product.ticks)
                spot = round(exact_units(price) * SCALE / forward(product, SCALE, self.day, named.expiry))
                spots[underlying] = to_decimal(ticks.step(ticks.nearest(spot), 0), 0)
        return {underlying: median_low(found) for underlying, found in strikes.items()} | spots

    def _add_spreads(self, spots: dict[str, Decimal]) -> None:
        for row, underlying in self._spreads.items():
            rows = [
                r for r, named in self._outrights.items() if named.series.underlying == underlying and not named.right
            ]
            with _placed(rows):
                setups = tuple(replace(self._setups[one], underlying_price=spots[underlying]) for one in rows)
                futures = listed_contracts(self._edition, self.day, setups, ()) if rows else ()
            usual = spread_of(self._edition, underlying, futures)
            legs = {row.text("near").upper(), row.text("far").upper()} - {""}
            if usual is None or not legs <= {one.code for one in rows}:
                self.notes.append(row.fault("code", N_("{value} is left out: its legs are not in the file")))
                continue
            with self._collecting():
                self._setups[row] = terms.spread(row, usual)

    def _products(self, spots: dict[str, Decimal]) -> tuple[ProductSetup, ...]:
        """The products for which later days list new series: those with a standard or adjusted contract here."""
        kinds = {(named.series.underlying, bool(named.right)) for named in self._outrights.values() if named.period}
        spreads = {underlying for row, underlying in self._spreads.items() if row in self._setups}
        return tuple(
            ProductSetup(name, spot, (name, False) in kinds, (name, True) in kinds, name in spreads, first_day=False)
            for name, spot in sorted(spots.items())
        )


def _not_a_share(row: Row) -> bool:
    """The exchange writes a share as GARAN.E, and anything else like D_XU030D or USDTRYP.CX."""
    underlying = row.text("underlying").upper()
    return underlying.startswith("D_") or underlying.endswith(".CX")


def _distance(named: Code) -> tuple[bool, date, int]:
    """Standard contracts come first, then the nearest, then the cash-settled or monthly one."""
    return named.period is None, named.expiry, len(named.series.name)


def _first(faults: list[ScenarioError]) -> tuple[ScenarioError, ...]:
    shown = sorted(faults, key=lambda fault: fault.place[1:2])[:MOST_SHOWN]
    more = len(faults) - len(shown)
    return (*shown, ScenarioError((), N_("and {count} more"), count=more)) if more else tuple(shown)
