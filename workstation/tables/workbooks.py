"""A program that reads a workbook from standard input, and prints its visible sheets as JSON.

It runs in a process of its own, because a small workbook can ask for gigabytes or crash the library that reads it.
openpyxl reads .xlsx, as only it knows which zeros a cell's format puts in front. Calamine reads .xls and .ods.
"""

import io
import json
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from itertools import islice
from typing import Any

DAMAGED = 3  # the exit status; any other failure means that the workbook is too large
MOST_MEMORY = 2**30
LONGEST_CELL = 1000

Sheets = Iterator[tuple[str, Iterable[list[str]]]]


def _by_openpyxl(data: bytes, columns: int) -> Sheets:
    import openpyxl

    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
        if sheet.sheet_state == "visible":
            any_sheet: Any = sheet
            any_sheet.reset_dimensions()  # some programs state them wrongly
            yield sheet.title, ([_shown(c.value, c.number_format) for c in row[:columns]] for row in sheet.iter_rows())


def _by_calamine(data: bytes, columns: int) -> Sheets:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet in book.sheets_metadata:
        if sheet.visible == SheetVisibleEnum.Visible:
            rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            yield sheet.name, ([_shown(value) for value in row[:columns]] for row in rows)


def _shown(value: object, number_format: str | None = None) -> str:
    """A number has a decimal point and Excel's 15 digits, and a date is written like 2026-12-21."""
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    if type(value) in (int, float):
        digits = str(value) if isinstance(value, int) else f"{value:.15g}"
        return digits.zfill(len(number_format)) if number_format and re.fullmatch("0+", number_format) else digits
    return "" if value is None else str(value)[:LONGEST_CELL]


def _as_json(sheets: Sheets, most_text: int) -> str:
    """Each sheet's name and its rows that are not empty, as pairs of a row's number and its cells."""
    found: dict[str, list[tuple[int, list[str]]]] = {}
    for name, rows in sheets:
        for number, cells in enumerate(islice(rows, 2**20), 1):
            if any(cells):
                found.setdefault(name, []).append((number, cells))
                if (most_text := most_text - len(cells) - sum(map(len, cells))) < 0:
                    raise MemoryError
    return json.dumps(found)


def main(columns: int, most_text: int) -> int:
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    warnings.simplefilter("ignore")  # about styles and extensions, which are not read
    sys.modules["numpy"] = None  # type: ignore[assignment]  # openpyxl would load it, and it reserves much memory
    data, status = sys.stdin.buffer.read(), DAMAGED
    for reader in (_by_openpyxl, _by_calamine):
        try:
            if (text := _as_json(reader(data, columns), most_text)) != "{}" or reader is _by_calamine:
                print(text)
                return 0
        except MemoryError:
            return 1
        except BaseException as error:  # each layer has errors of its own, and a panic in Rust is no Exception
            status = 1 if "limit exceeded" in str(error) else DAMAGED
    return status


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
