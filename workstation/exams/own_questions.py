"""The trainer's own multiple-choice questions."""

from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods

from workstation.accounts.trainers import for_trainers
from workstation.exams import terms
from workstation.exams.form import Form
from workstation.exams.models import Exam, OwnQuestion
from workstation.exams.owned import own_exam
from workstation.web.templates import page

LETTERS = "ABCDEF"
LONGEST_TEXT = 2000
LONGEST_OPTION = 300
MOST_QUESTIONS = 100


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def questions(request: HttpRequest, trainer: User, exam: int, question: int | None = None) -> HttpResponse:
    """The list, with a form for a new question or for the one that is named."""
    found, form = own_exam(trainer, exam), Form(request)
    edited = OwnQuestion(exam=found) if question is None else get_object_or_404(found.own_questions, pk=question)
    do = form.typed.get("do", "save") if request.method == "POST" else None
    values = form.typed.dict() if do == "save" else _write(edited)
    if do:
        _change(form, do, found, edited)
        if not form.errors:
            return redirect("own-questions", exam)
    return page(
        request,
        "exams/own_questions.html",
        status=400 if form.errors else 200,
        exam=found,
        questions=found.own_questions.order_by("pk"),
        others=_elsewhere(found),
        editing=question,
        values=values,
        letters=LETTERS,
        errors=form.errors,
        locked=terms.LOCKED if terms.is_locked(found) else None,
    )


@transaction.atomic
def _change(form: Form, do: str, exam: Exam, edited: OwnQuestion) -> None:
    _ = form._
    if terms.is_locked(exam):
        form.errors.append(_(terms.LOCKED))
    elif do == "delete":
        exam.own_questions.filter(pk__in=form.ids("question")).delete()
    elif do == "copy":
        wanted = form.ids("question")
        chosen = [question.copy_for(exam) for question in _elsewhere(exam) if question.pk in wanted]
        if not OwnQuestion.objects.bulk_create(chosen):
            form.errors.append(_("Tick the questions that you want to copy."))
    else:
        _read(form, edited)
        if not form.errors:
            edited.save()
    count = exam.own_questions.count()
    if count > MOST_QUESTIONS:
        form.errors.append(_("An exam can have at most {count} questions of your own.", count=MOST_QUESTIONS))
    elif not count and not terms.planned(exam):
        form.errors.append(_("An exam needs at least one item."))
    transaction.set_rollback(bool(form.errors))


def _elsewhere(exam: Exam) -> list[OwnQuestion]:
    """The questions of the trainer's other exams that this one lacks, each once, from the latest exam first."""
    seen, found = {(own.text, *own.options) for own in exam.own_questions.all()}, []
    every = OwnQuestion.objects.filter(exam__klass__trainer=exam.klass.trainer_id).select_related("exam__klass")
    for question in every.order_by("-exam", "pk"):
        if (wording := (question.text, *question.options)) not in seen:
            seen.add(wording)
            found.append(question)
    return found


def _write(question: OwnQuestion) -> dict[str, str]:
    if question.pk is None:
        return {}
    options = {f"option-{letter}": text for letter, text in zip(LETTERS, question.options, strict=False)}
    return {"text": question.text, "explanation": question.explanation, "right": LETTERS[question.right], **options}


def _read(form: Form, question: OwnQuestion) -> None:
    _ = form._
    question.text = form.text("text", _("Question"), LONGEST_TEXT, lines=True)
    question.explanation = form.text("explanation", _("Explanation"), LONGEST_TEXT, required=False, lines=True)
    options = {
        letter: text
        for letter in LETTERS
        if (text := form.text(f"option-{letter}", _("Option {letter}", letter=letter), LONGEST_OPTION, required=False))
    }
    question.options, right = list(options.values()), form.typed.get("right", "")
    if len(options) < 2:
        form.errors.append(_("Give at least two options."))
    elif len(set(question.options)) < len(options):
        form.errors.append(_("Two of the options are the same."))
    elif right not in options:
        form.errors.append(_("Mark the right option. It cannot be an empty one."))
    else:
        question.right = list(options).index(right)
