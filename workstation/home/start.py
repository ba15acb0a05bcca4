"""The start page. A student also finds there their class, rooms, assignments and exams."""

from typing import Any

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.exams import sitting
from workstation.exams.models import Exam
from workstation.home import adoption
from workstation.home.practice import practice_room
from workstation.learning.progress import assigned
from workstation.rooms.models import Room
from workstation.web.templates import page


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    return start_page(request)


def start_page(request: HttpRequest, error: str = "", code: str = "") -> HttpResponse:
    person = identity.current_person(request)
    own = _own_things(person) if person and person.name else {}
    own["practice"] = person and practice_room(person)
    own["work"] = adoption.on_offer(request)
    return page(request, "home/start.html", status=400 if error else 200, person=person, error=error, code=code, **own)


def _own_things(person: Person) -> dict[str, Any]:
    seats = dict(person.seats.values_list("room", "removed"))
    of_class = Q(klass=person.klass_id, kind="class") if person.klass_id else Q()
    rooms = Room.objects.filter(Q(pk__in=seats) | of_class, kind__in=("class", "demo"), owner=None).order_by("-pk")
    exams, now = list(Exam.objects.filter(klass=person.klass_id).order_by("-pk")), timezone.now()
    return {
        "rooms": [(room, room.pk in seats) for room in rooms if not seats.get(room.pk)],
        "dues": sorted(assigned(person), key=lambda due: due.done),
        "current_attempt": person.attempts.filter(finished=None).select_related("exam").first(),
        "open_exams": [exam for exam in exams if sitting.obstacle(exam, person, now) is None],
        "exams": exams,
    }
