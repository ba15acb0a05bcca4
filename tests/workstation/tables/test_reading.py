import io
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from workstation.tables.reading import Bounds, Row, Sheet, Unreadable, read_file, split_line

BOUNDS = Bounds(file=10**6, unpacked=10**7, text=10**6, rows=100, columns=60)


def xlsx(**cells):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = CALENDAR_MAC_1904
    book.active["A1"], book.active.sheet_state = "hidden", "hidden"
    book.active = book.create_sheet("Liste")
    for place, value in cells.items():
        book.active[place] = value
    book.save(file)
    return file.getvalue()


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    table = f'<office:spreadsheet><table:table table:name="Liste">{rows}</table:table></office:spreadsheet>'
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f"<office:body>{table}</office:body>"
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
    return file.getvalue()


def ods_row(*cells, times=1):
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def ods_cell(kind="", value="", times=1):
    key = {"string": "string-value", "float": "value", "date": "date-value"}.get(kind)
    holds = f'office:value-type="{kind}" office:{key}="{value}"' if kind else ""
    return f'<table:table-cell table:number-columns-repeated="{times}" {holds}/>'


ODS_CELLS = [("",), ("string", "Çağrı"), ("float", 2301), ("float", 8.25), ("date", "2026-12-21")]
WORKBOOKS = {
    "xlsx": xlsx(B2="Çağrı", C2=2301, D2=8.25, E2=date(2026, 12, 21)),
    "xls": Path(__file__).with_name("old.xls").read_bytes(),  # the same, with a hidden sheet and 1904 dates too
    "ods": ods(ods_row(ods_cell()) + ods_row(*(ods_cell(*cell) for cell in ODS_CELLS))),
}


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_each_kind_of_workbook_gives_the_cells_of_its_visible_sheets(kind):
    assert read_file(WORKBOOKS[kind], BOUNDS) == [Sheet("Liste", [Row(2, ["", "Çağrı", "2301", "8.25", "2026-12-21"])])]


def test_a_cell_in_the_far_corner_of_a_sheet_costs_little():
    assert read_file(xlsx(A1="a", XFD1048576="b"), BOUNDS) == [Sheet("Liste", [Row(1, ["a"])])]


@pytest.mark.slow
@pytest.mark.parametrize(("columns", "cause"), [(90, "much_text"), (16_000, "damaged")])
def test_a_small_file_that_stands_for_a_vast_sheet_is_refused(columns, cause):
    vast = ods(ods_row(ods_cell("float", 1, times=columns), times=10**6))
    with pytest.raises(Unreadable) as refusal:
        read_file(vast, BOUNDS)
    assert refusal.value.cause == cause


@pytest.mark.parametrize("kind", WORKBOOKS)
def test_a_workbook_that_was_cut_short_is_damaged(kind):
    with pytest.raises(Unreadable) as refusal:
        read_file(WORKBOOKS[kind][:600], BOUNDS)
    assert refusal.value.cause == "damaged"


@pytest.mark.parametrize(
    "line",
    [
        "F_GARAN1226 alış 10 8,25",
        "  F_GARAN1226   alış\u00a010  8,25 ",
        "F_GARAN1226 alış 10 8,25\t",
        "F_GARAN1226 alış 10 8,25;",
        "F_GARAN1226\talış\t10\t8,25\t\t",
        "\tF_GARAN1226\talış\t10\t8,25",
        "F_GARAN1226; alış; 10; 8,25;;",
        "\ufeffF_GARAN1226;alış;10;8,25",
        "F_GARAN1226, alış, 10, 8,25",
        'F_GARAN1226,alış,10,"8,25"',
        '"F_GARAN1226", "alış", "10", "8,25"',
    ],
)
def test_a_pasted_line_has_the_same_cells_however_they_are_parted(line):
    assert split_line(line) == ["F_GARAN1226", "alış", "10", "8,25"]


@pytest.mark.parametrize(
    ("line", "cells"),
    [
        ("F_GARAN1226,buy,10,8.25", ["F_GARAN1226", "buy", "10", "8.25"]),
        ("buy 10 8.25 GTD 31.12.2026", ["buy", "10", "8.25", "GTD", "31.12.2026"]),
        ("F_GARAN1226 alış 10 8,25 Kalanı iptal et", ["F_GARAN1226", "alış", "10", "8,25", "Kalanı iptal et"]),
        ("buy 10 8.25 good till date 2026-12-31", ["buy", "10", "8.25", "good till date", "2026-12-31"]),
        ("buy\t1 500\t13 902,00", ["buy", "1 500", "13 902,00"]),
        ("buy;10;;GTC", ["buy", "10", "", "GTC"]),
        (" \t; ;", []),
        ("", []),
    ],
)
def test_a_pasted_line_keeps_each_column_whole_and_in_its_place(line, cells):
    assert split_line(line) == cells
