"""The students on a sheet, each one new to the class, in it already, or a row that must be put right."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from workstation.accounts.limits import NAME_LENGTH, NUMBER_LENGTH
from workstation.classes.layout import Layout, header_of
from workstation.classes.sheets import Row
from workstation.i18n.language import Language, fold

_TOTAL = re.compile(r"(genel )?(toplam|total)\b[^a-z]*(ogrenci|kisi|katilimci|students?|people)?( sayisi)?[^a-z]*")


class Member(NamedTuple):
    """Someone who is in the class."""

    pk: int
    name: str
    number: str
    on_roster: bool


class Line(NamedTuple):
    row: Row
    name: str
    number: str
    problem: str = ""
    member: Member | None = None


class Roster(NamedTuple):
    lines: list[Line]
    skipped: list[Row]  # titles, headers and totals

    @property
    def bad(self) -> list[Line]:
        return [line for line in self.lines if line.problem]

    @property
    def new(self) -> list[Line]:
        return [line for line in self.lines if not line.problem and line.member is None]


def read_roster(_: Language, rows: list[Row], layout: Layout, members: Iterable[Member] = ()) -> Roster:
    header, roster, register = header_of(rows), Roster([], []), Register(_, members)
    for row in rows:
        given, family, number = (_joined(row, layout, role) for role in ("name", "surname", "number"))
        if row.number < layout.first or _holds_nobody(row, header, given + family + number):
            roster.skipped.append(row)
            continue
        name = re.sub(r"^\d{1,4}[.)] ", "", f"{given} {family}".strip())
        number = re.sub(r"^'?(\d+)([.,]00?)?$", r"\1", number)
        problem = name_problem(_, name) or number_problem(_, number)
        if not problem and "surname" in layout.roles and " " not in name:
            problem = _("The first name or the surname is missing.")
        if header and any(row.cell(n) and not layout.roles[n] for n in range(len(header.cells), len(row.cells))):
            problem = _("The row has more cells than the header. A comma or a semicolon may have split a name.")
        line = Line(row, name, number, problem)
        roster.lines.append(line if problem else register.place(line))
    return roster


def name_problem(_: Language, name: str) -> str:
    if not name:
        return _("The name is missing.")
    if len(name) > NAME_LENGTH:
        return _("The name is longer than {count} characters.", count=NAME_LENGTH)
    if re.search(r"\ufffd|\?\w|[a-z]\?|[ÃÄÅ][\x80-\xbfŸžœ‡–]", name):
        return _("Some letters of the name were lost when the file was saved. Save it as .xlsx or as CSV UTF-8.")
    if not name.isprintable() or not any(map(str.isalpha, name)) or re.fullmatch(r"#[A-ZĞŞİ/0]+[!?]?", name):
        return _("“{name}” is not a name.", name=name)
    return ""


def number_problem(_: Language, number: str) -> str:
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", number, re.IGNORECASE):
        return _("Excel has shortened the number to {number}. Format its column as text.", number=number)
    if len(number) > NUMBER_LENGTH or not number.isprintable():
        return _("A student number has at most {count} letters and digits.", count=NUMBER_LENGTH)
    return ""


class Register:
    """Tells people apart. Two with one name are two people only if each has a number of their own."""

    def __init__(self, _: Language, members: Iterable[Member]) -> None:
        self._ = _
        self._members: defaultdict[str, list[Member]] = defaultdict(list)
        self._holders: dict[str, Member] = {}
        for member in members:
            self._members[fold(member.name)].append(member)
            self._holders[fold(member.number)] = member
        self._lines: defaultdict[str, list[Line]] = defaultdict(list)
        self._numbered: dict[str, Line] = {}

    def place(self, line: Line) -> Line:
        """The line with the member whom it names, or with the clash that it has."""
        _, name, number = self._, fold(line.name), fold(line.number)
        holder = self._holders.get(number) if number else None
        earlier = self._lines[name]
        if number in self._numbered:
            return line._replace(
                problem=_("Row {row} has the same number.", row=str(self._numbered[number].row.number))
            )
        if twin := next((other for other in earlier if not (number and other.number)), None):
            problem = _(
                "Row {row} has the same name. If they are two people, give each a student number.",
                row=str(twin.row.number),
            )
            return line._replace(problem=problem)
        if holder and fold(holder.name) != name:
            return line._replace(problem=_("In this class, that is the number of {name}.", name=holder.name))
        free = (member for member in self._members[name] if all(other.member != member for other in earlier))
        line = line._replace(member=holder or next((m for m in free if not (number and m.number)), None))
        earlier.append(line)
        if number:
            self._numbered[number] = line
        return line


def _joined(row: Row, layout: Layout, role: str) -> str:
    return " ".join(row.cell(n) for n, held in enumerate(layout.roles) if held == role and row.cell(n))


def _holds_nobody(row: Row, header: Row | None, used: str) -> bool:
    """The header once more, a total, or a row that was numbered and never filled in."""
    text = fold(" ".join(filter(None, row.cells)))
    repeated = header is not None and row.cells == header.cells
    return repeated or bool(_TOTAL.fullmatch(text)) or (not used and not any(map(str.isalpha, text)))
