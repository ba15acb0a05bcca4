"""Where the students begin on a sheet, and what each column holds: from its headings, or else from its content."""

import re
from collections.abc import Callable
from typing import NamedTuple

from workstation.classes.sheets import Row, Sheet
from workstation.i18n.language import N_, fold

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
        "any number": _NUMBER,
        "running": f"#|sn|sno|sira{_NUMBER}?|row",
        "who": f"({_WHO})(l[ae]r|s)?",
    }.items()
}


class Layout(NamedTuple):
    first: int  # the number of the first student's row
    roles: list[str]  # a key of ROLES for each column


def best_sheet(sheets: list[Sheet]) -> int:
    """The first that has a header, or else the longest."""
    headed = (n for n, sheet in enumerate(sheets) if header_of(sheet.rows))
    return next(headed, max(range(len(sheets)), key=lambda n: len(sheets[n].rows)))


def width(rows: list[Row]) -> int:
    return max(len(row.cells) for row in rows)


def header_of(rows: list[Row]) -> Row | None:
    """The row with the most headings. A bare "Student" may be someone's job, so alone it counts only at the top."""

    def strength(row: Row) -> int:
        kinds = [kind for kind in map(_heading, row.cells) if kind]
        named = {"full", "name", "surname"} & {*kinds} or ("who" in kinds and (len(kinds) > 1 or row is rows[0]))
        return 2 * len(kinds) - kinds.count("who") if named else 0

    best = max(rows[:HEADER_WITHIN], key=strength)
    return best if strength(best) else None


def find_layout(rows: list[Row]) -> Layout:
    if header := header_of(rows):
        return _by_headings(header, [row for row in rows if row.number > header.number], width(rows))
    return _by_content(rows)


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
    numbers += [n for n, kind in enumerate(kinds) if kind == "any number" and not _counts_rows(_values(body, n))]
    if numbers:
        roles[numbers[0]] = "number"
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


def _counts_rows(values: list[str]) -> bool:
    """1, 2, 3 and so on, even if a few rows have since been deleted or the list was sorted."""
    found = [int(match[1]) for value in values if (match := re.fullmatch(r"([1-9]\d{0,3})([.,]0*)?", value))]
    return 2 * len(found) > len(values) and max(found) <= 2 * len(found)
