"""How far each person is in each lesson, and what a class has been asked to do."""

from django.db import models

from workstation.accounts.models import Class, Person
from workstation.drills.generating import TITLES
from workstation.i18n.language import Language
from workstation.learning.lessons import course
from workstation.rooms.models import Room


class Study(models.Model):
    """One person's work on one lesson. `finished` stays when they start the lesson again."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="studies")
    lesson = models.CharField(max_length=60)
    room = models.OneToOneField(Room, models.SET_NULL, null=True, related_name="study")
    task = models.PositiveSmallIntegerField(default=0)  # how many tasks are done in the room's latest run
    notes = models.JSONField(default=dict)  # the hints and answers of the task in hand, which no journal holds
    finished = models.DateTimeField(null=True)
    touched = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("person", "lesson"), name="one_study_a_lesson"),)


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
            return course()[self.name].heading(_)
        title = _(TITLES[self.name])
        return _.ngettext(
            "Drill: {title} ({count} right answer)", "Drill: {title} ({count} right answers)", self.count, title=title
        )
