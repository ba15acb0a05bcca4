"""Marking an attempt. It is done once, and the marks and their evidence are stored as they were worked out."""

from fractions import Fraction

from django.db import transaction
from django.utils import timezone

from workstation.exams.models import Attempt, Item
from workstation.exams.rounding import mean, rounded
from workstation.i18n.language import CODES, language
from workstation.i18n.tasks import evidence
from workstation.journal.models import Run
from workstation.rooms.models import Room
from workstation.rooms.state import RoomState


def mark(attempt: Attempt) -> None:
    """Call this once the attempt can take no more answers or orders."""
    items = list(attempt.items.all())
    for item in items:
        exact = _mark_task(item) if item.scenario else item.question.exact_score(item.answers)
        item.score, item.exact_score = int(exact), str(exact)
    with transaction.atomic():
        unmarked = Attempt.objects.filter(pk=attempt.pk, finished=None, deadline__lte=timezone.now())
        if unmarked.update(finished=attempt.deadline):
            Item.objects.bulk_update(items, ("score", "exact_score", "evidence"))
            Room.objects.filter(item__attempt=attempt).update(replay="trainer")
            add_up(attempt)


def add_up(attempt: Attempt) -> None:
    """Every item weighs the same."""
    attempt.score = rounded(mean(item.final_score for item in attempt.items.prefetch_related("overrides")))
    attempt.passed = attempt.score >= attempt.pass_mark
    attempt.save(update_fields=("score", "passed"))


def _mark_task(item: Item) -> Fraction:
    """Rebuilds the task's room from its journal, as after a restart, for its mark and its evidence."""
    run = Run.objects.filter(room=item.room_id).first() if item.room_id else None
    if run is None:
        item.evidence = {code: [("refusal", language(code)("The task was not opened."))] for code in CODES}
        return Fraction(0)
    simulation = RoomState.rebuild(run).simulation
    item.evidence = {code: [(line.tone, line.text) for line in evidence(language(code), simulation)] for code in CODES}
    return simulation.marker.mark().exact_score
