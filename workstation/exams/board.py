"""The invigilation board. It may be on the projector, so it reads no answer, key or mark."""

from collections import Counter
from math import ceil
from typing import Any, Literal, NamedTuple

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts.models import Person
from workstation.exams import extra_time, sitting
from workstation.exams.access import for_exams_trainer
from workstation.exams.forms import ActionForm, ExtraTimeForm, form_page
from workstation.exams.models import Attempt, Exam, Item
from workstation.web.addresses import shared_address
from workstation.web.templates import page

AWAY_SECONDS = 30  # a candidate's page asks for the time several times in this long


class Row(NamedTuple):
    """A student and their latest attempt."""

    person: Person
    state: Literal["waiting", "sitting", "marking", "done"] = "waiting"
    attempt: Attempt | None = None
    answered: int = 0
    minutes_left: int = 0
    minutes_away: int = 0


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def board(request: HttpRequest, exam: Exam) -> HttpResponse:
    action = ActionForm.of(request)
    extra = ExtraTimeForm.sent_if(action.pressed == "extra", request, exam=exam)
    if not action.pressed or (extra.is_bound and not extra_time.give(request, exam, extra)):
        return form_page(request, "exams/board.html", extra=extra, link=shared_address(request, "/"), **_context(exam))
    match action.pressed:
        case "open":
            sitting.open_now(exam)
        case "close" | "end":
            sitting.close_now(exam, end_attempts=action.pressed == "end")
        case "save":
            for attempt in exam.attempts.filter(pk__in=action.ids("hand_in"), finished=None):
                sitting.hand_in(attempt)
    return redirect("exam", exam.pk)


@require_safe
@for_exams_trainer
def live(request: HttpRequest, exam: Exam) -> HttpResponse:
    """The part that htmx fetches every two seconds. It takes the same few queries for a class of any size."""
    return page(request, "exams/board_live.html", **_context(exam))


def _context(exam: Exam) -> dict[str, Any]:
    now = timezone.now()
    latest = {each.person_id: each for each in exam.attempts.order_by("number").defer("score", "passed")}
    items = Item.objects.filter(attempt__exam=exam, answered__isnull=False)
    answered = dict(items.order_by().values_list("attempt").annotate(Count("pk")))
    rows = []
    for person in exam.students():
        row = Row(person)
        if attempt := latest.get(person.pk):
            left, away = (attempt.deadline - now).total_seconds(), (now - attempt.last_seen).total_seconds()
            row = row._replace(
                state="done" if attempt.finished else "sitting" if left > 0 else "marking",
                attempt=attempt,
                answered=answered.get(attempt.pk, 0),
                minutes_left=ceil(left / 60),
                minutes_away=ceil(away / 60) if away > AWAY_SECONDS else 0,
            )
        rows.append(row)
    return {"exam": exam, "rows": rows, "counts": Counter(row.state for row in rows)}
