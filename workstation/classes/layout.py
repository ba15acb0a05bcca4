"""Which rows of a sheet are students, and what each column holds: from its headings, or else from its content."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise, takewhile
from math import inf
from typing import NamedTuple

from workstation.i18n.language import N_, fold
from workstation.tables.reading import Row, Sheet

ROLES = {"name": N_("Name"), "surname": N_("Surname"), "number": N_("Student number"), "": N_("Not used")}
HEADER_WITHIN = 30  # rows that are not empty

_WHO = "ogrenci|katilimci|personel|kursiyer|aday|calisan|student|participant|candidate|employee|staff|trainee"
_GIVEN, _FAMILY = "(adi?|isim|ismi|name|firstname)", "(soyadi?|soyisim|soyismi|surname|lastname)"
_NUMBER = "(no|nr|nu|num|numara|numarasi|nosu|number|id)"
_HEADINGS = {
    kind: re.compile(pattern)
    for kind, pattern in {
        "full": f"(({_WHO})(n?[iu]n|s)?)?({_GIVEN}(ve|and)?{_FAMILY}|{_FAMILY}(ve|and)?{_GIVEN}|fullname|tamadi?)",
        "name": f"(({_WHO})(n?[iu]n|s)?)?({_GIVEN}|names|isimler|adlar|first|givennames?|forenames?|middlename)",
        "surname": f"(({_WHO})(n?[iu]n|s)?)?({_FAMILY}|familyname|last)",
        "number": f"({_WHO}|ogr|okul|kayit|registration|registry)(n?[iu]n)?{_NUMBER}|({_WHO})?sicili?{_NUMBER}?",
        "id": f"id{_NUMBER}|kimlik{_NUMBER}|sis(userid|kullanici(kimligi|id))",  # as Moodle and Canvas call it
        "any number": _NUMBER,
        "running": f"#|sn|sno|sira{_NUMBER}?|row",
        "who": f"({_WHO})(l[ae]r|s)?",
    }.items()
}
_SECTION = re.compile(r"\d{1,2}\. \D+")
_TOTAL = re.compile(r"(genel )?(toplam|total)\b[^a-z]*(ogrenci|kisi|katilimci|students?|people)?( sayisi)?[^a-z]*")
_COUNT = "sayisi|mevcudu|ortalama|ortalamasi|average|number of"
_REMARK = re.compile(
    rf"[a-z] ?:|\b({_COUNT}|toplam|total|mevcut|count|points|puan|puanlar)\b"
    r"|\b(ogretmeni|ogretim|ogr\. ?(gor|uyesi)|egitmen|sorumlusu|lecturer|instructor|imza|signature)\b"
    r"|^(ogretmen|teacher|trainer|prof|doc|dr|sayfa|page)\b"
)
_NOBODY = ("student, test", "test student", "ogrenci, test", "test ogrencisi")  # in Canvas


class Layout(NamedTuple):
    first: int  # the number of the first student's row
    roles: list[str]  # a key of ROLES for each column

    def text(self, row: Row, role: str) -> str:
        return " ".join(row.cell(n) for n, held in enumerate(self.roles) if held == role and row.cell(n))

    def name(self, row: Row) -> str:
        return f"{self.text(row, 'name')} {self.text(row, 'surname')}".strip()


def best_sheet(sheets: list[Sheet]) -> int:
    """The first that has a header, or else the longest."""
    headed = (n for n, sheet in enumerate(sheets) if header_of(sheet.rows))
    return next(headed, max(range(len(sheets)), key=lambda n: len(sheets[n].rows)))


def width(rows: list[Row]) -> int:
    return max(len(row.cells) for row in rows)


def header_of(rows: list[Row]) -> Row | None:
    """The row with the most headings. A bare "Student" may be someone's job, so alone it counts only at the top."""

    def strength(row: Row) -> int:
        kinds = [kind for kind in map(_heading, row.cells) if kind and "@" not in "".join(row.cells)]
        named = {"full", "name", "surname"} & {*kinds} or ("who" in kinds and (len(kinds) > 1 or row is rows[0]))
        return 2 * len(kinds) - kinds.count("who") if named else 0

    best = max(_first_section(rows[:HEADER_WITHIN]), key=strength)
    return best if strength(best) else None


def find_layout(rows: list[Row]) -> Layout:
    if header := header_of(rows):
        return _by_headings(header, [row for row in rows if row.number > header.number], width(rows))
    return _by_content(rows)


def student_rows(rows: list[Row], layout: Layout) -> set[int]:
    """The numbers of the rows that seem to be students, and not titles, totals, signatures or a later table."""
    body = [row for row in _first_table(rows) if row.number >= layout.first and not _is_blank_or_total(row, layout)]
    before_name = range(layout.roles.index("name") if "name" in layout.roles else 0)
    running = [n for n in before_name if _counts_rows(_values(body, n))]
    numbered = [row.number for row in body if _is_numbered(row, layout, running)]
    top, bottom = min(numbered, default=0), max(numbered, default=0)
    gaps = (row.number for above, row in pairwise(rows) if max(bottom, layout.first) <= above.number < row.number - 1)
    footer = next(gaps, inf)  # it begins after the first empty row below the numbered ones

    def is_student(row: Row) -> bool:
        filled = [cell for cell in row.cells if cell]
        remark = _REMARK.search(fold(filled[0])) or _REMARK.search(fold(layout.name(row)))
        if not numbered:  # a title such as "Dr." may then well be a student's
            return not (remark and (row.number >= footer or re.search(r":\s|:$|\s\d+$", " ".join(filled))))
        if top <= row.number <= bottom:
            return row.number in numbered or not remark or len(filled) > 2
        return bool(layout.name(row)) and not (remark or running or row.number >= footer)

    return {row.number for row in body if is_student(row)}


def _first_table(rows: list[Row]) -> list[Row]:
    """The rows down to the header of another table, without the repeats of their own header."""
    header, rows = header_of(rows), _first_section(rows)
    if header is None:
        return rows
    table = takewhile(lambda row: row.number <= header.number or not _is_other_header(row, header), rows)
    return [row for row in table if row.cells != header.cells]


def _is_numbered(row: Row, layout: Layout, running: list[int]) -> bool:
    """Whether it has a student number or a running number. The figure beside a total's label is neither."""
    first, name = fold(next(filter(None, row.cells))), fold(layout.name(row))
    if (_REMARK.search(first) and not any(map(str.isalpha, name))) or re.search(rf"\b({_COUNT})\b", name):
        return False
    has_number = re.fullmatch(r"[^\s:]*\d[^\s:]*", layout.text(row, "number"))
    return bool(has_number) or any(_like_a_number(row.cell(n)) for n in running)


def _is_blank_or_total(row: Row, layout: Layout) -> bool:
    """A blank row may have a running number and nothing else."""
    text = fold(" ".join(filter(None, row.cells)))
    blank = not (layout.name(row) or layout.text(row, "number") or any(map(str.isalpha, text)))
    return blank or bool(_TOTAL.fullmatch(text)) or fold(layout.name(row)) in _NOBODY


def _is_other_header(row: Row, header: Row) -> bool:
    kinds = [*map(_heading, row.cells)]
    named = {"full", "name", "surname"} & {*kinds} and sum(map(bool, kinds)) > 1
    return bool(named) and kinds != [*map(_heading, header.cells)]


def _first_section(rows: list[Row]) -> list[Row]:
    """A meeting's attendance report has sections, such as "2. Participants". This cuts it after the first of people."""
    titled = headed = False
    for n, row in enumerate(rows):
        if not any(row.cells[1:]) and _SECTION.fullmatch(row.cells[0]):
            if headed:
                return rows[:n]
            titled = True
        elif titled and not headed and any(row.cells[1:]):
            headed = bool({"full", "name"} & {*map(_heading, row.cells)})
    return rows


@lru_cache(maxsize=4096)
def _heading(cell: str) -> str:
    """A heading in two languages, such as "Adı / Name", is known by its first part."""
    for text in (cell, re.split(r"[/(]", cell)[0]):
        key = re.sub(r"[^a-z0-9#]", "", fold(text))
        if kind := next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(key)), ""):
            return kind
    return ""


def _by_headings(header: Row, body: list[Row], columns: int) -> Layout:
    kinds, roles = [_heading(header.cell(n)) for n in range(columns)], [""] * columns
    if "full" in kinds or not {"name", "surname"} & {*kinds}:
        roles[kinds.index("full" if "full" in kinds else "who")] = "name"
    else:
        roles = [kind if kind in ("name", "surname") else "" for kind in kinds]
    numbers = [n for n, kind in enumerate(kinds) if kind == "number"]
    numbers += [n for n, kind in enumerate(kinds) if kind == "id" and not _mostly(_values(body, n), _is_national_id)]
    numbers += [n for n, kind in enumerate(kinds) if kind == "any number" and not _counts_rows(_values(body, n))]
    if numbers := [n for n in numbers if not _mostly(_values(body, n), lambda text: "@" in text)]:
        roles[next((n for n in numbers if _values(body, n)), numbers[0])] = "number"
    return Layout(header.number + 1, roles)


def _by_content(rows: list[Row]) -> Layout:
    roles = [""] * width(rows)
    several = [row for row in rows if sum(map(bool, row.cells)) > 1]
    body = rows[rows.index(several[0]) :] if 2 * len(several) > len(rows) else rows  # what is above is a title
    columns = {n: values for n in range(len(roles)) if (values := _values(body, n))}
    texts = [n for n, values in columns.items() if _mostly(values, lambda text: not re.search(r"[\d@]", text))]
    name = texts[0] if texts else max(columns, key=lambda n: sum(map(str.isalpha, "".join(columns[n]))))
    roles[name] = "name"
    if texts[1:] and not _mostly(columns[name], lambda text: " " in text):
        roles[texts[1]] = "surname"
    for n, values in columns.items():
        if not roles[n] and _mostly(values, _like_a_number) and not _counts_rows(values):
            roles[n] = "number"
            break
    return Layout(body[0].number, roles)


def _values(rows: list[Row], column: int) -> list[str]:
    return [row.cell(column) for row in rows if row.cell(column)]


def _mostly(values: list[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(value)) for value in values) > len(values)


def _like_a_number(text: str) -> object:
    return re.fullmatch(r"[A-Za-z]{0,4}-?\d+([.,]0+)?", text)


def _is_national_id(text: str) -> bool:
    """A Turkish identity number, which must not be printed on a seat card. Its last digit checks the others."""
    return bool(re.fullmatch("[1-9][0-9]{10}", text)) and sum(map(int, text[:10])) % 10 == int(text[10])


def _counts_rows(values: list[str]) -> bool:
    """1, 2, 3 and so on, even if a few rows have since been deleted or the list was sorted."""
    found = [int(match[1]) for value in values if (match := re.fullmatch(r"([1-9]\d{0,3})([.,]0*)?", value))]
    return 2 * len(found) > len(values) and max(found) <= 2 * len(found)
