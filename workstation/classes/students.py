"""One student of a class: their name, their seat card, and their data."""

from contextlib import nullcontext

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
from workstation.classes.forms import StudentForm
from workstation.classes.pages import by_name
from workstation.i18n.language import fold
from workstation.rooms import hub
from workstation.web.addresses import local_address, qr_code, shared_address
from workstation.web.forms import translate as _
from workstation.web.templates import language_of, page


def own_student(request: HttpRequest, klass: int, student: int) -> tuple[Class, Person]:
    found = identity.own_class(request, klass)
    return found, get_object_or_404(found.students, pk=student)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def one_student(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
    """A student's page. A POST changes the name and the number."""
    found, person = own_student(request, klass, student)
    form = StudentForm.of(request, student=person, language=language_of(request))
    with transaction.atomic() if form.is_bound else nullcontext():  # so that nobody takes the number meanwhile
        saved = form.is_valid() and Person.objects.filter(pk=student).update(**form.cleaned_data)
    if not saved:
        return page(request, "classes/student.html", status=form.status, klass=found, student=person, form=form)
    for room in person.seats.values_list("room", flat=True):
        hub.refresh(room)
    messages.success(request, _("The details of {name} are saved.", name=form.cleaned_data["name"]))
    return redirect("class", klass)


@require_POST
@for_trainers
def confirm(request: HttpRequest, trainer: User, klass: int, student: int) -> HttpResponse:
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
    found, person = own_student(request, klass, student)
    if request.method != "POST":
        return page(request, "classes/erase.html", klass=found, student=person, loss=erasing.loss([person]))
    erasing.erase([person])
    messages.success(request, _("{name} is erased.", name=person.name))
    return redirect("class", klass)
