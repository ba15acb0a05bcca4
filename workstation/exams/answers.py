"""The store of a candidate's answers. Each blank has a version, and only a higher one replaces it.

A version is the moment of typing on the server's steady clock, which the page follows. So an answer may arrive late,
twice or from any computer, and the one that was typed last stays. An emptied blank keeps its version.
"""

from collections.abc import Iterable
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from workstation.exams import sitting, timekeeper
from workstation.exams.models import Attempt


class Answer(NamedTuple):
    """What is in one blank. Without a version, it counts as typed when it arrives."""

    item: int  # its number on the paper
    blank: str
    text: str
    version: int | None = None


@transaction.atomic
def save(attempt: Attempt, answers: Iterable[Answer]) -> bool:
    """Returns False, and saves nothing, if the time is up. A blank that the paper does not have is ignored."""
    now = timekeeper.steady_now()
    Attempt.objects.select_for_update().get(pk=attempt.pk)  # one save at a time, and none during a hand-in
    if not sitting.seconds_left(attempt):
        return False
    for number, blank, text, version in answers:
        item = attempt.items.filter(number=number).first()
        if item is None or blank not in (each.name for each in item.question.blanks):
            continue
        held = item.versions.get(blank, 0)
        if version is None or version > held:
            item.versions[blank] = version or max(now, held + 1)
            item.answers = {name: given for name, given in (item.answers | {blank: text}).items() if given}
            item.answered = timezone.now() if item.answers else None
            item.save(update_fields=("answers", "versions", "answered"))
    return True


def stored(attempt: Attempt) -> list[Answer]:
    """Every blank that has been typed in. One that release 0.1.0 saved has version 0."""
    return [
        Answer(number, blank, answers.get(blank, ""), versions.get(blank, 0))
        for number, answers, versions in attempt.items.values_list("number", "answers", "versions")
        for blank in answers | versions
    ]
