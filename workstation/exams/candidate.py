"""A candidate's pages while they sit. No key, seed or explanation is given to any of them."""

from contextlib import suppress
from math import ceil
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from workstation.accounts import identity
from workstation.exams import answers, sitting, timekeeper
from workstation.exams.access import own_attempt, student
from workstation.exams.forms import AnswersForm, QuestionForm
from workstation.exams.models import Attempt, Exam, Item
from workstation.i18n.language import N_
from workstation.rooms import threads
from workstation.rooms.access import Operator
from workstation.rooms.live import LiveRoom
from workstation.trading.answers import Answer
from workstation.trading.requests import OrderRequest
from workstation.trading.socket import SeatSocket
from workstation.trading.views import screen_context
from workstation.web.forms import IdField, valid_values
from workstation.web.templates import page


@require_safe
def my_exams(request: HttpRequest) -> HttpResponse:
    person, now = student(request), timezone.now()
    listed = [
        (exam, sitting.minutes_for(exam, person), sitting.obstacle(exam, person, now))
        for exam in Exam.objects.filter(klass=person.klass_id).order_by("-pk")
    ]
    running = person.attempts.filter(finished=None).first()
    return page(request, "exams/my_exams.html", person=person, listed=listed, **_context(running) if running else {})


@require_POST
def start(request: HttpRequest, exam: int) -> HttpResponse:
    person = student(request)
    found = get_object_or_404(Exam, pk=exam, klass_id=person.klass_id)
    attempt = sitting.start(found, person)
    if attempt is None:
        raise PermissionDenied(sitting.obstacle(found, person, timekeeper.now()))
    return redirect("item", attempt.pk, 1)


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, attempt: int) -> HttpResponse:
    """The list of items, from which the candidate hands in. That POST brings any answers that were still unsent."""
    found = own_attempt(request, attempt)
    if request.method == "POST":
        answers.save(found, AnswersForm.of(request).accepted.get("answers", ()))
        sitting.hand_in(found)
        return redirect("attempt", attempt)
    context = _context(found)
    if not context["left"]:
        return page(request, "exams/handed_in.html", **context)
    begun = [each for each in found.items.all() if each.answers]
    partial = [each.number for each in begun if len(each.answers) < len(each.question.blanks)]
    unreadable = [each.number for each in begun if each.question.unreadable(each.answers)]
    return page(request, "exams/review.html", partial=partial, unreadable=unreadable, **context)


@require_http_methods(["GET", "HEAD", "POST"])
def item(request: HttpRequest, attempt: int, number: int) -> HttpResponse:
    found = get_object_or_404(own_attempt(request, attempt).items, number=number)
    if request.method == "POST":
        saved = not found.scenario and answers.save(found.attempt, QuestionForm.of(request, item=found).answers)
        found.refresh_from_db()
        unreadable = found.question.unreadable(found.answers) if saved else []
        return JsonResponse({"saved": saved, "unreadable": unreadable}, status=200 if saved else 409)
    context = _context(found.attempt)
    if not context["left"]:
        return redirect("attempt", attempt)
    if found.scenario:
        return redirect("task", sitting.task_room(found).pk)
    return page(request, "exams/item.html", item=found, **context)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def progress(request: HttpRequest, attempt: int) -> HttpResponse:
    """The time and all the stored answers, after saving any that are posted. `?item=` names the open question."""
    found, form = own_attempt(request, attempt), AnswersForm.of(request)
    if form.is_valid():
        answers.save(found, form.cleaned_data["answers"])
    if left := sitting.seconds_left(found):
        Attempt.objects.filter(pk=attempt).update(last_seen=timezone.now())
    shown = found.items.filter(number=valid_values(request.GET, item=IdField()).get("item", 0)).first()
    answered = list(found.items.exclude(answered=None).values_list("number", "room"))
    reply = {
        "left": left,
        "answered": [number for number, _room in answered],
        "worked": [number for number, room in answered if room],
        "stored": answers.stored(found),
        "unreadable": shown.question.unreadable(shown.answers) if shown else [],
        "steady": timekeeper.steady_now(),
    }
    return JsonResponse(reply, status=form.status)


@require_safe
def task(request: HttpRequest, room: int) -> HttpResponse:
    found = _task_item(request, room)
    context = _context(found.attempt)
    if not context["left"]:
        return redirect("attempt", found.attempt_id)
    seat = student(request).seats.get(room=room)
    context |= screen_context(request, admit_to_task(request, room))
    return page(request, "exams/task.html", item=found, room=seat.room, seat=seat, **context)


def admit_to_task(request: HttpRequest, room: int) -> Operator:
    attempt = _task_item(request, room).attempt
    if not sitting.seconds_left(attempt):
        raise PermissionDenied(N_("The time is up."))
    user = attempt.person.seats.get(room=room).user
    return Operator(room, identity.person_identity(attempt.person_id), user, False, attempt.deadline.timestamp())


class TaskSocket(SeatSocket):
    admit = staticmethod(admit_to_task)
    terse = True

    async def answer(self, room: LiveRoom, request: Any) -> Answer:
        answer = await super().answer(room, request)
        if isinstance(request, OrderRequest) and (answer.ok or answer.order):
            with suppress(DatabaseError):  # the order is in the journal, which is what gets marked
                await threads.query(sitting.note_work, self.who.room)
        return answer


def _task_item(request: HttpRequest, room: int) -> Item:
    return get_object_or_404(Item.objects.select_related("attempt"), room=room, attempt__person=student(request))


def _context(attempt: Attempt) -> dict[str, Any]:
    items = attempt.items.values("number", "answered", "room")
    context = {"attempt": attempt, "left": ceil(sitting.seconds_left(attempt)), "items": list(items)}
    return context | {"stored": answers.stored(attempt), "steady": timekeeper.steady_now()}
