"""The invigilation board. It may be on the projector, so it reads no answer, key or mark."""

from collections import Counter
from math import ceil
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.accounts.trainers import for_trainers
from workstation.exams import sitting, terms, timekeeper
from workstation.exams.form import Form
from workstation.exams.models import Exam, Item
from workstation.exams.owned import own_exam, students
from workstation.rooms import hub
from workstation.web.addresses import shared_address
from workstation.web.templates import page

MOST_EXTRA_MINUTES = 600
AWAY_SECONDS = 30  # a candidate's page asks for the time several times in this long


class Row(NamedTuple):
    """A student and their latest attempt. `state` is "waiting", "sitting", "marking" or "done"."""

    person: Person
    extra: int
    state: str = "waiting"
    attempt: Any = None
    answered: int = 0
    minutes_left: int = 0
    minutes_away: int = 0


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def board(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    found, form = own_exam(trainer, exam), Form(request)
    if request.method == "POST":
        _act(form, found)
        if not form.errors:
            return redirect("exam", exam)
    context = _live(found) | extra_time_context(found) | {"errors": form.errors, "link": shared_address(request, "/")}
    return page(request, "exams/board.html", status=400 if form.errors else 200, **context)


@require_safe
@for_trainers
def live(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    """The part that the page fetches again and again. It takes the same few queries for a class of any size."""
    return page(request, "exams/board_live.html", **_live(own_exam(trainer, exam)))


def extra_time_context(exam: Exam) -> dict[str, Any]:
    return {"students": students(exam), "extras": _extras(exam), "most_extra": MOST_EXTRA_MINUTES}


def give_extra_time(form: Form, exam: Exam) -> bool:
    _ = form._
    person = Person.objects.filter(pk__in=form.ids("person"), klass=exam.klass_id).first()
    minutes = form.whole("extra", _("Extra minutes"), 0, MOST_EXTRA_MINUTES)
    if person is None:
        form.errors.append(_("Choose a student of this class."))
    elif not form.errors:
        sitting.set_extra_time(exam, person, minutes)
    return not form.errors


def _act(form: Form, exam: Exam) -> None:
    match form.typed.get("do"):
        case "extra":
            give_extra_time(form, exam)
        case "open":
            now = timezone.now()
            exam.opens, exam.closes = min(exam.opens, now), exam.closes if exam.closes and exam.closes > now else None
            exam.save(update_fields=("opens", "closes"))
        case "close" | "end" as do:
            _close(exam, end=do == "end")
        case _:
            for attempt in exam.attempts.filter(pk__in=form.ids("hand_in"), finished=None):
                sitting.hand_in(attempt)


def _close(exam: Exam, *, end: bool) -> None:
    """With `end`, everyone's time is up at the same instant. The timekeeper then marks them one by one."""
    running = exam.attempts.filter(finished=None)
    with transaction.atomic():
        now = timekeeper.now()
        exam.opens, exam.closes = min(exam.opens, now), min(exam.closes or now, now)
        exam.save(update_fields=("opens", "closes"))
        if end:
            running.filter(deadline__gt=now).update(deadline=now)
    for person in running.values_list("person", flat=True) if end else ():
        hub.dismiss(identity.person_identity(person))


def _extras(exam: Exam) -> dict[int, int]:
    return dict(exam.extra_times.filter(minutes__gt=0).values_list("person", "minutes"))


def _live(exam: Exam) -> dict[str, Any]:
    now, extras = timezone.now(), _extras(exam)
    fields = ("pk", "person", "number", "deadline", "finished", "last_seen", "seconds_restored")
    latest = {each.person: each for each in exam.attempts.order_by("number").values_list(*fields, named=True)}
    items = Item.objects.filter(attempt__exam=exam, answered__isnull=False)
    answered = dict(items.order_by().values_list("attempt").annotate(Count("pk")))
    rows = []
    for person in students(exam):
        row = Row(person, extras.get(person.pk, 0))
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
    total = terms.planned(exam) + exam.own_questions.count()
    return {"exam": exam, "rows": rows, "counts": Counter(row.state for row in rows), "total": total, "now": now}
