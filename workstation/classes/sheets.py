"""A spreadsheet or CSV file as rows of text, in whichever way it was saved."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

import openpyxl

from workstation.i18n.language import N_, Language
from workstation.web.forms import one_line

LARGEST_FILE = 2_000_000
LARGEST_UNPACKED = 30_000_000
MOST_TEXT = 1_000_000  # characters in all the sheets together
MOST_ROWS = 2000  # that are not empty, on one sheet
MOST_COLUMNS = 60
EXCEL_ROWS = 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CODE_PAGES = ("Windows-1254", "IBM857", "MacTurkish")  # what Turkish Excel's three kinds of CSV are written in
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_NOT_A_LIST = N_("This is not an Excel workbook (.xlsx) or a CSV file. Save the list as one of those, or paste it.")
_TOO_FULL = N_("The file holds too much besides the list. Copy the list to a new workbook.")
_TOO_LONG = N_("The list has more than {count} rows. Keep only this class's students in it.")


class Unreadable(Exception):
    def __init__(self, text: str, **figures: object) -> None:
        super().__init__(text)
        self.figures = figures

    def worded(self, _: Language) -> str:
        return _(str(self), **self.figures)


class Row(NamedTuple):
    number: int  # in the file, from 1
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    """Empty rows are left out. `code_page` is set when the file did not say how its letters are written."""

    name: str
    rows: list[Row]
    code_page: str = ""


def read_file(data: bytes) -> list[Sheet]:
    """The sheets that have something on them. The kind of file is told from its content, not its name."""
    if len(data) > LARGEST_FILE:
        raise Unreadable(
            N_("The file is larger than {count} MB. Keep only the list in it."), count=LARGEST_FILE // 10**6
        )
    if data.startswith(_OLD_OFFICE):
        raise Unreadable(
            N_("This is an old Excel file (.xls), or one with a password. Save it as .xlsx with no password.")
        )
    if data.startswith(b"PK\x03\x04"):
        return _checked(_workbook(data))
    text, code_page = _decoded(data)
    if re.match(r"\s*(%PDF|\{\\rtf|<\?xml|<!doctype|<html|<table)", text, re.IGNORECASE):
        raise Unreadable(_NOT_A_LIST)
    return [sheet._replace(code_page=code_page) for sheet in read_text(text)]


def read_text(text: str) -> list[Sheet]:
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if len(re.findall(r"[\x00-\x08\x0e-\x1f]", text)) > max(2, len(text) // 50):
        raise Unreadable(_NOT_A_LIST)
    if declared := re.match(r'"?sep=(.)"?[;,\t ]*(?=[\r\n])', text, re.IGNORECASE):
        return _checked([Sheet("", _split(text[declared.end() :], declared[1]))])
    return _checked([Sheet("", _split(text, _separator(text)))])


def _checked(sheets: list[Sheet]) -> list[Sheet]:
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise Unreadable(N_("The list is empty."))
    if sum(len(cell) + 1 for sheet in filled for row in sheet.rows for cell in row.cells) > MOST_TEXT:
        raise Unreadable(_TOO_FULL)
    return filled


def _decoded(data: bytes) -> tuple[str, str]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 4:
        encoding = "UTF-16-LE" if data[1::2].count(0) > data[::2].count(0) else "UTF-16-BE"
    text = data.decode(encoding or "UTF-8", "replace")
    spoilt = text.count("\ufffd")
    if encoding or 2 * spoilt <= sum(not letter.isascii() for letter in text):
        return text, ""  # a row that a stray byte has spoilt is named later
    readings = [(data.decode(page, "replace"), page) for page in _CODE_PAGES]
    return max(readings, key=lambda reading: sum(map(reading[0].count, "çğıöşüÇĞİÖŞÜ")))


def _separator(text: str) -> str:
    """Commas also stand inside names and titles, so a tab or a semicolon wins if it is on half as many lines."""
    lines = re.sub(r'"[^"]*"', "", text).splitlines()
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    return next(mark for mark, count in counts.items() if 2 * count >= max(counts.values()))


def _split(text: str, separator: str) -> list[Row]:
    try:
        records = list(csv.reader(io.StringIO(f"{text}\n\n\n", newline=""), delimiter=separator, skipinitialspace=True))
    except (csv.Error, ValueError):
        raise Unreadable(_NOT_A_LIST) from None
    if records[-1]:
        raise Unreadable(N_("Row {row} opens a quotation mark that is never closed."), row=str(len(records)))
    return _rows(records)


def _rows(records: Iterable[list[str]]) -> list[Row]:
    numbered = (Row(n, [_tidy(cell) for cell in cells[:MOST_COLUMNS]]) for n, cells in enumerate(records, 1) if cells)
    rows = list(islice((row for row in numbered if any(row.cells)), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise Unreadable(_TOO_LONG, count=MOST_ROWS)
    return rows


def _tidy(cell: str) -> str:
    """Without invisible marks, and without the ="007" in which some programs keep a number's zeros."""
    text = one_line("".join(letter for letter in cell if unicodedata.category(letter) != "Cf"))
    return re.sub(r'^="([^"]*)"$', r"\1", text)


def _workbook(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names, size = archive.namelist(), sum(part.file_size for part in archive.infolist())
        if "content.xml" in names:
            raise Unreadable(N_("This is an OpenDocument file (.ods). Save it as .xlsx or CSV."))
        if "xl/workbook.xml" not in names:
            raise Unreadable(_NOT_A_LIST)
        if size > LARGEST_UNPACKED:
            raise Unreadable(_TOO_FULL)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [Sheet(sheet.title, _squared(_rows(_records(sheet)))) for sheet in shown]
    except Unreadable:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or cell reader, each with errors of its own
        raise Unreadable(N_("The workbook is damaged. Open it in Excel and save it again.")) from None


def _records(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for cells in islice(sheet.iter_rows(), EXCEL_ROWS):
        yield [_shown(cell) for cell in cells[:MOST_COLUMNS]]


def _shown(cell: Any) -> str:
    """A whole number as Excel shows it: with no fraction, and with the zeros that its format puts in front."""
    value = cell.value
    if isinstance(value, float) and value.is_integer() and abs(value) < 10**15:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)


def _squared(rows: list[Row]) -> list[Row]:
    width = max((n + 1 for row in rows for n, cell in enumerate(row.cells) if cell), default=0)
    return [Row(row.number, [row.cell(n) for n in range(width)]) for row in rows]
