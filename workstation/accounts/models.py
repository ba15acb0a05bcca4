"""What is stored about classes, people and invitations. A trainer is one of Django's own users."""

from typing import cast

from django.conf import settings
from django.db import models

from engine.reference.editions import Era
from workstation.accounts.codes import grouped, personal_code
from workstation.accounts.limits import NAME_LENGTH, NUMBER_LENGTH


def era_field() -> "models.CharField[str, str]":
    return models.CharField(max_length=16, default="rulebook")


class Class(models.Model):
    """A trainer's group of students. While `open_to_join`, its code lets people add themselves."""

    trainer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="classes")
    name = models.CharField(max_length=NAME_LENGTH)
    code = models.CharField(max_length=16, unique=True)
    open_to_join = models.BooleanField(default=True)
    era = era_field()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "rooms_class"

    @property
    def written_code(self) -> str:
        return grouped(self.code)


class Person(models.Model):
    """A student of one class, or a guest. The code is theirs alone, and signs them in on any browser."""

    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    klass = models.ForeignKey(Class, models.CASCADE, null=True, related_name="students")
    number = models.CharField(max_length=NUMBER_LENGTH, blank=True)  # the organisation's own, from the roster
    on_roster = models.BooleanField(default=False)  # the trainer listed them; otherwise they added themselves
    code = models.CharField(max_length=16, unique=True, default=personal_code)
    chosen_era = era_field()  # counts only while they are in no class
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "rooms_person"

    @property
    def anonymous(self) -> bool:
        """They have only practised or studied alone, and never come in by a class's or a room's code."""
        return not self.name and self.klass_id is None

    @property
    def written_code(self) -> str:
        return grouped(self.code)


def era_of(person: Person | None) -> Era:
    """The rules that someone studies by: their class's, or a guest's own choice."""
    return cast(Era, "rulebook" if person is None else person.klass.era if person.klass else person.chosen_era)


class Preferences(models.Model):
    """How a person or a trainer has arranged the live screens. `trading/preferences.py` has the shape of `values`."""

    person = models.ForeignKey(Person, models.CASCADE, null=True, related_name="preferences")
    trainer = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="preferences")
    values = models.JSONField(default=dict)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("person",), name="one_persons_preferences"),
            models.UniqueConstraint(fields=("trainer",), name="one_trainers_preferences"),
        )


class Invitation(models.Model):
    """A link that makes one trainer. Only a digest of its token is kept. `by` is empty for the first trainer's."""

    digest = models.CharField(max_length=64, unique=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="invitations")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "control_invitation"
