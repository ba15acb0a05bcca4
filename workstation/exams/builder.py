"""The trainer's lists of exams, and setting, changing, copying and deleting one."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.models import Class
from workstation.accounts.trainers import for_trainers
from workstation.exams import board, terms
from workstation.exams.form import Form
from workstation.exams.models import Exam, OwnQuestion
from workstation.exams.owned import own_exam
from workstation.exams.paper import deal
from workstation.exams.topics import READY, TITLES, TOPICS
from workstation.rooms import hub
from workstation.rooms.models import Room
from workstation.web.templates import page


@require_safe
@for_trainers
def every_exam(request: HttpRequest, trainer: User) -> HttpResponse:
    classes = [(klass, _listed(klass)) for klass in Class.objects.filter(trainer=trainer).order_by("-pk")]
    return page(request, "exams/every_exam.html", classes=classes, now=timezone.now())


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def class_exams(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found, form = identity.own_class(request, klass), Form(request)
    exam = terms.ready_exam(form._, found, request.GET.get("ready", ""))
    context = _builder(form, exam, sent=request.method == "POST")
    if request.method == "POST":
        terms.read(form, exam)
        if not form.errors:
            exam.save()
            return redirect("exam", exam.pk)
    context |= {"klass": found, "exams": _listed(found), "ready": READY}
    return page(request, "exams/class_exams.html", status=400 if form.errors else 200, **context)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def settings(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    found, form = own_exam(trainer, exam), Form(request)
    do = form.typed.get("do", "save") if request.method == "POST" else None
    if do == "copy":
        klass = get_object_or_404(Class, pk__in=form.ids("class")[:1], trainer=trainer)
        return redirect("exam-settings", _copy(found, klass).pk)
    if do == "delete" and _delete(form, found):
        return redirect("class-exams", found.klass_id)
    if do == "extra" and board.give_extra_time(form, found):
        return redirect(f"{request.path}#extra")
    if do == "save" and _save(form, own_exam(trainer, exam)):
        return redirect(f"{request.path}?saved")
    context = _builder(form, found, sent=do == "save") | board.extra_time_context(found)
    context |= {"exam": found, "classes": Class.objects.filter(trainer=trainer).order_by("-pk")}
    return page(request, "exams/settings.html", status=400 if form.errors else 200, **context)


@require_safe
@for_trainers
def sample(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    """Dealt as a candidate's paper is, and never stored."""
    found = own_exam(trainer, exam)
    return page(request, "exams/sample.html", exam=found, items=deal(found), titles=TITLES)


def _listed(klass: Class) -> QuerySet[Exam]:
    return klass.exams.order_by("-pk").annotate(
        sitting=Count("attempts", filter=Q(attempts__finished=None)),
        marked=Count("attempts__finished"),
        released=Count("attempts__released"),
    )


def _builder(form: Form, exam: Exam, *, sent: bool) -> dict[str, Any]:
    own, now = exam.own_questions.count() if exam.pk else 0, timezone.localtime()
    stored, locked = terms.write(exam), terms.is_locked(exam)
    markets = {topic.market for name, topic in TOPICS.items() if any(exam.plan.get(name, {}).values())}
    return {
        "stored": stored,
        "values": stored | {"shuts_guests": False} | form.typed.dict() if sent else stored,
        "errors": form.errors,
        "locked": terms.LOCKED if locked else None,
        "own": own,
        "total": own + terms.planned(exam),
        "topics": dict(sorted(TOPICS.items(), key=lambda item: item[1].market not in markets)),
        "most": terms.MOST,
        "now": now,
    }


def _save(form: Form, exam: Exam) -> bool:
    with transaction.atomic():
        terms.read(form, exam)
        if form.errors:
            return False
        exam.save()
    if exam.shuts_guests:
        hub.recheck(None)
    return True


@transaction.atomic
def _copy(exam: Exam, klass: Class) -> Exam:
    """A window that has not begun is kept. Otherwise the copy is open from now on."""
    now = timezone.now()
    kept = ("title", "organisation", "plan", "minutes", "pass_mark", "attempts_allowed", "shuts_guests")
    window = {"opens": exam.opens, "closes": exam.closes} if exam.opens > now else {"opens": now}
    copy = klass.exams.create(**{name: getattr(exam, name) for name in kept}, **window)
    OwnQuestion.objects.bulk_create(question.copy_for(copy) for question in exam.own_questions.order_by("pk"))
    return copy


@transaction.atomic
def _delete(form: Form, exam: Exam) -> bool:
    _ = form._
    if exam.attempts.filter(finished=None).exists():
        form.errors.append(_("Someone is sitting this exam. End it on the invigilation board before you delete it."))
    elif exam.attempts.exists() and "results" not in form.typed:
        form.errors.append(_("This exam has results. Tick the box if they and their certificates are to go too."))
    else:
        Room.objects.filter(item__attempt__exam=exam).delete()
        exam.delete()
    return not form.errors
