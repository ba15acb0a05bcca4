"""The start page, and a student's ways in and out."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from engine.simulation import bundled
from workstation.rooms import access, hub, setup
from workstation.rooms.codes import read_code
from workstation.rooms.models import NAME_LENGTH, Person, Room
from workstation.web.forms import one_line
from workstation.web.templates import language_of, page
from workstation.words.language import fold


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    return _start_page(request)


@require_POST
def practise(request: HttpRequest) -> HttpResponse:
    """Each press begins a new opening, in the person's one practice room."""
    person = access.person_or_guest(request)
    source = bundled.source(bundled.names()[0])
    room = person.rooms.filter(kind="practice").first()
    if room is None:
        room = setup.open_practice_room(person, source)
    else:
        setup.begin_run(room, source, start=setup.PRACTICE_START, running=True)
        hub.refresh(room.pk)
    return redirect("workstation", room.pk)


@require_http_methods(["GET", "HEAD", "POST"])
def enter_code(request: HttpRequest) -> HttpResponse:
    """One box takes a room's join code and a student's personal code."""
    if request.method != "POST":
        return redirect("start")
    typed = request.POST.get("code", "")
    code = read_code(typed)
    if person := Person.objects.filter(code=code).first():
        access.become(request, person)
        return redirect("start")
    return redirect("join", code) if Room.objects.filter(code=code).exists() else _unknown_code(request, typed)


@require_http_methods(["GET", "HEAD", "POST"])
def join(request: HttpRequest, code: str) -> HttpResponse:
    room = Room.objects.filter(code=read_code(code)).first()
    if room is None:
        return _unknown_code(request, code)
    _, person = language_of(request), access.current_person(request)
    if person and room.seats.filter(person=person).exists():
        return redirect("workstation", room.pk)
    name, error = one_line(request.POST.get("name", person.name if person else "")), ""
    if request.method == "POST":
        if not 0 < len(name) <= NAME_LENGTH or not name.isprintable():
            error = _("Give your name, in at most {count} characters.", count=NAME_LENGTH)
        elif _sit(request, room, person, name):
            return redirect("workstation", room.pk)
        else:
            error = _(
                "{name} is in this room already. If that is you, enter your personal code on the start page: "
                "your trainer can read it to you. If not, add something to tell you apart.",
                name=name,
            )
    return page(request, "home/join.html", status=400 if error else 200, room=room, name=name, error=error)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    access.sign_out(request)
    return redirect("start")


def _sit(request: HttpRequest, room: Room, person: Person | None, name: str) -> bool:
    """False if the room has someone of that name.

    A guest takes the name. Someone who gives another name than their own is a new person at the same browser.
    """
    with transaction.atomic():
        seats = get_object_or_404(Room.objects.select_for_update(), pk=room.pk).seats
        if fold(name) in map(fold, seats.values_list("person__name", flat=True)):
            return False
        if person is None or (person.name and fold(person.name) != fold(name)):
            person = Person()
        person.name = person.name or name
        person.save()
        setup.take_seat(room, person)
    access.become(request, person)
    hub.refresh(room.pk)
    return True


def _unknown_code(request: HttpRequest, typed: str) -> HttpResponse:
    _ = language_of(request)
    error = _("No class or student has the code “{code}”. Check it with your trainer.", code=typed.strip()[:40])
    return _start_page(request, error if typed.strip() else _("Type the code that your trainer gave you."), typed)


def _start_page(request: HttpRequest, error: str = "", code: str = "") -> HttpResponse:
    person = access.current_person(request)
    seats = person.seats.filter(room__kind="class", removed=False).select_related("room") if person else ()
    return page(
        request, "home/start.html", status=400 if error else 200, person=person, seats=seats, error=error, code=code
    )
