"""The way into practice, and the way out."""

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from engine.simulation import bundled
from workstation.rooms import access, hub, setup
from workstation.web.templates import page


@require_POST
def practise(request: HttpRequest) -> HttpResponse:
    """Each press begins a new opening, in the person's one practice room."""
    access.require_study_open(request)
    person = access.person_or_guest(request)
    source = bundled.source("equity-day" if request.POST.get("market") == "equity" else bundled.names()[0])
    room = person.rooms.filter(kind="practice", name="").first()  # a fork has a name
    if room is None:
        room = setup.open_practice_room(person, source)
    else:
        setup.begin_run(room, source, in_collection=True, running=True)
        hub.refresh(room.pk)
    return redirect("workstation", room.pk)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """A guest with progress is first shown their personal code, which is their only way back to it."""
    person = access.current_person(request)
    warn = "sure" not in request.POST and not auth.get_user(request).is_authenticated
    if warn and person and not person.klass_id and (person.studies.exists() or person.drill_answers.exists()):
        return page(request, "home/leaving.html", person=person)
    access.sign_out(request)
    return redirect("start")
