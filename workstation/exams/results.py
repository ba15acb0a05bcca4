"""Results as the trainer sees them, and as a candidate does once they are released."""

from collections.abc import Iterable
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_safe

from engine.training.tasks.marking import FULL_MARKS
from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.exams import awards, candidate, tally, terms
from workstation.exams.form import Form
from workstation.exams.models import Attempt, Exam, Item
from workstation.exams.owned import own_exam, students
from workstation.exams.topics import TITLES
from workstation.i18n.language import N_
from workstation.replay.viewers import replayable_runs
from workstation.web.templates import page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def overview(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    """A POST releases the results."""
    found, form = own_exam(trainer, exam), Form(request)
    if request.method == "POST" and _release(form, found):
        return redirect("results", exam)
    rows = tally.results(found.attempts.all())
    begun = set(found.attempts.values_list("person", flat=True))
    return page(
        request,
        "exams/results.html",
        status=400 if form.errors else 200,
        exam=found,
        errors=form.errors,
        rows=rows,
        candidates=len({row.attempt.person_id for row in rows}),
        passes=len({row.attempt.person_id for row in rows if row.attempt.passed}),
        mean=rows and tally.mean(row.attempt.score or 0 for row in rows),
        unreleased=sum(row.attempt.released is None for row in rows),
        sitting=found.attempts.filter(finished=None).count(),
        absent=[person for person in students(found) if person.pk not in begun],
        topics=tally.topic_means(rows),
        titles=TITLES,
        difficulty=tally.difficulty(rows),
        slots=tally.slot_names(form._, found, rows),
    )


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def marked_paper(request: HttpRequest, trainer: User, attempt: int) -> HttpResponse:
    """A POST overrides one item's mark."""
    found, form = get_object_or_404(Attempt, pk=attempt, exam__klass__trainer=trainer), Form(request)
    if found.finished is None:
        raise PermissionDenied(N_("This attempt is still being sat. It is marked when it is handed in."))
    changing = None
    if request.method == "POST":
        changing = get_object_or_404(found.items, number__in=form.ids("item")[:1])
        if _override(form, [changing], trainer):
            return redirect(f"{request.path}#item-{changing.number}")
    context = _paper(found) | {"changing": changing, "refused": form.errors}
    return page(request, "exams/marked_paper.html", status=400 if form.errors else 200, **context)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def like_items(request: HttpRequest, trainer: User, exam: int, slot: str) -> HttpResponse:
    """One slot across all marked papers. A POST overrides them all, as for a question that proved faulty."""
    found, form = own_exam(trainer, exam), Form(request)
    rows = [row for row in tally.results(found.attempts.all()) if slot in row.marks]
    if not rows:
        raise Http404
    items = Item.objects.filter(attempt__exam=found, attempt__finished__isnull=False, slot=slot)
    if request.method == "POST" and _override(form, items, trainer):
        return redirect(request.path)
    return page(
        request,
        "exams/like_items.html",
        status=400 if form.errors else 200,
        exam=found,
        errors=form.errors,
        rows=rows,
        slot=slot,
        name=tally.slot_names(form._, found, rows)[slot],
        example=items.earliest("pk"),
        numbers=dict(items.values_list("attempt", "number")),
    )


@require_safe
def own_result(request: HttpRequest, attempt: int) -> HttpResponse:
    found = candidate.own_attempt(request, attempt)
    identity.require_study_open(request)
    if found.released is None:
        raise PermissionDenied(N_("Your trainer has not released this result yet."))
    return page(request, "exams/own_result.html", **_paper(found))


@transaction.atomic
def _release(form: Form, exam: Exam) -> bool:
    _ = form._
    if not exam.organisation:
        exam.organisation = form.text("organisation", _("Organisation"), terms.LONGEST_TITLE)
        if form.errors:
            return False
        exam.save(update_fields=("organisation",))
    if not awards.release(exam):
        form.errors.append(_("Nothing was released: someone is still sitting, and could be handed the solutions."))
    return not form.errors


def _override(form: Form, items: Iterable[Item], trainer: User) -> bool:
    _ = form._
    score, reason = form.whole("score", _("New mark"), 0, FULL_MARKS), form.reason()
    for item in () if form.errors else items:
        awards.override(item, score, reason, trainer.username)
    return not form.errors


def _paper(attempt: Attempt) -> dict[str, Any]:
    (result,) = tally.results(Attempt.objects.filter(pk=attempt.pk))
    return {
        "exam": attempt.exam,
        "attempt": attempt,
        "topics": result.topics,
        "titles": TITLES,
        "items": attempt.items.prefetch_related("overrides"),
        "runs": dict(replayable_runs().filter(room__item__attempt=attempt).values_list("room", "pk")),
        "certificate": attempt.certificates.order_by("pk").last(),
    }
