"""Who may reach an exam or an attempt. To anyone else it does not exist."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.accounts.trainers import for_trainers
from workstation.exams.models import Attempt, Exam
from workstation.i18n.language import N_


def for_exams_trainer(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Calls the view with the exam that the address names, if the signed-in trainer set it."""

    @wraps(view)
    def guarded(request: HttpRequest, trainer: User, exam: int, **arguments: Any) -> HttpResponse:
        own = Exam.objects.select_related("klass").filter(klass__trainer=trainer)
        return view(request, get_object_or_404(own, pk=exam), **arguments)

    return for_trainers(guarded)


def student(request: HttpRequest) -> Person:
    person = identity.current_person(request)
    if person is None or person.klass_id is None:
        raise PermissionDenied(N_("Exams are for the students of a class. Type your personal code on the start page."))
    return person


def own_attempt(request: HttpRequest, attempt: int) -> Attempt:
    return get_object_or_404(Attempt.objects.select_related("exam"), pk=attempt, person=student(request))
