"""Adding students from a file or from typed text: the preview, and the import of all of it or none.

The preview's form carries the sheets, so nothing is stored until the trainer confirms.
"""

from collections.abc import Callable

import msgspec
from django.contrib import messages
from django.contrib.auth.models import User
from django.core import signing
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.accounts import identity
from workstation.accounts.limits import LARGEST_CLASS
from workstation.accounts.models import Class, Person
from workstation.accounts.trainers import for_trainers
from workstation.classes.layout import ROLES, Layout, best_sheet, find_layout, header_of, width
from workstation.classes.pages import class_page
from workstation.classes.roster import Member, Roster, read_roster
from workstation.classes.sheets import LARGEST_FILE, Sheet, Unreadable, read_file, read_text
from workstation.i18n.language import N_, Language
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def add_students(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    """A typed list of plain names needs no preview."""
    _, found, form = language_of(request), identity.own_class(request, klass), request.POST
    if request.method != "POST":
        return redirect("class", klass)
    try:
        sheets = _sheets(request)
    except Unreadable as fault:
        return class_page(request, found, error=fault.worded(_))
    place = _number(form.get("sheet", ""), lambda n: n < len(sheets), best_sheet(sheets))
    rows = sheets[place].rows
    layout = _chosen_layout(form, width(rows)) or find_layout(rows)
    shown = f"{place} {layout.first} {','.join(layout.roles)}"
    plain = "sheets" not in form and "file" not in request.FILES and width(rows) == 1
    with transaction.atomic():
        get_object_or_404(Class.objects.select_for_update(), pk=klass)
        members = [Member(*fields) for fields in found.students.values_list(*Member._fields)]
        roster = read_roster(_, rows, layout, members)
        obstacle = _obstacle(_, layout, roster, len(members))
        confirmed = form.get("confirm") == shown  # a layout that was changed is previewed first
        if not obstacle and (confirmed or (plain and roster.skipped in ([], rows[:1]))):
            _enrol(found, roster)
            messages.success(request, _summary(_, roster))
            return redirect("class", klass)
    return page(
        request,
        "classes/preview.html",
        status=400 if obstacle else 200,
        klass=found,
        sheets=sheets,
        packed=signing.dumps(sheets, salt=__name__, compress=True),
        place=place,
        layout=layout,
        shown=shown,
        sample=header_of(rows) or next((line.row for line in roster.lines), rows[0]),
        roles=ROLES,
        roster=roster,
        obstacle=obstacle,
    )


def _sheets(request: HttpRequest) -> list[Sheet]:
    if upload := request.FILES.get("file"):
        return read_file(upload.read(LARGEST_FILE + 1))
    if "sheets" in request.POST:
        try:
            return msgspec.convert(signing.loads(request.POST["sheets"], salt=__name__), list[Sheet])
        except signing.BadSignature:
            raise Unreadable(N_("This preview is out of date. Choose the file again.")) from None
    if not request.POST.get("names", "").strip():
        raise Unreadable(N_("Choose a file, or type some names."))
    return read_text(request.POST["names"])


def _chosen_layout(form: QueryDict, columns: int) -> Layout | None:
    roles = form.getlist("role")
    if len(roles) != columns or not {*roles} <= ROLES.keys():
        return None
    return Layout(_number(form.get("first", ""), lambda n: n > 0, 1), roles)


def _number(text: str, fits: Callable[[int], bool], default: int) -> int:
    return int(text) if text.isdecimal() and len(text) < 8 and fits(int(text)) else default


def _obstacle(_: Language, layout: Layout, roster: Roster, size: int) -> str:
    if "name" not in layout.roles:
        return _("No column is read as the name. Choose one below.")
    if not roster.lines:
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
        Person(klass=klass, name=line.name, number=line.number, on_roster=True) for line in roster.new
    )
    for line in roster.lines:
        if member := line.member:
            name = member.name if member.on_roster else line.name
            Person.objects.filter(pk=member.pk).update(name=name, number=member.number or line.number, on_roster=True)


def _summary(_: Language, roster: Roster) -> str:
    if not roster.new:
        return _("Everyone on the list is in the class already.")
    return _.ngettext(
        "{count} student was added. Next, print the seat cards.",
        "{count} students were added. Next, print the seat cards.",
        len(roster.new),
    )
