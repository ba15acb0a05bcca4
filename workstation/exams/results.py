"""Results as the trainer sees them, and as a candidate does once they are released."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.exams import awards, statistics
from workstation.exams.access import for_exams_trainer, own_attempt
from workstation.exams.forms import ActionForm, OrganisationForm, OverrideForm, form_page
from workstation.exams.models import Attempt, Certificate, Exam, Item
from workstation.exams.topics import TITLES
from workstation.i18n.language import N_
from workstation.replay.viewers import replayable_runs
from workstation.web.forms import translate as _
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def overview(request: HttpRequest, exam: Exam) -> HttpResponse:
    """A POST releases the results. It must name the organisation for the certificates, if the exam does not."""
    action, form = ActionForm.of(request), OrganisationForm.sent_if(not exam.organisation, request)
    if form.is_valid():
        exam.organisation = form.cleaned_data["organisation"]
        exam.save(update_fields=("organisation",))
    if action.pressed and not form.errors:
        if awards.release(exam):
            return redirect("results", exam.pk)
        action.refuse(_("Nothing was released: someone is still sitting, and could be handed the solutions."))
    rows = statistics.results(exam.attempts.all())
    begun = set(exam.attempts.values_list("person", flat=True))
    return form_page(
        request,
        "exams/results.html",
        action,
        exam=exam,
        form=form,
        rows=rows,
        candidates=len({row.attempt.person_id for row in rows}),
        passes=len({row.attempt.person_id for row in rows if row.attempt.passed}),
        mean=rows and statistics.mean_score(rows),
        unreleased=sum(row.attempt.released is None for row in rows),
        sitting=exam.attempts.filter(finished=None).count(),
        absent=[person for person in exam.students() if person.pk not in begun],
        topics=statistics.topic_means(rows),
        titles=TITLES,
        difficulty=statistics.difficulty(rows),
        slots=statistics.slot_names(language_of(request), exam, rows),
    )


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def marked_paper(request: HttpRequest, trainer: User, attempt: int) -> HttpResponse:
    """A POST overrides one item's mark."""
    found = get_object_or_404(Attempt, pk=attempt, exam__klass__trainer=trainer)
    if found.finished is None:
        raise PermissionDenied(N_("This attempt is still being sat. It is marked when it is handed in."))
    form, numbers = OverrideForm.of(request), ActionForm.of(request).ids("item")
    changing = get_object_or_404(found.items, number__in=numbers[:1]) if form.is_bound else None
    if changing and form.is_valid():
        awards.override(changing, by=trainer.username, **form.cleaned_data)
        if _warn_of_old_scores(request, awards.valid(found.exam).filter(attempt=found)):
            return redirect(request.path)  # the top of the page, where the warning is
        return redirect(f"{request.path}#item-{changing.number}")
    context = _paper(found) | {"changing": changing, "form": form, "blank_form": OverrideForm()}
    return page(request, "exams/marked_paper.html", status=form.status, **context)


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def slot_results(request: HttpRequest, exam: Exam, slot: str) -> HttpResponse:
    """The item in one slot of every marked paper. A POST overrides them all, as for a question that proved faulty."""
    rows = [row for row in statistics.results(exam.attempts.all()) if slot in row.exact]
    if not rows:
        raise Http404
    items = Item.objects.filter(attempt__exam=exam, attempt__finished__isnull=False, slot=slot)
    form = OverrideForm.of(request)
    if form.is_valid():
        for item in items:
            awards.override(item, by=request.user.get_username(), **form.cleaned_data)
        _warn_of_old_scores(request, awards.valid(exam))
        return redirect(request.path)
    name = statistics.slot_names(language_of(request), exam, rows)[slot]
    context = {"name": name, "example": items.earliest("pk"), "numbers": dict(items.values_list("attempt", "number"))}
    return form_page(request, "exams/slot_results.html", exam=exam, form=form, rows=rows, slot=slot, **context)


@require_safe
def own_result(request: HttpRequest, attempt: int) -> HttpResponse:
    found = own_attempt(request, attempt)
    identity.require_study_open(request)
    if found.released is None:
        raise PermissionDenied(N_("Your trainer has not released this result yet."))
    return page(request, "exams/own_result.html", **_paper(found))


def _warn_of_old_scores(request: HttpRequest, certificates: QuerySet[Certificate]) -> bool:
    names = ", ".join(certificates.exclude(score=F("attempt__score")).values_list("name", flat=True))
    if names:
        messages.warning(request, _("Under Certificates, issue again those with an old score: {names}.", names=names))
    return bool(names)


def _paper(attempt: Attempt) -> dict[str, Any]:
    (result,) = statistics.results(Attempt.objects.filter(pk=attempt.pk))
    return {
        "exam": attempt.exam,
        "attempt": attempt,
        "topics": result.topics,
        "titles": TITLES,
        "items": attempt.items.prefetch_related("overrides"),
        "runs": dict(replayable_runs().filter(room__item__attempt=attempt).values_list("room", "pk")),
        "certificate": attempt.certificates.order_by("pk").last(),
    }
