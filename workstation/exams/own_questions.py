"""The trainer's own multiple-choice questions."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.exams.access import for_exams_trainer
from workstation.exams.forms import LOCKED, NO_ITEMS, ActionForm, OwnQuestionForm, form_page
from workstation.exams.models import Exam, OwnQuestion
from workstation.web.forms import translate as _

MOST_QUESTIONS = 100


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def questions(request: HttpRequest, exam: Exam, question: int | None = None) -> HttpResponse:
    """Lists the questions, with a form for a new one or for the one that the address names."""
    edited = OwnQuestion(exam=exam) if question is None else get_object_or_404(exam.own_questions, pk=question)
    action = ActionForm.of(request)
    form = OwnQuestionForm.sent_if(action.pressed not in ("delete", "copy"), request, question=edited)
    if action.pressed and _change(exam, action, form):
        return redirect("own-questions", exam.pk)
    context = {"exam": exam, "form": form, "editing": question, "others": _from_other_exams(exam), "locked": LOCKED}
    return form_page(request, "exams/own_questions.html", action, **context)


@transaction.atomic
def _change(exam: Exam, action: ActionForm, form: OwnQuestionForm) -> bool:
    """Deletes, copies or saves, and rolls that back if it leaves the exam with too many questions or no item."""
    if exam.is_locked:
        action.refuse(LOCKED)
    elif action.pressed == "delete":
        exam.own_questions.filter(pk__in=action.ids("question")).delete()
    elif action.pressed == "copy":
        chosen = [each.copy_for(exam) for each in _from_other_exams(exam) if each.pk in action.ids("question")]
        if not OwnQuestion.objects.bulk_create(chosen):
            action.refuse(_("Tick the questions that you want to copy."))
    elif form.is_valid():
        form.save()
    if exam.own_questions.count() > MOST_QUESTIONS:
        action.refuse(_("An exam can have at most {count} questions of your own.", count=MOST_QUESTIONS))
    elif not exam.item_count:
        action.refuse(NO_ITEMS)
    transaction.set_rollback(bool(action.errors))
    return not (action.errors or form.errors)


def _from_other_exams(exam: Exam) -> list[OwnQuestion]:
    """The questions of the trainer's other exams that this one lacks, each once, from the latest exam first."""
    seen, found = {(own.text, *own.options) for own in exam.own_questions.all()}, []
    every = OwnQuestion.objects.filter(exam__klass__trainer=exam.klass.trainer_id).select_related("exam__klass")
    for question in every.order_by("-exam", "pk"):
        if (wording := (question.text, *question.options)) not in seen:
            seen.add(wording)
            found.append(question)
    return found
