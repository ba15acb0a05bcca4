"""Giving a student extra time, from the board or the settings."""

from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest

from workstation.accounts import identity
from workstation.exams import timekeeper
from workstation.exams.forms import ExtraTimeForm
from workstation.exams.models import Exam
from workstation.rooms import hub
from workstation.web.forms import translate as _


def give(request: HttpRequest, exam: Exam, form: ExtraTimeForm) -> bool:
    """Replaces the student's extra minutes, and moves the deadline of an attempt that they are sitting.

    Returns False if it changes nothing. The form then has the reason, or a question for the trainer.
    """
    if not form.is_valid():
        return False
    person, minutes = form.cleaned_data["person"], form.cleaned_data["extra"]
    with transaction.atomic():
        now = timekeeper.now()
        given, _new = exam.extra_times.select_for_update().get_or_create({"minutes": 0}, exam=exam, person=person)
        more = timedelta(minutes=minutes - given.minutes)
        last = exam.attempts.select_for_update().filter(person=person).order_by("number").last()
        if last and last.finished is None and last.deadline > now:
            if last.deadline + more <= now and not form.cleaned_data["ends_attempt"]:
                form.asks_about = person
                return False
            last.deadline = max(now, last.deadline + more)
            last.save(update_fields=("deadline",))
        elif last and minutes > given.minutes:
            if last.number >= exam.attempts_allowed:
                form.add_error(
                    None,
                    _(
                        "The attempt of {name} has ended and cannot be reopened, so no time was given."
                        " To let them sit again, allow another attempt in the exam's settings.",
                        name=person.name,
                    ),
                )
                return False
            messages.warning(
                request,
                _(
                    "The attempt of {name} has ended and cannot be reopened."
                    " The extra time counts from their next attempt.",
                    name=person.name,
                ),
            )
        given.minutes = minutes
        given.save()
    hub.recheck(identity.person_identity(person.pk))
    return True
