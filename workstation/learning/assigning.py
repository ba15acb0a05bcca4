"""A trainer's page for a class: what is assigned, and how far each student has come."""

import datetime as dt
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from engine.market.reasons import Refusal
from workstation.accounts import identity
from workstation.accounts.models import Class
from workstation.accounts.trainers import for_trainers
from workstation.drills.generating import TITLES
from workstation.i18n.language import Language, fold
from workstation.i18n.reasons import explain
from workstation.learning import progress
from workstation.learning.lessons import course
from workstation.learning.models import Assignment
from workstation.learning.progress import Standing
from workstation.tables.typed import read_date
from workstation.web.templates import language_of, page

MOST_ANSWERS = 500


class DrillTotal(NamedTuple):
    kind: str
    answered: int
    wrong: int

    @property
    def share(self) -> int:
        """The percentage that was wrong."""
        return round(100 * self.wrong / self.answered)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def class_progress(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    _, found = language_of(request), identity.own_class(request, klass)
    errors = _assign(_, found, request.POST) if request.method == "POST" else []
    if request.method == "POST" and not errors:
        return redirect("class-progress", klass)
    assignments = progress.assignments_of(klass)
    standings = progress.standings(sorted(found.students.all(), key=lambda person: fold(person.name)), assignments)
    return page(
        request,
        "learning/progress.html",
        status=400 if errors else 200,
        klass=found,
        errors=errors,
        typed=request.POST,
        lessons=list(course().values()),
        drills=TITLES,
        assignments=[
            (one, progress.title_of(_, one), sum(standing.dues[n].done for standing in standings))
            for n, one in enumerate(assignments)
        ],
        standings=standings,
        totals=_drill_totals(standings),
    )


@require_POST
@for_trainers
def withdraw(request: HttpRequest, trainer: User, klass: int, assignment: int) -> HttpResponse:
    identity.own_class(request, klass).assignments.filter(pk=assignment).delete()
    return redirect("class-progress", klass)


def _assign(_: Language, klass: Class, typed: QueryDict) -> list[str]:
    """Stores all that the form asks for, or nothing and says why. Assigning again replaces the date and the number."""
    errors: list[str] = []
    wanted = [("lesson", name, 1) for name in course() if name in typed.getlist("lesson")]
    for kind, title in TITLES.items():
        text = typed.get(f"drill-{kind}", "").strip()
        if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MOST_ANSWERS:
            wanted.append(("drill", kind, int(text)))
        elif text not in ("", "0"):
            problem = _(
                "{drill}: “{text}” is not a whole number from 1 to {most}.",
                drill=_(title),
                text=text[:20],
                most=MOST_ANSWERS,
            )
            errors.append(problem)
    if not wanted and not errors:
        errors.append(_("Tick a lesson, or give a drill a number of right answers."))
    due: dt.date | None = None
    try:
        due = read_date(typed.get("due", ""))
    except Refusal as cause:
        explanation = explain(_, cause.reason)
        errors.append(f"{explanation.what} {explanation.why}")
    if due and due < timezone.localdate():
        errors.append(_("The due date, {date}, has already passed.", date=due))
    with transaction.atomic():
        for kind, name, count in [] if errors else wanted:
            Assignment.objects.update_or_create(
                klass=klass, kind=kind, name=name, defaults={"count": count, "due": due}
            )
    return errors


def _drill_totals(standings: list[Standing]) -> list[DrillTotal]:
    """The kinds that the class has tried, the one that goes wrong most often first."""
    totals = []
    for kind in TITLES:
        tallies = [standing.drills.get(kind, (0, 0)) for standing in standings]
        if answered := sum(answered for answered, _ in tallies):
            totals.append(DrillTotal(kind, answered, answered - sum(right for _, right in tallies)))
    return sorted(totals, key=lambda total: -total.share)
