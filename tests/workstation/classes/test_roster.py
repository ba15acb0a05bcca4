"""One list, saved in each of the ways in which people save it."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from workstation.classes.importing import ListForm
from workstation.classes.layout import best_sheet, find_layout, student_rows
from workstation.classes.roster import Enrolled, read_roster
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


def uploaded(data):
    return ListForm({}, {"file": SimpleUploadedFile("list", data.encode() if isinstance(data, str) else data)})


def roster(data, enrolled=()):
    sheets = uploaded(data).accepted["sheets"]
    rows = sheets[best_sheet(sheets)].rows
    layout = find_layout(rows)
    return read_roster(EN, rows, layout, student_rows(rows, layout), enrolled)


def people(data):
    found = roster(data)
    assert found.bad == []
    return [(line.name, line.number) for line in found.students]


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


def test_those_in_the_class_are_known_by_number_or_else_by_name():
    enrolled = [Enrolled(1, "Ece Ak", "7", True), Enrolled(2, "can er", "", False), Enrolled(3, "Su Ay", "9", True)]
    lines = roster("Sicil;Ad\n7;ECE AK\n70;Ece Ak\n8;Can Er\n9;Ali Öz", enrolled).students

    assert [line.enrolled and line.enrolled.pk for line in lines] == [1, None, 2, None]
    assert "number of Su Ay" in lines[3].problem


UNREADABLE = {
    "has a password": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
    "workbook is damaged": zipped("content.xml", "<x/>"),
    "Save the list as": zipped("word/document.xml", "<x/>"),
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
    with translation.override("en"):
        assert cause in uploaded(UNREADABLE[cause]).problems[0]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.binary(max_size=40) | st.lists(st.sampled_from([*'\n;,"1 \0İ', "Ad", "No", "Student", "sep="])).map("".join))
def test_any_file_gives_usable_names_or_a_reason(data):
    if not uploaded(data).problems:
        assert all(0 < len(line.name) <= 80 and line.name.isprintable() for line in roster(data).new)


TWO = [("Defne Korkut", "0240101"), ("Baran Işıklı", "0240103")]
NUMBERED = "S.No;Öğrenci No;Adı;Soyadı\n1;0240101;Defne;Korkut\n2;0240103;Baran;Işıklı\n"
PLAIN = "Öğrenci No;Adı Soyadı\n0240101;Defne Korkut\n0240103;Baran Işıklı\n"
LISTS = Path(__file__).with_name("lists")
CANVAS, MOODLE = ((LISTS / name).read_text("utf-8") for name in ("canvas.csv", "moodle-en.csv"))


@pytest.mark.parametrize(
    "text",
    [
        CANVAS,
        CANVAS.replace("    Points", ",,,,,Manual Posting\nPoints") + '"Student, Test",9,,x,FIN301,\n',
        CANVAS.replace("Points Possible", "Olası Puanlar").replace(
            "Student,ID,SIS User ID", "Öğrenci,Kimlik,SIS Kullanıcı Kimliği"
        ),
        MOODLE,
        *(
            MOODLE.replace('"First name","Last name","ID number"', f"Ad,Soyad,{number}")
            for number in ("Kimlik numarası", "ID numarası", "Kimlik No")
        ),
        NUMBERED + "Kız Öğrenci Sayısı : 1   Erkek Öğrenci Sayısı : 1;;;",
        NUMBERED + ";;Ahmet;Yılmaz\n;;Okul Müdürü;",
        NUMBERED + "Toplam Öğrenci;2",
        PLAIN + ";Öğretim Üyesi: Ahmet Yılmaz",
        PLAIN + "Dersin sorumlusu;Ahmet Yılmaz",
        PLAIN + ";Doç. Dr. Ahmet Yılmaz",
        PLAIN + ";\n;Ahmet Yılmaz",
        PLAIN + "2;Öğrenci sayısı",
        PLAIN + "Number of students;2",
        PLAIN + "\nAdı;Soyadı;Görevi\nAhmet;Yılmaz;Gözetmen",
        "".join(f'"{line}"\n' for line in PLAIN.splitlines()),
    ],
    ids=lambda text: text[-30:],
)
def test_an_export_gives_its_students_and_nobody_else(text):
    assert people(text) == TWO


def test_a_school_list_is_read_without_its_totals():
    assert people((LISTS / "e-okul.xlsx").read_bytes()) == [("DEFNE KORKUT", "311"), ("BARAN IŞIKLI", "340")]


def test_a_late_student_with_no_number_and_one_with_a_title_are_kept():
    assert people(f"{PLAIN}7;Dr. Su Öğretmen\n;Can Er")[2:] == [("Dr. Su Öğretmen", "7"), ("Can Er", "")]


def test_a_national_identity_number_is_not_taken_for_a_student_number():
    assert people("Ad Soyad;Kimlik No\nEce Ak;10000000146") == [("Ece Ak", "")]


@pytest.mark.parametrize(
    ("summary", "people_title", "name", "later"),
    [("Summary", "Participants", "Name", "In-Meeting Activities"), ("Özet", "Katılımcılar", "Ad", "Etkinlikler")],
)
def test_of_a_meetings_attendance_report_only_the_first_table_of_people_is_read(summary, people_title, name, later):
    report = (
        f"1. {summary}\nMeeting title\tVIOP\nAttended participants\t2\n\n2. {people_title}\n"
        f"{name}\tFirst Join\tEmail\tParticipant ID (UPN)\tRole\n"
        "Defne Korkut\t9:00\td@a.test\td@a.test\tAttendee\nBaran Işıklı\t9:01\tb@a.test\tb@a.test\tAttendee\n\n"
        f"3. {later}\n{name}\tJoin Time\tLeave Time\nDefne Korkut\t9:00\t9:30\nCan Er\t9:00\t9:01\n"
    )
    assert people(report.encode("utf-16")) == [("Defne Korkut", ""), ("Baran Işıklı", "")]
