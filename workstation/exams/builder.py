"""The trainer's lists of exams, and setting, changing, copying and deleting one."""

from copy import copy

from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.models import Class
from workstation.accounts.trainers import for_trainers
from workstation.exams import extra_time
from workstation.exams.access import for_exams_trainer
from workstation.exams.forms import LOCKED, ActionForm, ExamForm, ExtraTimeForm, choice, form_page
from workstation.exams.models import Exam
from workstation.exams.paper import deal
from workstation.exams.topics import READY, TITLES
from workstation.rooms import hub
from workstation.rooms.models import Room
from workstation.web.forms import translate as _
from workstation.web.templates import page


@require_safe
@for_trainers
def all_exams(request: HttpRequest, trainer: User) -> HttpResponse:
    classes = [(klass, _with_counts(klass)) for klass in trainer.classes.order_by("-pk")]
    return page(request, "exams/all_exams.html", classes=classes)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def class_exams(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    """Lists the class's exams. The form for a new one starts from the ready exam that `?ready=` names."""
    found, chosen = identity.own_class(request, klass), choice(request.GET, "ready", READY) or "opening"
    ready, earlier = READY[chosen], Exam.objects.filter(klass__trainer=trainer).exclude(organisation="").last()
    exam = Exam(klass=found, title=_(ready.title), plan=ready.plan, minutes=ready.minutes, pass_mark=70)
    exam.organisation, exam.era = earlier.organisation if earlier else "", found.era
    form = ExamForm.of(request, exam=exam)
    if form.is_valid():
        return redirect("exam", form.save().pk)
    exams = _with_counts(found)
    return form_page(request, "exams/class_exams.html", form=form, klass=found, exams=exams, ready=READY, chosen=chosen)


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def settings(request: HttpRequest, exam: Exam) -> HttpResponse:
    action, form = ActionForm.of(request), ExamForm(exam=exam)
    classes = {str(klass.pk): klass for klass in exam.klass.trainer.classes.order_by("-pk")}
    extra = ExtraTimeForm.sent_if(action.pressed == "extra", request, exam=exam)
    if action.pressed == "copy":
        if not (chosen := choice(request.POST, "class", classes)):
            raise Http404
        return redirect("exam-settings", exam.copy_for(classes[chosen]).pk)
    if action.pressed == "delete" and _delete(exam, action):
        return redirect("class-exams", exam.klass_id)
    if extra_time.give(request, exam, extra):
        return redirect(request.path if messages.get_messages(request) else f"{request.path}#extra")
    if action.pressed == "save":
        with transaction.atomic():  # so that nobody starts between the check for attempts and the save
            form = ExamForm.of(request, exam=copy(exam))
            saved = form.is_valid() and form.save()
        if saved:
            if saved.shuts_guests:
                hub.recheck(None)
            messages.success(request, _("The changes are saved."))
            return redirect(request.path)
    context = {"exam": exam, "form": form, "extra": extra, "classes": classes, "locked": LOCKED}
    return form_page(request, "exams/settings.html", action, **context)


@require_safe
@for_exams_trainer
def sample_paper(request: HttpRequest, exam: Exam) -> HttpResponse:
    """Deals a paper as for a candidate, and does not store it."""
    return page(request, "exams/sample_paper.html", exam=exam, items=deal(exam), titles=TITLES)


def _with_counts(klass: Class) -> QuerySet[Exam]:
    return klass.exams.order_by("-pk").annotate(
        sitting=Count("attempts", filter=Q(attempts__finished=None)),
        marked=Count("attempts__finished"),
        released=Count("attempts__released"),
    )


@transaction.atomic
def _delete(exam: Exam, action: ActionForm) -> bool:
    if exam.attempts.filter(finished=None).exists():
        action.refuse(_("Someone is sitting this exam. End it on the invigilation board before you delete it."))
    elif exam.attempts.exists() and not action["results"].data:
        action.refuse(_("This exam has results. Tick the box if they and their certificates are to go too."))
    else:
        Room.objects.filter(item__attempt__exam=exam).delete()
        exam.delete()
    return action.is_valid()
