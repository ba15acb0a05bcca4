"""Releasing results and overriding marks, and the certificates that follow from them.

A person has at most one valid certificate for an exam, and only for a pass that has been released.
"""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from workstation.exams import marking
from workstation.exams.models import Attempt, Certificate, Exam, Item
from workstation.rooms.models import Room


@transaction.atomic
def release(exam: Exam) -> bool:
    """Returns False, and releases nothing, while anyone is sitting: they could be handed a solution."""
    _lock(exam)
    if exam.attempts.filter(finished=None).exists():
        return False
    waiting = exam.attempts.exclude(finished=None).filter(released=None)
    passed = set(waiting.filter(passed=True).values_list("person", flat=True))
    Room.objects.filter(item__attempt__in=waiting).update(replay="all")
    waiting.update(released=timezone.now())
    for person in passed:
        issue(exam, person)
    return True


@transaction.atomic
def override(item: Item, score: int, reason: str, by: str) -> None:
    """Only a change between pass and fail touches a certificate, so one that the trainer revoked stays revoked."""
    exam = item.attempt.exam
    _lock(exam)
    attempt = Attempt.objects.get(pk=item.attempt_id)
    had_passed = attempt.passed
    item.overrides.create(score=score, reason=reason, by=by)
    marking.add_up(attempt)
    if attempt.released is None or attempt.passed == had_passed:
        return
    if attempt.passed or revoke(attempt.certificates.all(), reason):
        issue(exam, attempt.person_id)


@transaction.atomic
def issue(exam: Exam, person: int) -> None:
    """Issue a certificate for the person's best released pass, unless they already have a valid one."""
    _lock(exam)
    best = exam.attempts.filter(person=person, passed=True).exclude(released=None).order_by("-score", "number").first()
    if best and not valid(exam).filter(attempt__person=person).exists():
        best.certificates.create(**_particulars(best))


@transaction.atomic
def replace(certificate: Certificate, reason: str) -> None:
    """Issue it again with today's name, title and score. A repeated request finds it revoked, and changes nothing."""
    revoke(Certificate.objects.filter(pk=certificate.pk), reason)
    issue(certificate.attempt.exam, certificate.attempt.person_id)


def revoke(certificates: QuerySet[Certificate], reason: str) -> int:
    return certificates.filter(revoked=None).update(revoked=timezone.now(), revoked_because=reason)


def valid(exam: Exam) -> QuerySet[Certificate]:
    return Certificate.objects.filter(attempt__exam=exam, revoked=None)


def is_out_of_date(certificate: Certificate) -> bool:
    particulars = _particulars(certificate.attempt).items()
    return certificate.revoked is None and any(getattr(certificate, name) != value for name, value in particulars)


def _particulars(attempt: Attempt) -> dict[str, Any]:
    return {
        "name": attempt.person.name,
        "title": attempt.exam.title,
        "organisation": attempt.exam.organisation,
        "edition": attempt.edition,
        "score": attempt.score,
        "date": timezone.localdate(attempt.finished),
    }


def _lock(exam: Exam) -> None:
    Exam.objects.select_for_update().get(pk=exam.pk)
