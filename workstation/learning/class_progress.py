"""A trainer's page for a class: what is assigned, and how far each student has come."""

from typing import NamedTuple, cast

from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from engine.reference.editions import Era
from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.drills.generating import TITLES
from workstation.i18n.language import fold
from workstation.learning import progress
from workstation.learning.forms import AssignmentForm
from workstation.learning.lessons import course
from workstation.learning.progress import Standing
from workstation.web.templates import page


class DrillTotal(NamedTuple):
    kind: str
    answered: int
    wrong: int

    @property
    def percent_wrong(self) -> int:
        return round(100 * self.wrong / self.answered)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def show(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    """A POST assigns lessons and drills. Assigning one again replaces its date and its count."""
    found = identity.own_class(request, klass)
    era = cast(Era, found.era)
    form = AssignmentForm.of(request, era=era)
    if form.is_valid():
        with transaction.atomic():
            for (kind, name), count in form.wanted.items():
                terms = {"count": count, "due": form.cleaned_data["due"]}
                found.assignments.update_or_create(kind=kind, name=name, defaults=terms)
        return redirect("class-progress", klass)
    assignments = progress.assignments_of(found)
    students = sorted(found.students.all(), key=lambda person: fold(person.name))
    standings = progress.standings(students, assignments, era)
    context = {"klass": found, "assignments": assignments, "standings": standings, "totals": _drill_totals(standings)}
    offered = {"lessons": course(era).values(), "drills": TITLES}
    return page(request, "learning/progress.html", status=form.status, form=form, **context, **offered)


@require_POST
@for_trainers
def withdraw(request: HttpRequest, trainer: User, klass: int, assignment: int) -> HttpResponse:
    identity.own_class(request, klass).assignments.filter(pk=assignment).delete()
    return redirect("class-progress", klass)


def _drill_totals(standings: list[Standing]) -> list[DrillTotal]:
    """The kinds that the class has tried, the one that goes wrong most often first."""
    totals = []
    for kind in TITLES:
        tallies = [standing.drills.get(kind, (0, 0)) for standing in standings]
        if answered := sum(answered for answered, _ in tallies):
            totals.append(DrillTotal(kind, answered, answered - sum(right for _, right in tallies)))
    return sorted(totals, key=lambda total: -total.percent_wrong)
