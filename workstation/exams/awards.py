"""Releasing results and overriding marks, and the certificates that follow from them.

A person has at most one valid certificate for an exam, and only for a pass that has been released. Once the
trainer has revoked it, they get another only if the trainer issues it again.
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
    """Only a change between pass and fail touches a certificate."""
    exam = item.attempt.exam
    _lock(exam)
    attempt = Attempt.objects.get(pk=item.attempt_id)
    had_passed = attempt.passed
    item.overrides.create(score=score, reason=reason, by=by)
    marking.add_up(attempt)
    if attempt.released is None or attempt.passed == had_passed:
        return
    if attempt.passed or _revoke(attempt.certificates.all(), reason):
        issue(exam, attempt.person_id)


@transaction.atomic
def issue(exam: Exam, person: int) -> None:
    """Certify the person, unless they have a valid certificate or the trainer revoked their last."""
    _lock(exam)
    last = _last(exam, person)
    if last is None or (last.revoked and not last.revoked_by_trainer):
        _certify_best_pass(exam, person)


@transaction.atomic
def replace(certificate: Certificate, reason: str) -> None:
    """Issue it again with today's name, title and score. A repeated request finds it replaced, and changes nothing."""
    exam, person = certificate.attempt.exam, certificate.attempt.person_id
    _lock(exam)
    if certificate == _last(exam, person):
        _revoke(Certificate.objects.filter(pk=certificate.pk), reason)
        _certify_best_pass(exam, person)


@transaction.atomic
def revoke_as_trainer(certificates: QuerySet[Certificate], reason: str) -> None:
    _revoke(certificates, reason)
    certificates.update(revoked_by_trainer=True)


def _revoke(certificates: QuerySet[Certificate], reason: str) -> int:
    return certificates.filter(revoked=None).update(revoked=timezone.now(), revoked_because=reason)


def _last(exam: Exam, person: int) -> Certificate | None:
    return Certificate.objects.filter(attempt__exam=exam, attempt__person=person).order_by("pk").last()


def _certify_best_pass(exam: Exam, person: int) -> None:
    passes = exam.attempts.filter(person=person, passed=True).exclude(released=None)
    if best := passes.order_by("-score", "number").first():
        best.certificates.create(**_particulars(best))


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
