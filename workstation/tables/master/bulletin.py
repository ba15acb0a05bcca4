"""The rows of an equity bulletin as a scenario's securities. Its closing prices are the next day's base prices."""

import re
from datetime import date
from typing import cast, get_args

from engine.reference import calendar
from engine.reference.contracts import DERIVED_GROUPS, partition_of
from engine.reference.products import Catalogue, Product, Segment, Spot
from engine.simulation.contracts import ContractSetup
from engine.simulation.errors import N_, ScenarioError
from workstation.tables.master import cells
from workstation.tables.master.table import MasterTable, Row

_FLAGS = {"": None, "0": False, "1": True}


def securities(edition: Catalogue, table: MasterTable, notes: list[ScenarioError]) -> dict[Row, ContractSetup]:
    """Each row's security, with only the values that differ from the edition's. Faults go to `table.faults`."""
    found: dict[Row, ContractSetup] = {}
    seen: dict[str, Row] = {}
    for row in table.rows:
        series = edition.series(row.code)
        try:
            if row.code and seen.setdefault(row.code, row) is not row:
                raise row.fault("code", N_("{value} is also in row {number}"), number=seen[row.code].index + 1)
            if series and series.product.spot:
                found[row] = _security(edition, row, series.product, series.product.spot)
            elif re.fullmatch(r"[A-Z0-9]{2,28}\.[A-Z][A-Z0-9]{0,2}", row.code):
                notes.append(row.fault("code", N_("{value} is left out: the edition has no such product")))
            else:
                raise row.fault("code", N_("{value} is not the code of a contract"))
            if row in found and _flag(row, "suspended"):
                notes.append(row.fault("code", N_("{value} was suspended on that day, and is listed as trading")))
        except ScenarioError as fault:
            table.faults.append(fault)
    return found


def next_day(table: MasterTable) -> date:
    row = table.rows[0]
    days = {day for day in cells.dates(row.text("day")) if calendar.is_business_day(day)}
    if len(days) > 1:
        raise row.fault("day", N_("{value} could be day first or month first; write it like 2026-12-21"))
    if not days or max(days).year >= 2099:
        raise row.fault("day", N_("expected a date such as 2026-12-21, not {value}"))
    return calendar.next_business_day(days.pop())


def _security(edition: Catalogue, row: Row, product: Product, spot: Spot) -> ContractSetup:
    """A warrant's or certificate's name begins with its underlying, whose partition it trades in."""
    prices = {column: row.number(column) for column in ("price", "previous")}
    for column, price in prices.items():
        if price is not None and price < 0:
            raise row.fault(column, N_("expected a number above 0, not {value}"))
    name, segment, in_index = row.text("name")[:60], row.text("segment").upper(), row.code in edition.bist30
    if segment and segment not in get_args(Segment):
        raise row.fault("segment", N_("{value} is not one of: {choices}"), choices=", ".join(get_args(Segment)))
    derived = spot.group in DERIVED_GROUPS and name
    partition = partition_of(edition, name.upper() if derived else row.code)
    single = row.text("method").upper() == "TF" and spot.single_price
    return ContractSetup(
        row.code,
        prices["price"] or prices["previous"] or None,
        name=name or None,
        segment=cast(Segment, segment) if segment not in ("", spot.segment) else None,
        method="single_price" if single else None,
        partition=partition if partition != partition_of(edition, row.code) else None,
        bist30=_unless(_flag(row, "bist30"), usual=in_index),
        bist100=_unless(_flag(row, "bist100"), usual=in_index),
        short_sale=_unless(_flag(row, "short_sale"), usual=spot.short_sale) if spot.short_sale else None,
    )


def _flag(row: Row, column: str) -> bool | None:
    text = re.sub("(?<=[01])[.,]0+$", "", row.text(column))
    if text not in _FLAGS:
        raise row.fault(column, N_("{value} is not one of: {choices}"), choices="0, 1")
    return _FLAGS[text]


def _unless(flag: bool | None, *, usual: bool) -> bool | None:
    return None if flag == usual else flag
