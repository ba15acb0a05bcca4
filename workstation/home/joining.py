"""Where a code leads: into a room, into a class, or to the person whose own it is."""

import re
from collections.abc import Iterable

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.accounts import identity
from workstation.accounts.codes import read_code
from workstation.accounts.limits import LARGEST_CLASS, NAME_LENGTH
from workstation.accounts.models import Class, Person
from workstation.home.start import start_page
from workstation.i18n.language import N_, Language, fold, in_each_language
from workstation.learning.progress import adopt
from workstation.rooms import hub, setup
from workstation.rooms.models import Room
from workstation.web import guesses
from workstation.web.forms import one_line
from workstation.web.templates import language_of, page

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
    """One box takes every kind of code. Sending it is the one press that a personal code or a demo needs."""
    if request.method != "POST":
        return redirect("start")
    typed = request.POST.get("code", "")
    found = _holder(request, typed)
    if found is None:
        return _unknown_code(request, typed)
    if isinstance(found, Person):
        return _sign_in(request, found)
    return _demo(request, found) if isinstance(found, Room) and found.kind == "demo" else redirect("join", found.code)


@require_http_methods(["GET", "HEAD", "POST"])
def join(request: HttpRequest, code: str) -> HttpResponse:
    """Opening the link changes nothing, as a phone may open a QR code only to show a preview of it."""
    found, person = _holder(request, code), identity.current_person(request)
    if found is None:
        return _unknown_code(request, code)
    if isinstance(found, Person):
        if request.method == "POST" or found == person:
            return _sign_in(request, found)
        return page(request, "home/card.html", student=found)
    if isinstance(found, Class):
        return _class(request, found, person)
    if person and found.seats.filter(person=person).exists():
        return redirect("workstation", found.pk)
    if found.kind == "demo" and request.method == "POST":
        return _demo(request, found)
    return _room(request, found, person)


def _holder(request: HttpRequest, typed: str) -> Person | Class | Room | None:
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


def _sign_in(request: HttpRequest, person: Person) -> HttpResponse:
    guest = identity.current_person(request)
    if guest and _nameless(guest):
        adopt(guest, person)
    identity.become(request, person)
    return redirect("start")


def _class(request: HttpRequest, klass: Class, person: Person | None) -> HttpResponse:
    _ = language_of(request)
    if person and person.klass == klass:
        return redirect("start")
    if refusal := _class_refusal(_, klass, person):
        return start_page(request, refusal)
    name, error = _given_name(request, person)
    if request.method == "POST" and not error:
        with transaction.atomic():
            students = get_object_or_404(Class.objects.select_for_update(), pk=klass.pk).students
            if _among(name, students.values_list("name", flat=True)):
                error = _(_NAME_IN_CLASS, name=name)
            else:
                person = _named(request, person, name)
                students.add(person)
        if person and not error:
            identity.become(request, person)
            return redirect("start")
    return page(request, "home/join.html", status=400 if error else 200, place=klass, kind="", name=name, error=error)


def _class_refusal(_: Language, klass: Class, person: Person | None) -> str:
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


def _room(request: HttpRequest, room: Room, person: Person | None) -> HttpResponse:
    name, error = _given_name(request, person)
    if request.method == "POST" and not error:
        with transaction.atomic():
            get_object_or_404(Room.objects.select_for_update(), pk=room.pk)
            if clash := _clash(room, person, name):
                error = language_of(request)(clash, name=name)
            else:
                person = _named(request, person, name)
                setup.take_seat(room, person)
        if person and not error:
            return _seated(request, room, person)
    context = {"place": room, "kind": room.kind, "name": name, "error": error}
    return page(request, "home/join.html", status=400 if error else 200, **context)


def _clash(room: Room, person: Person | None, name: str) -> str:
    """The room's own class always gets in, though two of its students may share a name."""
    if room.klass and person and person.klass == room.klass and _among(name, [person.name]):
        return ""
    if _among(name, room.seats.values_list("person__name", flat=True)):
        return _NAME_IN_ROOM
    return _NAME_IN_CLASS if room.klass and _among(name, room.klass.students.values_list("name", flat=True)) else ""


def _demo(request: HttpRequest, room: Room) -> HttpResponse:
    identity.require_study_open(request)
    person = identity.person_or_guest(request)
    with transaction.atomic():
        get_object_or_404(Room.objects.select_for_update(), pk=room.pk)
        seat = setup.take_seat(room, person)
        if _nameless(person):
            person.name = language_of(request)(_GUEST, number=str(room.seats.filter(pk__lte=seat.pk).count()))
            person.save(update_fields=("name",))
    return _seated(request, room, person)


def _seated(request: HttpRequest, room: Room, person: Person) -> HttpResponse:
    identity.become(request, person)
    hub.refresh(room.pk)
    return redirect("workstation", room.pk)


def _given_name(request: HttpRequest, person: Person | None) -> tuple[str, str]:
    """The name for the form, and what is wrong with it."""
    _ = language_of(request)
    name = one_line(request.POST.get("name", "" if person is None or _nameless(person) else person.name))
    if request.method != "POST" or (0 < len(name) <= NAME_LENGTH and name.isprintable()):
        return name, ""
    return name, _("Give your name, in at most {count} characters.", count=NAME_LENGTH)


def _named(request: HttpRequest, person: Person | None, name: str) -> Person:
    """A guest takes the name. Someone who gives another name than their own is a new person at the same browser."""
    if person and _nameless(person):
        person.name = name
        person.save(update_fields=("name",))
    return person if person and _among(name, [person.name]) else identity.new_person(request, name)


def _nameless(person: Person) -> bool:
    """The name that a demo gives is nobody's own."""
    given = re.sub(r"\d+$", "{number}", person.name) in in_each_language(lambda _: _(_GUEST)).values()
    return person.klass_id is None and (given or not person.name)


def _among(name: str, names: Iterable[str]) -> bool:
    return fold(name) in map(fold, names)


def _unknown_code(request: HttpRequest, typed: str) -> HttpResponse:
    _ = language_of(request)
    error = _("No class or student has the code “{code}”. Check it with your trainer.", code=typed.strip()[:40])
    return start_page(request, error if typed.strip() else _("Type the code that your trainer gave you."), typed)
