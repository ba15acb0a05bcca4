"""Tables as xlsx and CSV files, in which a spreadsheet program takes no text for a formula, number or date."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from workstation.i18n.language import Language, fold

Cell = str | int | Decimal | date | time | None
Table = list[list[Cell]]  # the first row is the heading
Rows = Iterable[list[Cell]]

_MEASURED = 500
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|oca|sub|nis|haz|tem|agu|eyl|eki|kas|ara"
_CONVERTED = re.compile(rf"true|false|dogru|yanlis|(?:{_MONTHS})[a-z]*\W*[0-9][0-9\W]*")
_UNCHANGED_NUMBER = re.compile("[1-9][0-9]{0,10}")  # Excel shows a longer one with an exponent


def to_xlsx(tables: Mapping[str, Rows]) -> bytes:
    """Rows are written as they come, so the first few decide the columns' widths."""
    book, file = Workbook(write_only=True), io.BytesIO()
    for title, table in tables.items():
        sheet, rows = book.create_sheet(title), iter(table)
        sheet.freeze_panes = "B2"
        first = list(islice(rows, _MEASURED))
        for column, values in enumerate(zip(*first, strict=True), 1):
            widest = max((len(str(value)) for value in values[1:]), default=0)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(widest + 2, 14), 60)
        for number, row in enumerate(chain(first, rows)):
            sheet.append([_cell(sheet, value, heading=not number) for value in row])
    book.save(file)
    return file.getvalue()


def _cell(sheet: Any, value: Cell, *, heading: bool) -> object:
    if isinstance(value, str | time):
        cell = WriteOnlyCell(sheet, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _printable(str(value))))
        cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
    elif isinstance(value, date):
        cell = WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
        cell.number_format = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "yyyy-mm-dd"
    else:
        return value
    if heading:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    return cell


def to_csv(table: Rows, excel: Language) -> bytes:
    return b"".join(csv_pieces(table, excel))


def csv_pieces(table: Rows, excel: Language) -> Iterator[bytes]:
    """Excel reads a CSV file by its own language's separator and decimal mark, and UTF-8 only after a mark."""

    def write(value: Cell) -> object:
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d %H:%M}"
        if isinstance(value, Decimal):
            return excel.typed(value)
        return _guarded(value) if isinstance(value, str) else value

    yield codecs.BOM_UTF8
    rows = iter(table)
    while piece := list(islice(rows, _MEASURED)):
        file = io.StringIO()
        csv.writer(file, delimiter=";" if excel.code == "tr" else ",").writerows(map(write, row) for row in piece)
        yield file.getvalue().encode()


@lru_cache(maxsize=4096)
def _guarded(text: str) -> str:
    """An apostrophe keeps it text. One also follows a separator, at which the other language's Excel would cut."""
    text = re.sub(r'([;,])(?=[\s"]*[-=+@])', r"\1'", _printable(text))
    plain = text[:1].isalpha() and not _CONVERTED.fullmatch(fold(text))
    return text if not text or plain or _UNCHANGED_NUMBER.fullmatch(text) else f"'{text}"


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
