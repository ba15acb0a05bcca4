"""Shuts lessons, drills and practice to a candidate, and if the trainer asks to guests, during an exam."""

from django.core.exceptions import PermissionDenied

from workstation.accounts.models import Person
from workstation.exams.models import Attempt
from workstation.i18n.language import N_


def require_open(person: Person | None, *, alone: bool) -> None:
    """Anyone who is not on a roster counts as a guest, since a candidate could make such a person in a moment."""
    sitting = Attempt.objects.filter(finished=None)
    if person is not None and sitting.filter(person=person).exists():
        raise PermissionDenied(N_("This is shut while you sit an exam. It opens again when you hand in."))
    if alone and not (person and person.on_roster) and sitting.filter(exam__shuts_guests=True).exists():
        raise PermissionDenied(N_("An exam is being sat, and its trainer has shut guest practice until it ends."))
