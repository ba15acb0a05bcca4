"""The drills that people have answered. A drill's number and era give its question again."""

from django.db import models

from workstation.accounts.models import Person, era_field


class Answer(models.Model):
    """A person's first answer to a drill. It is `right` only if every blank is."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="drill_answers")
    kind = models.CharField(max_length=16)
    variant = models.CharField(max_length=16)
    number = models.BigIntegerField()
    era = era_field()
    given = models.JSONField()
    right = models.BooleanField()
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("person", "kind", "number"), name="one_answer_a_drill"),)
