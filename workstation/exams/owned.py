"""Fetching a trainer's own exams and students. To anyone else they do not exist."""

from django.contrib.auth.models import User
from django.shortcuts import get_object_or_404

from workstation.accounts.models import Person
from workstation.exams.models import Exam
from workstation.i18n.language import fold


def own_exam(trainer: User, exam: int) -> Exam:
    return get_object_or_404(Exam.objects.select_related("klass"), pk=exam, klass__trainer=trainer)


def students(exam: Exam) -> list[Person]:
    return sorted(Person.objects.filter(klass=exam.klass_id), key=by_name)


def by_name(person: Person) -> tuple[str, int]:
    return fold(person.name), person.pk
