"""Using a code: a room's takes a seat, a class's joins the class, and a personal one signs its owner in."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.accounts import identity
from workstation.accounts.codes import read_code
from workstation.accounts.limits import LARGEST_CLASS
from workstation.accounts.models import Class, Person
from workstation.home import adoption
from workstation.home.forms import CodeForm, NameForm
from workstation.home.start import start_page
from workstation.i18n.language import N_, fold, in_each_language
from workstation.rooms import hub, setup
from workstation.rooms.models import Room
from workstation.web import guesses
from workstation.web.forms import translate as _
from workstation.web.templates import page

_GUEST = N_("Guest {number}")
_NAME_IN_ROOM = N_(
    "{name} is in this room already. If that is you, enter your personal code on the start page: "
    "your trainer can read it to you. If not, add something to tell you apart."
)
_NAME_IN_CLASS = N_(
    "{name} is in this class already. If that is you, enter the personal code from your seat card on the start page. "
    "If not, add something to tell you apart."
)


@require_http_methods(["GET", "HEAD", "POST"])
def enter_code(request: HttpRequest) -> HttpResponse:
    """The start page's box, which takes every kind of code. A personal code or a demo's needs no further step."""
    form = CodeForm.of(request)
    if not form.is_valid():
        return start_page(request, *form.problems) if form.is_bound else redirect("start")
    found = _find_by_code(request, form.cleaned_data["code"])
    if found is None:
        return _unknown_code(request, form.cleaned_data["code"])
    if isinstance(found, Person):
        return _sign_in(request, found)
    if isinstance(found, Room) and found.kind == "demo":
        return _join_demo(request, found)
    return redirect("join", found.code)


@require_http_methods(["GET", "HEAD", "POST"])
def join(request: HttpRequest, code: str) -> HttpResponse:
    """Opening the link changes nothing, as a phone may open a QR code only to show a preview of it."""
    found, person = _find_by_code(request, code), identity.current_student(request)
    if found is None:
        return _unknown_code(request, code)
    if isinstance(found, Person):
        if request.method == "POST" or found == person:
            return _sign_in(request, found)
        return page(request, "home/card.html", student=found)
    if isinstance(found, Class):
        if person and person.klass == found:
            return redirect("start")
        if refusal := _class_refusal(found, person):
            return start_page(request, refusal)
    elif person and found.seats.filter(person=person).exists():
        return redirect("workstation", found.pk)
    elif found.kind == "demo" and request.method == "POST":
        return _join_demo(request, found)
    return _join_by_name(request, found, person)


def _find_by_code(request: HttpRequest, typed: str) -> Person | Class | Room | None:
    """A personal code is too long to guess, so it gets in however many short ones have been tried."""
    code, address = read_code(typed), guesses.address_of(request)
    if person := Person.objects.filter(code=code).first():
        return person
    guesses.CODES.require(address)
    rooms = Room.objects.filter(owner=None, kind__in=("class", "demo"))
    found = Class.objects.filter(code=code).first() or rooms.filter(code=code).first()
    if found is None:
        guesses.CODES.count(address)
    return found


def _unknown_code(request: HttpRequest, typed: str) -> HttpResponse:
    error = _("No class or student has the code “{code}”. Check it with your trainer.", code=typed.strip()[:40])
    return start_page(request, error, typed)


def _sign_in(request: HttpRequest, person: Person) -> HttpResponse:
    _become(request, person)
    return redirect("start")


def _become(request: HttpRequest, person: Person) -> None:
    """What a nameless guest has done at this browser becomes the person's. One with a name may be someone else."""
    before, trainer = identity.current_student(request), request.user.get_username()
    identity.sign_in(request, person)
    if trainer:
        messages.info(request, _("The trainer {name} is signed out of this browser.", name=trainer))
    elif before and before != person:
        adoption.adopt(before, person) if _nameless(before) else adoption.offer(request, before, person)


def _class_refusal(klass: Class, person: Person | None) -> str:
    if person and person.klass:
        return _(
            "This browser is signed in as {name}, of the class {other}. A student belongs to one class, which keeps "
            "their results. To join another, sign out first.",
            name=person.name,
            other=person.klass.name,
        )
    if not klass.open_to_join or klass.students.count() >= LARGEST_CLASS:
        return _("This class takes no new students by its code. Ask your trainer for a seat card.")
    return ""


def _join_by_name(request: HttpRequest, place: Class | Room, person: Person | None) -> HttpResponse:
    form = NameForm.of(request, initial={"name": "" if person is None or _nameless(person) else person.name})
    if form.is_valid():
        name = form.cleaned_data["name"]
        with _locked(place):
            if clash := _name_clash(place, person, name):
                form.add_error("name", _(clash, name=name))
            else:
                person = _person_named(request, person, name)
                setup.take_seat(place, person) if isinstance(place, Room) else place.students.add(person)
    if person and form.is_valid():
        return _enter(request, place, person)
    return page(request, "home/join.html", status=form.status, place=place, kind=getattr(place, "kind", ""), form=form)


def _join_demo(request: HttpRequest, room: Room) -> HttpResponse:
    person = identity.current_student(request)
    identity.require_open_to(person, alone=True)
    person = person or identity.new_person(request)
    with _locked(room):
        seat = setup.take_seat(room, person)
        if _nameless(person):
            person.name = _(_GUEST, number=str(room.seats.filter(pk__lte=seat.pk).count()))
            person.save(update_fields=("name",))
    return _enter(request, room, person)


@contextmanager
def _locked(place: Class | Room) -> Iterator[None]:
    """A transaction in which nobody else can join."""
    with transaction.atomic():
        get_object_or_404(type(place).objects.select_for_update(), pk=place.pk)
        yield


def _enter(request: HttpRequest, place: Class | Room, person: Person) -> HttpResponse:
    _become(request, person)
    if isinstance(place, Class):
        return redirect("start")
    hub.refresh(place.pk)
    return redirect("workstation", place.pk)


def _name_clash(place: Class | Room, person: Person | None, name: str) -> str:
    """Why the name cannot be used here. A room's own class always gets in, though two of it may share a name."""
    if isinstance(place, Class):
        return _NAME_IN_CLASS if _among(name, place.students.values_list("name", flat=True)) else ""
    if place.klass and person and person.klass == place.klass and _among(name, [person.name]):
        return ""
    if _among(name, place.seats.values_list("person__name", flat=True)):
        return _NAME_IN_ROOM
    return _name_clash(place.klass, person, name) if place.klass else ""


def _person_named(request: HttpRequest, person: Person | None, name: str) -> Person:
    """A guest takes the name. Someone who gives another name than their own is a new person at the same browser."""
    if person and _nameless(person):
        person.name = name
        person.save(update_fields=("name",))
    return person if person and _among(name, [person.name]) else identity.new_person(request, name)


def _nameless(person: Person) -> bool:
    """Whether this is a guest with no name, or with only the "Guest 3" that a demo gave them."""
    given = re.sub(r"\d+$", "{number}", person.name) in in_each_language(lambda _: _(_GUEST)).values()
    return person.klass_id is None and (given or not person.name)


def _among(name: str, names: Iterable[str]) -> bool:
    return fold(name) in map(fold, names)
