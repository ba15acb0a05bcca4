"""A workbook, a CSV file or pasted text as rows of cells, in whichever way it was saved."""

import codecs
import csv
import io
import json
import re
import subprocess
import sys
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, islice
from typing import Literal, NamedTuple

from workstation.tables import workbooks

LONGEST_LINE = 1000
WORKBOOK_SECONDS = 120

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_CODE_PAGES = ("Windows-1254", "IBM857", "MacTurkish")  # what Turkish Excel's three kinds of CSV are written in
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Cause = Literal["large_file", "many_rows", "much_text", "no_table", "damaged", "open_quote", "empty"]


class Unreadable(Exception):
    """Each kind of upload has its own words for the cause. `line` is that of an open quotation mark."""

    def __init__(self, cause: Cause, line: int = 0) -> None:
        self.cause, self.line = cause, line


class Bounds(NamedTuple):
    file: int  # bytes
    unpacked: int  # bytes in a zipped workbook
    text: int  # characters in all the sheets together
    rows: int  # that are not empty, on one sheet
    columns: int  # any further ones are ignored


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


def read_file(data: bytes, bounds: Bounds) -> list[Sheet]:
    """The visible sheets that have something on them. The kind of file is told from its content, not its name."""
    if len(data) > bounds.file:
        raise Unreadable("large_file")
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return _checked(_workbook(data, bounds), bounds)
    text, code_page = _decoded(data)
    if re.match(r"\s*(%PDF|\{\\rtf|<\?xml|<!doctype|<html|<table)", text.lstrip("\ufeff"), re.IGNORECASE):
        raise Unreadable("no_table")
    return [sheet._replace(code_page=code_page) for sheet in read_text(text, bounds)]


def read_text(text: str, bounds: Bounds) -> list[Sheet]:
    text = re.sub(r"(?<!\r)\r+\n", "\n", text.lstrip("\ufeff").rstrip("\x1a\0"))
    if len(re.findall(r"[\x00-\x08\x0e-\x1f]", text)) > max(2, len(text) // 50):
        raise Unreadable("no_table")
    declared = re.match(r'"?sep=([^"\r\n])"?[;,\t ]*(?=[\r\n])', text, re.IGNORECASE)
    records = _records(text[declared.end() :], declared[1]) if declared else _records(text, _separator(text))
    return _checked([Sheet("", _rows(enumerate(records, 1), bounds))], bounds)


def split_again(sheet: Sheet, bounds: Bounds, has_header: Callable[[list[Row]], object]) -> Sheet:
    """Excel puts each line in one cell when it expects another separator. Splitting them shows the header."""
    if has_header(sheet.rows) or any(any(row.cells[1:]) for row in sheet.rows):
        return sheet
    separator = _separator("\n".join(row.cells[0] for row in sheet.rows))
    rows = _rows(((row.number, _split(row.cells[0], separator)) for row in sheet.rows), bounds)
    return sheet._replace(rows=rows) if rows and has_header(rows) else sheet


def separator_of_line(line: str) -> str:
    """For a line that stands alone. A comma between two digits is taken for a decimal mark."""
    line = line.strip().rstrip(";,")
    return next((mark for mark in "\t;|" if mark in line), "," if re.search(r"[^0-9],|,[^0-9]", line) else " ")


def split_line(line: str, separator: str = "") -> list[str]:
    """The cells of a typed or pasted line, without the empty ones at its end."""
    line = line[:LONGEST_LINE].replace("\ufeff", "")
    if not separator:
        line, separator = line.strip().rstrip(";,"), separator_of_line(line)
    if separator == " ":
        cells = _spaced(line)
    elif separator == "," and '"' not in line and re.search(r"[0-9],\s+[0-9]", line):
        cells = re.split(r"(?<![0-9]),|,(?![0-9])", line)  # a list with ", " keeps the comma of 8,25
    else:
        cells = _split(line, separator)
    return _without_empty_end([_tidy(cell) for cell in cells])


def _spaced(line: str) -> list[str]:
    """Words that follow the price stay together, as a validity's name may have several."""
    words = line.split()
    cells = words[:3]
    for has_digits, run in groupby(words[3:], lambda word: any(map(str.isdigit, word))):
        together = list(run)
        cells += together if has_digits else [" ".join(together)]
    return cells


def _split(line: str, separator: str) -> list[str]:
    return next(csv.reader([re.sub("[\r\n]", " ", line)], delimiter=separator, skipinitialspace=True))


def _without_empty_end(cells: list[str]) -> list[str]:
    return cells[: max((n for n, cell in enumerate(cells, 1) if cell), default=0)]


def _checked(sheets: list[Sheet], bounds: Bounds) -> list[Sheet]:
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise Unreadable("empty")
    if sum(len(cell) + 1 for sheet in filled for row in sheet.rows for cell in row.cells) > bounds.text:
        raise Unreadable("much_text")
    return filled


def _decoded(data: bytes) -> tuple[str, str]:
    """The text, and the code page if one had to be guessed."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data.count(0) > len(data) // 4:
        encoding = "UTF-16-LE" if data[1::2].count(0) > data[::2].count(0) else "UTF-16-BE"
    text = data.decode(encoding or "UTF-8", "replace")
    if encoding or 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")):
        return text, ""  # a row that a stray byte has spoilt is named later
    readings = [(data.decode(page, "replace"), page) for page in _CODE_PAGES]
    return max(readings, key=lambda reading: sum(map(reading[0].count, "çğıöşüÇĞİÖŞÜ")))


def _separator(text: str) -> str:
    """Commas also stand inside names and titles, so a tab or a semicolon wins if it is on half as many lines."""
    lines = re.sub(r'"[^"]*"', "", text[:200_000]).splitlines()
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    return next(mark for mark, count in counts.items() if 2 * count >= max(counts.values()))


def _records(text: str, separator: str) -> Iterator[list[str]]:
    """Empty lines are added at the end, so the last record has cells only if a quotation swallowed them."""
    count, cells = 0, list[str]()
    try:
        for cells in csv.reader(io.StringIO(f"{text}\n\n\n", newline=""), delimiter=separator, skipinitialspace=True):
            count += 1
            yield cells
    except (csv.Error, ValueError):  # a cell of over 128 KB
        raise Unreadable("open_quote", count + 1) from None
    if cells:
        raise Unreadable("open_quote", count)


def _rows(records: Iterable[tuple[int, list[str]]], bounds: Bounds) -> list[Row]:
    tidied = (Row(n, [_tidy(cell) for cell in cells[: bounds.columns]]) for n, cells in records if cells)
    rows = list(islice((row for row in tidied if any(row.cells)), bounds.rows + 1))
    if len(rows) > bounds.rows:
        raise Unreadable("many_rows")
    return rows


def _tidy(cell: str) -> str:
    """With single spaces and no invisible marks, and without the ="007" in which some programs keep zeros."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", "".join(c for c in cell if unicodedata.category(c) != "Cf"))
    cell = " ".join(cell.split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _workbook(data: bytes, bounds: Bounds) -> list[Sheet]:
    if data.startswith(_ZIP):
        _check_zip(data, bounds)
    command = [sys.executable, "-P", workbooks.__file__, str(bounds.columns), str(bounds.text)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=WORKBOOK_SECONDS)
    except subprocess.TimeoutExpired:
        raise Unreadable("much_text") from None
    if done.returncode:
        raise Unreadable("damaged" if done.returncode == workbooks.DAMAGED else "much_text")
    return [Sheet(name, _squared(_rows(records, bounds))) for name, records in json.loads(done.stdout).items()]


def _check_zip(data: bytes, bounds: Bounds) -> None:
    try:
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise Unreadable("damaged") from None
    if not any(part.filename == "content.xml" or part.filename.startswith("xl/") for part in parts):
        raise Unreadable("no_table")
    if sum(part.file_size for part in parts) > bounds.unpacked:
        raise Unreadable("much_text")


def _squared(rows: list[Row]) -> list[Row]:
    width = max((len(_without_empty_end(row.cells)) for row in rows), default=0)
    return [Row(row.number, [row.cell(n) for n in range(width)]) for row in rows]
