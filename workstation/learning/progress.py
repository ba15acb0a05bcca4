"""What a person has done, and what they still have to do."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple, cast

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from engine.reference.editions import Era
from workstation.accounts.models import Class, Person, era_of
from workstation.drills import record
from workstation.drills.generating import TITLES
from workstation.i18n.language import Language
from workstation.learning.lessons import course
from workstation.learning.models import Assignment, Study


class Due(NamedTuple):
    """An assignment as it stands for one person: `reached` of `needed` tasks, or right answers."""

    assignment: Assignment
    reached: int
    needed: int

    @property
    def done(self) -> bool:
        return self.reached >= self.needed

    @property
    def date(self) -> dt.date | None:
        return self.assignment.due

    @property
    def late(self) -> bool:
        return not self.done and self.date is not None and self.date < timezone.localdate()

    @property
    def address(self) -> str:
        return f"/{self.assignment.kind}s/{self.assignment.name}/"

    def title(self, _: Language) -> str:
        return self.assignment.title(_)


class Standing(NamedTuple):
    """One person's lessons, drills and assignments."""

    person: Person
    studies: dict[str, Study]
    drills: dict[str, tuple[int, int]]  # answered and right, by kind
    dues: list[Due]

    @property
    def late(self) -> list[Due]:
        return [due for due in self.dues if due.late]


def assignments_of(klass: Class | None) -> list[Assignment]:
    """The class's assignments, the most urgent first. One for a lesson that its course lacks is left out."""
    if klass is None:
        return []
    found, lessons = klass.assignments.order_by(F("due").asc(nulls_last=True), "pk"), course(cast(Era, klass.era))
    return [one for one in found if one.name in (lessons if one.kind == "lesson" else TITLES)]


def standings(people: Sequence[Person], assignments: Sequence[Assignment], era: Era) -> list[Standing]:
    """A lesson that was finished in another era counts as finished."""
    studies: dict[int, dict[str, Study]] = {person.pk: {} for person in people}
    counted = Study.objects.filter(Q(era=era) | Q(finished__isnull=False), person__in=people, lesson__in=course(era))
    for study in counted.order_by(F("finished").asc(nulls_first=True)):
        studies[study.person_id][study.lesson] = study
    tallies, found = record.tallies(people), []
    for person in people:
        own, drills = studies[person.pk], tallies.get(person.pk, {})
        found.append(Standing(person, own, drills, [_due(one, own, drills, era) for one in assignments]))
    return found


def standing(person: Person) -> Standing:
    return standings([person], assignments_of(person.klass), era_of(person))[0]


def assigned(person: Person) -> list[Due]:
    return standing(person).dues


@transaction.atomic
def adopt(guest: Person, person: Person) -> None:
    """Move a guest's lessons and drills to the student they sign in as. If both began a lesson, the further stays."""
    if guest == person:
        return
    for study in guest.studies.all():
        own = person.studies.filter(lesson=study.lesson, era=study.era).first()
        if own and _how_far(own) >= _how_far(study):
            continue
        if own:
            own.delete()
        if study.room:
            study.room.owner = person
            study.room.save()
            study.room.seats.update(person=person)
        study.person = person
        study.save()
    record.adopt(guest, person)


def _how_far(study: Study) -> tuple[bool, int]:
    return study.finished is not None, study.task


def _due(assignment: Assignment, studies: dict[str, Study], drills: dict[str, tuple[int, int]], era: Era) -> Due:
    if assignment.kind == "drill":
        right = drills.get(assignment.name, (0, 0))[1]
        return Due(assignment, min(right, assignment.count), assignment.count)
    tasks, study = len(course(era)[assignment.name].scenario.tasks), studies.get(assignment.name)
    return Due(assignment, 0 if study is None else tasks if study.finished else min(study.task, tasks - 1), tasks)
