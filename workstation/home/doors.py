"""The way into practice, and the way out."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from engine.simulation import bundled
from workstation.rooms import access, hub, setup


@require_POST
def practise(request: HttpRequest) -> HttpResponse:
    """Each press begins a new opening, in the person's one practice room."""
    access.require_study_open(request)
    person = access.person_or_guest(request)
    source = bundled.source(bundled.names()[0])
    room = person.rooms.filter(kind="practice", name="").first()  # a fork has a name
    if room is None:
        room = setup.open_practice_room(person, source)
    else:
        setup.begin_run(room, source, start=setup.PRACTICE_START, running=True)
        hub.refresh(room.pk)
    return redirect("workstation", room.pk)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    access.sign_out(request)
    return redirect("start")
