"""Tables as xlsx and CSV files, in which a spreadsheet program takes no text for a formula, number or date."""

import csv
import io
import re
from datetime import datetime
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from workstation.words.language import Language, fold

Cell = str | int | Decimal | datetime | None
Table = list[list[Cell]]  # the first row is the heading

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|oca|sub|nis|haz|tem|agu|eyl|eki|kas|ara"
_CONVERTED = re.compile(rf"true|false|dogru|yanlis|(?:{_MONTHS})[a-z]*\W*[0-9][0-9\W]*")
_UNCHANGED_NUMBER = re.compile("[1-9][0-9]{0,10}")  # Excel shows a longer one with an exponent


def to_xlsx(tables: dict[str, Table]) -> bytes:
    book, file = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    for title, table in tables.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for column, values in enumerate(zip(*table, strict=True), 1):
            widest = max((len(str(value)) for value in values[1:]), default=0)
            sheet.column_dimensions[get_column_letter(column)].width = min(max(widest + 2, 14), 60)
            for row, value in enumerate(values, 1):
                if isinstance(value, str):
                    cell = sheet.cell(row, column, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _printable(value)))
                    cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
                elif isinstance(value, datetime):
                    sheet.cell(row, column, value).number_format = "yyyy-mm-dd hh:mm"
                else:
                    sheet.cell(row, column, value)
            heading = sheet.cell(1, column)
            heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    book.save(file)
    return file.getvalue()


def to_csv(table: Table, excel: Language) -> bytes:
    """Excel reads a CSV file by its own language's separator and decimal mark, and UTF-8 only after a mark."""

    def write(value: Cell) -> object:
        if isinstance(value, datetime):
            return f"{value:%Y-%m-%d %H:%M}"
        if isinstance(value, Decimal):
            return excel.typed(value)
        return _guarded(value) if isinstance(value, str) else value

    file = io.StringIO()
    csv.writer(file, delimiter=";" if excel.code == "tr" else ",").writerows(map(write, row) for row in table)
    return file.getvalue().encode("utf-8-sig")


def _guarded(text: str) -> str:
    """An apostrophe keeps it text. One also follows a separator, at which the other language's Excel would cut."""
    text = re.sub(r'([;,])(?=[\s"]*[-=+@])', r"\1'", _printable(text))
    plain = text[:1].isalpha() and not _CONVERTED.fullmatch(fold(text))
    return text if not text or plain or _UNCHANGED_NUMBER.fullmatch(text) else f"'{text}"


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
