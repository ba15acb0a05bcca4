"""From the bytes of a text file or an Excel workbook to rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from xml.etree import ElementTree

from engine.simulation.contracts import MOST_CONTRACTS
from engine.simulation.errors import N_, ScenarioError
from engine.simulation.reading import decode
from workstation.tables.master.columns import HEADER_WITHIN, find_header

LARGEST_FILE = 10 * 2**20
MOST_ROWS = 3 * MOST_CONTRACTS  # empty ones included
MOST_COLUMNS = 200

_LARGEST_PART = 20 * 2**20  # of a workbook, unpacked
_DAY_ZERO = date(1899, 12, 30)
_DATE_FORMATS = {str(number) for number in (*range(14, 18), 22)}
_BROKEN = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, LookupError, ValueError, EOFError, RuntimeError)


def read_rows(data: bytes) -> list[list[str]]:
    if len(data) > LARGEST_FILE:
        raise ScenarioError((), N_("the file is larger than {count} MB"), count=LARGEST_FILE // 2**20)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"PK")):
        try:
            rows = _bounded(_workbook_rows(data))
        except ScenarioError:
            raise
        except _BROKEN:
            raise ScenarioError((), N_("this workbook cannot be read; save it as CSV or as .xlsx")) from None
    else:
        rows = _text_rows(_text(data))
    if not any(map(any, rows)):
        raise ScenarioError((), N_("the file is empty"))
    if not find_header(rows) and not any(any(row[1:]) for row in rows):
        # Excel expected another separator, and so put each line in one cell.
        return _text_rows("\n".join(row[0] if row else "" for row in rows))
    return rows


def serial_date(number: int) -> date:
    """Excel counts days."""
    return _DAY_ZERO + timedelta(days=number)


def _text(data: bytes) -> str:
    """All that the exchange writes is ASCII, so a wrong guess at the code page changes nothing."""
    try:
        return decode(data)
    except ScenarioError:
        encoding = "utf-16-le" if data[1:2] == b"\0" else "utf-16-be" if data[:1] == b"\0" else "cp1254"
        return decode(data.decode(encoding, "replace").replace("\0", "\ufffd").encode())


def _text_rows(text: str) -> list[list[str]]:
    """The separator is the one that shows the header. If none does, the file may have one column."""
    top = "\n".join(text[:20_000].split("\n")[:HEADER_WITHIN])
    separator = next((one for one in ",;\t|" if find_header(_split(top, one))), None)
    return _split(text, separator or next((one for one in ";\t" if one in top and not _quoted(top)), ","))


def _quoted(top: str) -> bool:
    return top.startswith('"') and top.split("\n")[0].rstrip(",").endswith('"')


def _split(text: str, separator: str) -> list[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return _bounded(reader)
    except csv.Error:
        raise ScenarioError((), N_("a quotation mark before line {line} is not closed"), line=reader.line_num) from None


def _bounded(rows: Iterable[list[str]]) -> list[list[str]]:
    kept: list[list[str]] = []
    for row in rows:
        if len(kept) == MOST_ROWS:
            raise ScenarioError((), N_("the file has more than {count} rows"), count=MOST_ROWS)
        kept.append(row[:MOST_COLUMNS])
    return kept


def _workbook_rows(data: bytes) -> Iterator[list[str]]:
    """The first sheet. A number is written with a decimal point, and one that is shown as a date as an ISO date."""
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        sheets = [name for name in book.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)]
        sheet = _part(book, min(sheets, key=lambda name: (len(name), name)))
        shared = ["".join(item.itertext()) for item in _part(book, "xl/sharedStrings.xml")]
        dated = _date_styles(_part(book, "xl/styles.xml"))
    number = 0
    for row in sheet.iterfind("{*}sheetData/{*}row"):
        while (number := number + 1) < int(row.get("r", 0)):
            yield []
        cells, column = [""] * MOST_COLUMNS, -1
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")[:3]
            column = sum((ord(c) - 64) * 26**n for n, c in enumerate(letters[::-1])) - 1 if letters else column + 1
            text = "".join(part.text or "" for part in cell.iter() if part.tag.endswith(("}v", "}t")))
            if text and cell.get("t") == "s":
                text = shared[int(text)]
            elif text and cell.get("t", "n") == "n":
                is_date = cell.get("s") in dated and 0 < float(text) < 10**5
                text = str(serial_date(int(float(text)))) if is_date else f"{float(text):.15g}"
            if column < MOST_COLUMNS:
                cells[column] = text
        yield cells


def _part(book: zipfile.ZipFile, name: str) -> ElementTree.Element:
    if name not in book.namelist():
        return ElementTree.Element("missing")
    with book.open(name) as part:
        xml = part.read(_LARGEST_PART).decode("utf-8-sig")
    if "<!DOCTYPE" in xml:
        raise ValueError("a workbook declares no entities")
    return ElementTree.fromstring(xml)


def _date_styles(styles: ElementTree.Element) -> set[str]:
    formats = _DATE_FORMATS | {
        one.get("numFmtId", "")
        for one in styles.iterfind("{*}numFmts/{*}numFmt")
        if re.search("yy|mm|dd", one.get("formatCode", "").lower())
    }
    return {str(n) for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("numFmtId") in formats}
