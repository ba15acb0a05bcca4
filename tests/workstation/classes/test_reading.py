"""One list, saved in each of the ways in which people save it."""

import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workstation.classes.layout import best_sheet, find_layout
from workstation.classes.roster import Member, read_roster
from workstation.classes.sheets import Unreadable, read_file
from workstation.i18n.language import language

EN = language("en")
PEOPLE = [("2301", "Ayşe Nur", "Işık"), ("2302", "Çağrı", "Öztürk"), ("2303", "İlker", "Güneş")]
EXPECTED = [(f"{first} {last}", number) for number, first, last in PEOPLE]
HEADERS = [
    ("Öğrenci No", "Adı", "Soyadı"),
    ("SİCİL NO", "AD", "SOYAD"),
    ("NUMARA", "İSİM", "SOYİSİM"),
    ("no", "name", "surname"),
    ("Student ID", "First Name", "Last name:"),
    ("Öğr. No", "Öğrencinin Adı / Name", "Soyadı (Surname)"),
    None,
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1254", "cp857", "mac-turkish"]


def roster(data, members=()):
    sheets = read_file(data.encode() if isinstance(data, str) else data)
    rows = sheets[best_sheet(sheets)].rows
    return read_roster(EN, rows, find_layout(rows), members)


def people(data):
    found = roster(data)
    assert found.bad == []
    return [(line.name, line.number) for line in found.lines]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def zipped(name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from(HEADERS),
    st.sampled_from(ENCODINGS),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sets(st.sampled_from(["title", "declared", "running", "gaps", "floats", "quotes"])),
)
def test_a_csv_file_gives_the_same_people_however_it_was_saved(header, encoding, separator, end, habits):
    rows = [[number + ".0" * ("floats" in habits), *names] for number, *names in PEOPLE]
    if "running" in habits:
        rows = [[str(n), *row] for n, row in enumerate(rows, 1)]
    if header:
        rows.insert(0, ["No"] * ("running" in habits) + list(header))
    if "gaps" in habits:
        rows = [line for row in rows for line in (["", *row, ""], ["", ""], [])]
    if "title" in habits:
        rows.insert(0, ["Güz dönemi sınıf listesi"])
    lines = [separator.join(f'"{cell}"' if "quotes" in habits else cell for cell in row) for row in rows]
    text = end.join([f"sep={separator}"] * ("declared" in habits) + lines)

    assert people(text.encode(encoding)) == EXPECTED


@pytest.mark.parametrize("heading", ["Ad Soyad", "ADI SOYADI", "Adı-Soyadı", "İsim", "Full name", "Katılımcı"])
def test_one_column_may_hold_the_whole_name(heading):
    assert people(f"Sıra No;{heading};E-posta\n1;Ayşe Işık;a@b.test\nToplam: 1") == [("Ayşe Işık", "")]


def test_a_workbook_is_read_from_the_sheet_with_the_list_and_numbers_look_as_they_did():
    book = openpyxl.Workbook()
    book.active.append(["Notes for the trainer"])
    sheet = book.create_sheet("Liste")
    for row in (["Kurs listesi"], [], [None, "No", "Sicil No", "Ad Soyad"], [None, 1, 2301.0, "Ece Ak"]):
        sheet.append(row)
    sheet.append([None, 2, 42, "Can\u00a0Er\u200b"])
    sheet.append([None, 3])
    sheet["C5"].number_format = "00000"

    assert people(saved(book)) == [("Ece Ak", "2301"), ("Can Er", "00042")]


def test_each_bad_row_is_named_by_its_number_in_the_file():
    text = "Liste\n\nSicil;Ad Soyad\n7;Ece Ak\n8;\n7;Can Er\n;ECE AK\n2,02E+11;Su Ay\n9;Ay?e\n10;#N/A\n11;Ak;Ali\n"
    problems = {line.row.number: line.problem for line in roster(text).bad}

    causes = ["missing", "Row 4 has the same number", "Row 4 has the same name", "shortened", "lost", "not a", "more"]
    assert list(problems) == list(range(5, 12))
    assert [cause for cause, problem in zip(causes, problems.values(), strict=True) if cause not in problem] == []


def test_a_stray_byte_spoils_only_its_own_row():
    found = roster("Ad\nÇağrı Öz\nŞule".encode() + b"\xff\n")

    assert [line.name for line in found.new] == ["Çağrı Öz"]
    assert [line.row.number for line in found.bad] == [3]


def test_members_are_known_by_number_or_else_by_name():
    members = [Member(1, "Ece Ak", "7", True), Member(2, "can er", "", False), Member(3, "Su Ay", "9", True)]
    lines = roster("Sicil;Ad\n7;ECE AK\n70;Ece Ak\n8;Can Er\n9;Ali Öz", members).lines

    assert [line.member and line.member.pk for line in lines] == [1, None, 2, None]
    assert "number of Su Ay" in lines[3].problem


UNREADABLE = {
    "old Excel file": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
    "OpenDocument": zipped("content.xml", "<x/>"),
    "not an Excel workbook": b"%PDF-1.7 text",
    "or a CSV file": b"\x89PNG\r\n\x1a\n" + bytes(range(256)),
    "damaged": zipped("xl/workbook.xml", "<"),
    "too much": zipped("xl/workbook.xml", bytes(30_000_001)),
    "larger than 2 MB": b"a" * 2_000_001,
    "more than 2,000 rows": b"a\n" * 2001,
    "Row 2 opens a quotation": b'Ad\n"Ece Ak\nCan Er\n',
    "empty": b" ;;\n",
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(cause):
    with pytest.raises(Unreadable) as refusal:
        read_file(UNREADABLE[cause])

    assert cause in refusal.value.worded(EN)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.binary(max_size=40) | st.lists(st.sampled_from([*'\n;,"1 \0İ', "Ad", "No", "Student", "sep="])).map("".join))
def test_any_file_gives_usable_names_or_a_reason(data):
    try:
        found = roster(data)
    except Unreadable as refusal:
        assert refusal.worded(EN)
    else:
        assert all(0 < len(line.name) <= 80 and line.name.isprintable() for line in found.new)
