"""How far each person is in each lesson, and what a class has been asked to do."""

from typing import cast

from django.db import models

from engine.reference.editions import Era
from workstation.accounts.models import Class, Person, era_field
from workstation.drills.generating import TITLES
from workstation.i18n.language import Language
from workstation.learning.lessons import Lesson, course
from workstation.rooms.models import Room


class Study(models.Model):
    """One person's work on one lesson in one era. `finished` stays when they start the lesson again."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="studies")
    lesson = models.CharField(max_length=60)
    era = era_field()
    room = models.OneToOneField(Room, models.SET_NULL, null=True, related_name="study")
    task = models.PositiveSmallIntegerField(default=0)  # how many tasks are done in the room's latest run
    notes = models.JSONField(default=dict)  # the hints and answers of the task in hand, which no journal holds
    finished = models.DateTimeField(null=True)
    touched = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("person", "lesson", "era"), name="one_study_a_lesson"),)

    @property
    def course(self) -> dict[str, Lesson]:
        return course(cast(Era, self.era))


class Assignment(models.Model):
    """A "lesson" to finish, or a kind of "drill" in which to give `count` right answers."""

    klass = models.ForeignKey(Class, models.CASCADE, related_name="assignments")
    kind = models.CharField(max_length=8)
    name = models.CharField(max_length=60)
    count = models.PositiveSmallIntegerField(default=1)
    due = models.DateField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("klass", "kind", "name"), name="assigned_once"),)

    def title(self, _: Language) -> str:
        if self.kind == "lesson":
            return course(cast(Era, self.klass.era))[self.name].heading(_)
        title = _(TITLES[self.name])
        return _.ngettext(
            "Drill: {title} ({count} right answer)", "Drill: {title} ({count} right answers)", self.count, title=title
        )
