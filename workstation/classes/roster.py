"""The students on a sheet, each one new to the class, in it already, or a row that must be put right."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable
from typing import NamedTuple

from workstation.accounts.limits import NAME_LENGTH, NUMBER_LENGTH
from workstation.classes.layout import Layout, header_of
from workstation.i18n.language import Language, fold
from workstation.tables.reading import Row

_SURNAME_FIRST = re.compile("([^,]+), ([^,]+)")


class Enrolled(NamedTuple):
    """Someone who is in the class."""

    pk: int
    name: str
    number: str
    on_roster: bool


class Listed(NamedTuple):
    """Someone on the list."""

    row: Row
    name: str
    number: str
    problem: str = ""
    enrolled: Enrolled | None = None


class Roster(NamedTuple):
    students: list[Listed]
    left_out: list[Row]

    @property
    def bad(self) -> list[Listed]:
        return [student for student in self.students if student.problem]

    @property
    def new(self) -> list[Listed]:
        return [student for student in self.students if not student.problem and student.enrolled is None]


def read_roster(
    _: Language, rows: list[Row], layout: Layout, ticked: Container[int], enrolled: Iterable[Enrolled] = ()
) -> Roster:
    header, matcher = header_of(rows), _Matcher(_, enrolled)
    roster = Roster([], [row for row in rows if row.number not in ticked])
    chosen = [row for row in rows if row.number in ticked]
    surnames_first = len(layout.roles) > 1 and all(_SURNAME_FIRST.fullmatch(layout.name(row)) for row in chosen)
    for row in chosen:
        name = re.sub(r"^\d{1,4}[.)] ", "", layout.name(row))
        name = _in_order(name) if surnames_first else name
        number = re.sub(r"^'?(\d+)([.,]00?)?$", r"\1", layout.text(row, "number"))
        problem = name_problem(_, name) or number_problem(_, number)
        if not problem and "surname" in layout.roles and " " not in name:
            problem = _("The first name or the surname is missing.")
        if header and any(row.cell(n) and not layout.roles[n] for n in range(len(header.cells), len(row.cells))):
            problem = _("The row has more cells than the header. A comma or a semicolon may have split a name.")
        student = Listed(row, name, number, problem)
        roster.students.append(student if problem else matcher.match(student))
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


class _Matcher:
    """Tells people apart. Two with one name are two people only if each has a number of their own."""

    def __init__(self, _: Language, enrolled: Iterable[Enrolled]) -> None:
        self._ = _
        self._enrolled_by_name: defaultdict[str, list[Enrolled]] = defaultdict(list)
        self._enrolled_by_number: defaultdict[str, list[Enrolled]] = defaultdict(list)
        for person in enrolled:
            name, number = _keys(person)
            self._enrolled_by_name[name].append(person)
            self._enrolled_by_number[number].append(person)
        self._listed_by_name: defaultdict[str, list[Listed]] = defaultdict(list)
        self._listed_by_number: dict[str, Listed] = {}

    def match(self, student: Listed) -> Listed:
        """The student with the person whom the class has already, if any, or with the clash that they have."""
        _, (name, number) = self._, _keys(student)
        earlier, namesakes = self._listed_by_name[name], self._enrolled_by_name[name]
        holders = self._enrolled_by_number[number] if number else []
        holder = next((person for person in holders if person in namesakes), None)
        if twin := self._listed_by_number.get(number):
            return student._replace(problem=_("Row {row} has the same number.", row=str(twin.row.number)))
        if twin := next((other for other in earlier if not (number and other.number)), None):
            problem = _(
                "Row {row} has the same name. If they are two people, give each a student number.",
                row=str(twin.row.number),
            )
            return student._replace(problem=problem)
        if holders and not holder:
            return student._replace(problem=_("In this class, that is the number of {name}.", name=holders[0].name))
        free = (person for person in namesakes if all(other.enrolled != person for other in earlier))
        student = student._replace(enrolled=holder or next((one for one in free if not (number and one.number)), None))
        earlier.append(student)
        if number:
            self._listed_by_number[number] = student
        return student


def _keys(person: Enrolled | Listed) -> tuple[str, str]:
    """A name and a number in the form in which they are compared. Excel drops a number's leading zeros."""
    return fold(_in_order(person.name)), re.sub("^0+(?=.)", "", fold(person.number))


def _in_order(name: str) -> str:
    parts = _SURNAME_FIRST.fullmatch(name)
    return f"{parts[2]} {parts[1]}" if parts else name
