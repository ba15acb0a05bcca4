"""A file's rows under their headings, with each cell read as what its column holds."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from engine.simulation.contracts import MOST_CONTRACTS
from engine.simulation.errors import N_, ScenarioError
from workstation.tables.master import cells
from workstation.tables.master.columns import REQUIRED, Layout, find_header, no_header

Bands = tuple[tuple[Decimal, Decimal], ...]

_TICK_BAND = re.compile(r"(?P<value>[0-9.,]+):(?P<start>[0-9.,]+)-[0-9.,]+")
_QUANTITY_BAND = re.compile(r"(?P<start>[0-9.,]+)-[0-9.,]+:(?P<value>[0-9]+)")


class Row:
    """A fault in a cell is raised as a `ScenarioError` that names its row and column."""

    def __init__(self, table: "MasterTable", index: int, texts: dict[str, str]) -> None:
        self._table, self.index, self._texts = table, index, texts
        self.code = texts["code"].upper()

    def text(self, column: str) -> str:
        return self._texts.get(column, "")

    def fault(self, column: str, problem: str, **figures: object) -> ScenarioError:
        place = ("rows", self.index, self._table.headings.get(column, self._table.layout.headings[column][1]))
        shown = "".join(letter if letter.isprintable() else "\ufffd" for letter in self.text(column)[:40])
        return ScenarioError(place, problem, value=f'"{shown}"', **figures)

    def number(self, column: str) -> Decimal | None:
        return self._number(column, text) if (text := self.text(column)) else None

    def bands(self, column: str) -> Bands | None:
        """Ticks or largest orders: one number, or a list of price ranges with a number each."""
        key, known = (column, self.text(column)), self._table.bands
        if key not in known:
            known[key] = self._bands(*key)
        return known[key]

    def _bands(self, column: str, text: str) -> Bands | None:
        if ":" not in text or cells.looks_like_a_date(text):
            return ((Decimal(0), self._number(column, text)),) if text else None
        pattern, bands = _TICK_BAND if column == "tick" else _QUANTITY_BAND, list[tuple[Decimal, Decimal]]()
        for band in text.replace(" ", "").strip("&").split("&"):
            if (parts := pattern.fullmatch(band)) is None:
                raise self.fault(column, N_("{value} is not a list of price ranges as the exchange writes it"))
            start = self._number(column, parts["start"]) if bands else Decimal(0)
            bands.append((start, self._number(column, parts["value"])))
        return tuple(bands)

    def day(self, column: str, expected: date) -> date:
        """Where day and month could be swapped, only the date that the code leads one to expect is taken."""
        found = cells.dates(self.text(column))
        if not self.text(column) or expected in found:
            return expected
        if not found:
            raise self.fault(column, N_("expected a date such as 2026-12-21, not {value}"))
        if len(found) > 1:
            raise self.fault(column, N_("{value} could be day first or month first; write it like 2026-12-21"))
        return min(found)

    def _number(self, column: str, text: str) -> Decimal:
        found = cells.numbers(text)
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        if found and self._table.mark:
            return found[self._table.mark]
        if found:
            raise self.fault(column, N_("{value} could have decimals or thousands, and the file does not show which"))
        if cells.looks_like_a_date(text):
            raise self.fault(column, N_("Excel has turned this number into the date {value}; use the original file"))
        raise self.fault(column, N_("expected a number with at most 6 decimals, not {value}"))


class MasterTable:
    def __init__(self, grid: Sequence[Sequence[str]]) -> None:
        if (found := find_header(grid)) is None:
            raise no_header()
        top, self.layout = found
        header = grid[top]
        self._places = _places(self.layout, header, top)
        self.headings = {column: header[place][:80] for column, place in self._places.items()}
        self.bands: dict[tuple[str, str], Bands | None] = {}  # thousands of rows share a few texts
        self.rows: list[Row] = []
        self.faults: list[ScenarioError] = []
        for index in range(top + 1, len(grid)):
            self._add(index, grid[index], len(header))
        if len(self.rows) > MOST_CONTRACTS:
            raise ScenarioError((), N_("the file has more than {count} rows"), count=MOST_CONTRACTS)
        marks = self._marks(*self.layout.figures) or self._marks("tick")
        self.mark = marks.pop() if len(marks) == 1 else None

    def _add(self, index: int, row: Sequence[str], width: int) -> None:
        texts = {
            column: row[place][:400].removeprefix("'") for column, place in self._places.items() if place < len(row)
        }
        code = texts.get("code", "")
        if not any(texts.values()) or ("_" not in code[:3] and self.layout.column_of(code) == "code"):
            return
        needed = max(place for column, place in self._places.items() if column not in self.layout.optional) + 1
        if len(row) < needed or any(row[width:]):
            problem = N_("it has {count} cells, and the header has {width}")
            self.faults.append(ScenarioError(("rows", index), problem, count=len(row), width=width))
        else:
            self.rows.append(Row(self, index, texts))

    def _marks(self, *columns: str) -> set[str]:
        return cells.decimal_marks({row.text(column) for row in self.rows for column in columns})


def _places(layout: Layout, header: Sequence[str], top: int) -> dict[str, int]:
    places: dict[str, int] = {}
    for place, heading in enumerate(header):
        if (column := layout.column_of(heading)) and places.setdefault(column, place) != place:
            raise ScenarioError(("rows", top), N_('"{name}" is used twice'), name=heading[:80])
    for column in REQUIRED:
        if column not in places:
            problem = N_('no column is headed "{turkish}" or "{english}"')
            turkish, english = layout.headings[column]
            raise ScenarioError(("rows", top), problem, turkish=turkish, english=english)
    return places
