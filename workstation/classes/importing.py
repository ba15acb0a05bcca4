"""Adding students from a file or from typed text: the preview, and the import of every ticked row or none.

The preview's form carries the sheets, so nothing is stored until the trainer confirms.
"""

from typing import Any

import msgspec
from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core import signing
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.accounts import identity
from workstation.accounts.limits import LARGEST_CLASS
from workstation.accounts.models import Class, Person
from workstation.accounts.trainers import for_trainers
from workstation.classes.layout import ROLES, Layout, best_sheet, find_layout, header_of, student_rows, width
from workstation.classes.pages import class_page
from workstation.classes.roster import Enrolled, Roster, read_roster
from workstation.i18n.language import N_, Language
from workstation.tables.reading import Bounds, Row, Sheet, Unreadable, read_file, read_text, split_again
from workstation.web.forms import Form, translate
from workstation.web.templates import language_of, page

BOUNDS = Bounds(file=2_000_000, unpacked=30_000_000, text=1_000_000, rows=2000, columns=60)

_FAULTS = {
    "large_file": N_("The file is larger than {size} MB. Keep only the list in it."),
    "many_rows": N_("The list has more than {count} rows. Keep only this class's students in it."),
    "much_text": N_("The file holds too much besides the list. Copy the list to a new workbook."),
    "no_table": N_("This is not an Excel workbook (.xlsx) or a CSV file. Save the list as one of those, or paste it."),
    "damaged": N_("The workbook is damaged, or has a password. Open it in Excel and save it again with no password."),
    "open_quote": N_("Row {row} opens a quotation mark that is never closed."),
    "empty": N_("The list is empty."),
}


class ListForm(Form):
    """The list: an upload, the sheets that a preview carries, or typed text. It is cleaned to `sheets`."""

    file = forms.Field(required=False, widget=forms.FileInput)
    sheets = forms.Field(required=False)
    names = forms.Field(required=False)

    def clean(self) -> dict[str, Any]:
        upload, carried, names = (self.cleaned_data[name] for name in ("file", "sheets", "names"))
        try:
            if upload:
                sheets = read_file(upload.read(BOUNDS.file + 1), BOUNDS)
            elif carried:
                sheets = msgspec.convert(signing.loads(carried, salt=__name__), list[Sheet])
            elif names and names.strip():
                sheets = read_text(names, BOUNDS)
            else:
                raise ValidationError(translate(N_("Choose a file, or type some names.")))
        except signing.BadSignature:
            raise ValidationError(translate(N_("This preview is out of date. Choose the file again."))) from None
        except Unreadable as fault:
            figures = {"size": BOUNDS.file // 10**6, "count": BOUNDS.rows, "row": str(fault.line)}
            raise ValidationError(translate(_FAULTS[fault.cause], **figures)) from None
        return {"sheets": [split_again(sheet, BOUNDS, header_of) for sheet in sheets], "typed": not (upload or carried)}


class PreviewForm(Form):
    """What the trainer chose in the preview. Whatever is missing or invalid is left to the reader's own guess."""

    sheet = forms.IntegerField(min_value=0)
    first = forms.IntegerField(min_value=1, max_value=9_999_999)
    role = forms.MultipleChoiceField(choices=ROLES)
    ticked = forms.Field(widget=forms.MultipleHiddenInput)
    suggested = forms.CharField()  # the rows that the last preview would have ticked by itself
    confirm = forms.CharField()

    def place(self, sheets: list[Sheet]) -> int:
        place: int = self.accepted.get("sheet", len(sheets))
        return place if place < len(sheets) else best_sheet(sheets)

    def layout(self, rows: list[Row]) -> Layout:
        roles = self.accepted.get("role", [])
        return Layout(self.accepted.get("first", 1), roles) if len(roles) == width(rows) else find_layout(rows)

    def chosen(self, rows: list[Row], suggested: set[int]) -> set[int]:
        """A tick that the trainer has changed stays changed when the columns are read again."""
        ticked = {*self.accepted.get("ticked", ())}
        changed = ticked ^ {*self.accepted.get("suggested", "").split()}
        return {n for n, _cells in rows if (str(n) in ticked if str(n) in changed else n in suggested)}


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def add_students(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    """A typed list of plain names needs no preview."""
    _, found = language_of(request), identity.own_class(request, klass)
    form, preview = ListForm.of(request), PreviewForm.of(request)
    if not form.is_bound:
        return redirect("class", klass)
    if not form.is_valid():
        return class_page(request, found, form.problems[0], typed_names=form["names"].value())
    sheets = form.cleaned_data["sheets"]
    place = preview.place(sheets)
    rows = sheets[place].rows
    layout = preview.layout(rows)
    suggested = student_rows(rows, layout)
    shown = f"{place} {layout.first} {','.join(layout.roles)}"
    with transaction.atomic():
        get_object_or_404(Class.objects.select_for_update(), pk=klass)
        enrolled = [Enrolled(*fields) for fields in found.students.values_list(*Enrolled._fields)]
        roster = read_roster(_, rows, layout, preview.chosen(rows, suggested), enrolled)
        obstacle = _obstacle(_, layout, roster, len(enrolled))
        confirmed = preview.accepted.get("confirm") == shown  # a layout that was changed is previewed first
        plain = form.cleaned_data["typed"] and width(rows) == 1 and roster.left_out in ([], rows[:1])
        if not obstacle and (confirmed or plain):
            _enrol(found, roster)
            messages.success(request, _summary(_, roster))
            return redirect("class", klass)
    return page(
        request,
        "classes/preview.html",
        status=400 if obstacle and "HX-Request" not in request.headers else 200,
        klass=found,
        typed_names=form["names"].value(),
        sheets=sheets,
        packed=signing.dumps(sheets, salt=__name__, compress=True),
        place=place,
        layout=layout,
        shown=shown,
        suggested=suggested,
        sample=header_of(rows) or next((student.row for student in roster.students), rows[0]),
        roles=ROLES,
        roster=roster,
        by_row={student.row.number: student for student in roster.students},
        obstacle=obstacle,
    )


def _obstacle(_: Language, layout: Layout, roster: Roster, size: int) -> str:
    if "name" not in layout.roles:
        return _("No column is read as the name. Choose one below.")
    if not roster.students:
        return _("No student was found. Check the columns and the first row below.")
    if roster.bad:
        return _.ngettext(
            "Nobody is added until {count} row is put right.",
            "Nobody is added until {count} rows are put right.",
            len(roster.bad),
        )
    if size + len(roster.new) > LARGEST_CLASS:
        return _("A class holds at most {count} students. Split the list into several classes.", count=LARGEST_CLASS)
    return ""


def _enrol(klass: Class, roster: Roster) -> None:
    Person.objects.bulk_create(
        Person(klass=klass, name=student.name, number=student.number, on_roster=True) for student in roster.new
    )
    for student in roster.students:
        if known := student.enrolled:
            name = known.name if known.on_roster else student.name
            number = max(known.number, student.number, key=len)  # the one that has kept its leading zeros
            Person.objects.filter(pk=known.pk).update(name=name, number=number, on_roster=True)


def _summary(_: Language, roster: Roster) -> str:
    if not roster.new:
        return _("Everyone on the list is in the class already.")
    return _.ngettext(
        "{count} student was added. Next, print the seat cards.",
        "{count} students were added. Next, print the seat cards.",
        len(roster.new),
    )
