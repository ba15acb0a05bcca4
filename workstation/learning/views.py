"""A student's pages: the course, the page that starts a lesson, and its room."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from engine.reference.editions import ERAS
from workstation.accounts import identity
from workstation.accounts.models import era_of
from workstation.i18n.language import N_
from workstation.learning import coach, progress, studies
from workstation.learning.lessons import Lesson, course
from workstation.learning.models import Study
from workstation.rooms import hub
from workstation.trading.views import screen_context
from workstation.web.errors import Trouble
from workstation.web.templates import page


@require_safe
def lessons(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    person = identity.current_person(request)
    offered = course(era_of(person))
    standing = progress.standing(person) if person else None
    own, dues = (standing.studies, standing.dues) if standing else ({}, [])
    assigned = {due.assignment.name: due for due in dues if due.assignment.kind == "lesson"}
    context: dict[str, Any] = {"person": person, "studies": own, "dues": dues, "assigned": assigned}
    context["next_lesson"] = _next_lesson(offered, own, list(assigned))
    return page(request, "learning/course.html", lessons=offered.values(), **context)


@require_http_methods(["GET", "HEAD", "POST"])
def open_lesson(request: HttpRequest, name: str) -> HttpResponse:
    """Leads to the person's room. Only a POST makes one, so that following a link stores nothing."""
    identity.require_study_open(request)
    if not any(name in course(era) for era in ERAS):
        raise Http404
    person = identity.current_person(request)
    if (lesson := course(era := era_of(person)).get(name)) is None:
        raise Trouble(N_("This lesson is left out"), N_("Your edition of the rules does not have what it teaches."))
    begun = person and person.studies.filter(lesson=name, era=era).exclude(room=None).exists()
    if request.method == "POST" or begun:
        return redirect("lesson-room", studies.room_for(identity.person_or_guest(request), lesson).pk)
    return page(request, "learning/start_lesson.html", lesson=lesson)


@require_safe
def lesson_room(request: HttpRequest, room: int) -> HttpResponse:
    who = coach.admit_to_lesson(request, room)
    study = Study.objects.get(room=room)
    store = hub.read(room, lambda state: coach.place_saver(room, state))
    store()  # the server may have stopped between the journal's commit and the study's
    seat, lesson = study.person.seats.get(room=room), study.course[study.lesson]
    screen: dict[str, Any] = screen_context(request, who) | {"scenarios": []}
    return page(request, "learning/lesson.html", lesson=lesson, seat=seat, **screen)


def _next_lesson(offered: dict[str, Lesson], own: dict[str, Study], assigned: list[str]) -> Lesson | None:
    """The unfinished lesson that was open last; else the most urgent one assigned; else the first that is left."""
    begun = sorted(own, key=lambda name: own[name].touched, reverse=True)
    left = (name for name in [*begun, *assigned, *offered] if name not in own or not own[name].finished)
    return offered.get(next(left, ""))
