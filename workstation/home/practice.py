"""The Practise button."""

from django.forms import CharField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from engine.reference.editions import ERAS, Market
from engine.simulation import bundled
from workstation.accounts import identity
from workstation.accounts.models import Person, era_of
from workstation.rooms import hub, setup
from workstation.rooms.models import Room
from workstation.web.forms import valid_values


def practice_room(person: Person) -> Room | None:
    return person.rooms.filter(kind="practice", name="").first()  # a fork has a name


@require_POST
def practise(request: HttpRequest) -> HttpResponse:
    """Each press begins a new opening, in the person's one practice room."""
    identity.require_study_open(request)
    person = identity.person_or_guest(request)
    market: Market = "equity" if valid_values(request.POST, market=CharField()).get("market") == "equity" else "viop"
    source = bundled.source("equity-day" if market == "equity" else bundled.names()[0])
    source = bundled.under(source, ERAS[era_of(person)][market])
    room = practice_room(person)
    if room is None:
        room = setup.open_practice_room(person, source)
    else:
        setup.begin_run(room, source, in_collection=True, running=True)
        hub.refresh(room.pk)
    return redirect("workstation", room.pk)
