"""One student of a class: their name, their seat card, and their data."""

import msgspec
from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from workstation.accounts import identity
from workstation.accounts.codes import personal_code
from workstation.accounts.models import Class, Person
from workstation.accounts.trainers import for_trainers
from workstation.classes import erasing, exporting
from workstation.classes.pages import by_name
from workstation.classes.roster import name_problem, number_problem
from workstation.i18n.language import Language, fold
from workstation.rooms import hub
from workstation.web.addresses import local_address, qr_code, shared_address
from workstation.web.forms import one_line
from workstation.web.templates import language_of, page


def own_student(request: HttpRequest, klass: int, student: int) -> tuple[Class, Person]:
    found = identity.own_class(request, klass)
    return found, get_object_or_404(found.students, pk=student)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def one_student(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    """A POST changes the name and the number."""
    _, (found, person) = language_of(request), own_student(request, klass, student)
    name = one_line(request.POST.get("name", person.name))
    number, error = one_line(request.POST.get("number", person.number)), ""
    if request.method == "POST":
        with transaction.atomic():
            error = name_problem(_, name) or number_problem(_, number) or _clash(_, person, name, number)
            if not error:
                Person.objects.filter(pk=student).update(name=name, number=number)
        if not error:
            for room in person.seats.values_list("room", flat=True):
                hub.refresh(room)
            messages.success(request, _("The details of {name} are saved.", name=name))
            return redirect("class", klass)
    context = {"klass": found, "student": person, "name": name, "number": number, "error": error}
    return page(request, "classes/student.html", status=400 if error else 200, **context)


@require_POST
@for_trainers
def confirm(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    _ = language_of(request)
    person = own_student(request, klass, student)[1]
    Person.objects.filter(pk=student).update(on_roster=True)
    messages.success(request, _("{name} is on the roster.", name=person.name))
    return redirect("class", klass)


@require_safe
@for_trainers
def cards(request: HttpRequest, trainer: User, klass: int, student: int | None = None) -> HttpResponse:
    found = identity.own_class(request, klass)
    people = by_name(found) if student is None else [get_object_or_404(found.students, pk=student)]
    shared = shared_address(request, "/")
    return page(
        request,
        "classes/cards.html",
        klass=found,
        students=people,
        address=(shared or local_address(int(request.get_port()))).rstrip("/"),
        qr=(lambda person: qr_code(shared.rstrip("/") + reverse("join", args=[person.code]))) if shared else None,
    )


@require_POST
@for_trainers
def reissue(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    _ = language_of(request)
    own_student(request, klass, student)
    Person.objects.filter(pk=student).update(code=personal_code())
    hub.dismiss(identity.person_identity(student))
    messages.success(request, _("This is the new card. The old code no longer works on any browser."))
    return redirect("card", klass, student)


@require_safe
@never_cache
@for_trainers
def export(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    person = own_student(request, klass, student)[1]
    content = msgspec.json.format(msgspec.json.encode(exporting.everything_of(person), enc_hook=str))
    disposition = content_disposition_header(True, f"{slugify(fold(person.name)) or 'student'}.json")
    return HttpResponse(content, content_type="application/json", headers={"Content-Disposition": disposition})


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def erase(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    _ = language_of(request)
    found, person = own_student(request, klass, student)
    if request.method != "POST":
        return page(request, "classes/erase.html", klass=found, student=person, loss=erasing.loss([person]))
    erasing.erase([person])
    messages.success(request, _("{name} is erased.", name=person.name))
    return redirect("class", klass)


def _clash(_: Language, person: Person, name: str, number: str) -> str:
    for other in Person.objects.filter(klass=person.klass_id).exclude(pk=person.pk):
        if number and fold(other.number) == fold(number):
            return _("In this class, that is the number of {name}.", name=other.name)
        if not number and fold(other.name) == fold(name):
            return _("Another student has that name. Give a student number to tell them apart.")
    return ""
