"""What is stored about exams. An attempt copies all that its result depends on, so no edit or upgrade changes it."""

import secrets
from decimal import Decimal
from fractions import Fraction
from typing import cast

import msgspec
from django.db import models, transaction
from django.utils import timezone

from engine.reference.editions import Era
from workstation.accounts.models import Class, Person, era_field
from workstation.drills.question import Question
from workstation.exams import wording
from workstation.exams.rounding import item_mark
from workstation.i18n.language import Language, fold
from workstation.rooms.models import Room


def by_name(person: Person) -> tuple[str, int]:
    return fold(person.name), person.pk


class Exam(models.Model):
    """`plan` gives, for each topic, how many "questions" and "tasks". Attempts start from `opens` to `closes`."""

    klass = models.ForeignKey(Class, models.CASCADE, related_name="exams")
    title = models.CharField(max_length=120)
    organisation = models.CharField(max_length=120)
    plan = models.JSONField()
    era = era_field()
    minutes = models.PositiveSmallIntegerField()
    pass_mark = models.PositiveSmallIntegerField()  # percent
    attempts_allowed = models.PositiveSmallIntegerField(default=1)
    opens = models.DateTimeField()
    closes = models.DateTimeField(null=True)
    shuts_guests = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    @property
    def rules(self) -> Era:
        return cast(Era, self.era)

    @property
    def is_locked(self) -> bool:
        """Once someone has started, nothing may change that would make the papers unequal."""
        return self.pk is not None and self.attempts.exists()

    @property
    def item_count(self) -> int:
        generated: int = sum(count for wanted in self.plan.values() for count in wanted.values())
        return generated + (self.own_questions.count() if self.pk else 0)

    def title_in(self, _: Language) -> str:
        return wording.title(_, self.title)

    def students(self) -> list[Person]:
        return sorted(self.klass.students.all(), key=by_name)

    def extra_minutes(self) -> dict[int, int]:
        """By the id of each student who has any."""
        return dict(self.extra_times.filter(minutes__gt=0).values_list("person", "minutes"))

    @transaction.atomic
    def copy_for(self, klass: Class) -> "Exam":
        """The copy keeps an opening time that is still to come. Otherwise it is open from now on."""
        now = timezone.now()
        kept = ("title", "organisation", "plan", "era", "minutes", "pass_mark", "attempts_allowed", "shuts_guests")
        window = {"opens": self.opens, "closes": self.closes} if self.opens > now else {"opens": now}
        copy = klass.exams.create(**{name: getattr(self, name) for name in kept}, **window)
        OwnQuestion.objects.bulk_create(question.copy_for(copy) for question in self.own_questions.order_by("pk"))
        return copy


class OwnQuestion(models.Model):
    """A trainer's multiple-choice question. Every candidate gets it, with the options in an order of their own."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="own_questions")
    text = models.TextField()
    options = models.JSONField()  # a list of texts
    right = models.PositiveSmallIntegerField()  # a place in that list
    explanation = models.TextField(blank=True)

    def copy_for(self, exam: Exam) -> "OwnQuestion":
        return OwnQuestion(
            exam=exam, text=self.text, options=self.options, right=self.right, explanation=self.explanation
        )


class ExtraTime(models.Model):
    exam = models.ForeignKey(Exam, models.CASCADE, related_name="extra_times")
    person = models.ForeignKey(Person, models.CASCADE, related_name="extra_times")
    minutes = models.PositiveSmallIntegerField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("exam", "person"), name="one_extra_time_a_person"),)


class Attempt(models.Model):
    """`score` is a percentage, rounded down, with overrides counted. It and `passed` are set when it is marked."""

    exam = models.ForeignKey(Exam, models.CASCADE, related_name="attempts")
    person = models.ForeignKey(Person, models.CASCADE, related_name="attempts")
    number = models.PositiveSmallIntegerField()
    edition = models.CharField(max_length=40)
    pass_mark = models.PositiveSmallIntegerField()
    started = models.DateTimeField()
    deadline = models.DateTimeField()
    seconds_restored = models.PositiveIntegerField(default=0)  # for the time that the server was down
    last_seen = models.DateTimeField()
    finished = models.DateTimeField(null=True, db_index=True)
    score = models.DecimalField(max_digits=4, decimal_places=1, null=True)
    passed = models.BooleanField(default=False)
    released = models.DateTimeField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("exam", "person", "number"), name="attempts_in_order"),)

    def edition_in(self, _: Language) -> str:
        return wording.editions(_, self.edition)

    @property
    def changed_since_release(self) -> bool:
        return bool(self.released) and self.items.filter(overrides__created__gt=self.released).exists()


class Item(models.Model):
    """A question, or with `scenario` a practical task. The engine marks it from 0 to 100, and that never changes.

    `score` is the whole part of that mark. `exact_score` is all of it, such as "100/3"; release 0.1.0 left it empty.
    `slot` names its place in the exam's plan, such as "auction/question/2", and is the same on every candidate's paper.
    A task's `evidence` is a list of [tone, text] by language.
    """

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="items")
    number = models.PositiveSmallIntegerField()  # from 1
    slot = models.CharField(max_length=80)
    topic = models.CharField(max_length=40)
    paper = models.JSONField()
    scenario = models.TextField(blank=True)
    room = models.OneToOneField(Room, models.SET_NULL, null=True, related_name="item")
    answers = models.JSONField(default=dict)
    versions = models.JSONField(default=dict)  # of the answers, by blank: see answers.py
    answered = models.DateTimeField(null=True)  # when an answer was last saved, or a task first worked on
    score = models.PositiveSmallIntegerField(null=True)
    exact_score = models.CharField(max_length=40, blank=True, default="")
    evidence = models.JSONField(default=dict)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("attempt", "number"), name="items_in_order"),)

    @property
    def question(self) -> Question:
        return msgspec.convert(self.paper, Question)

    @property
    def automatic_score(self) -> Fraction:
        return Fraction(self.exact_score or self.score or 0)

    @property
    def automatic_mark(self) -> int | Decimal:
        """Rounded, to be shown."""
        return item_mark(self.automatic_score)

    @property
    def final_mark(self) -> int | Decimal:
        return item_mark(self.final_score)

    @property
    def final_score(self) -> Fraction:
        """The score of the latest override, or else the automatic one."""
        overrides = list(self.overrides.all())
        return Fraction(overrides[-1].score) if overrides else self.automatic_score


class Override(models.Model):
    item = models.ForeignKey(Item, models.CASCADE, related_name="overrides")
    score = models.PositiveSmallIntegerField()
    reason = models.TextField()
    by = models.CharField(max_length=150)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("pk",)


def certificate_token() -> str:
    return secrets.token_urlsafe(16)


class Certificate(models.Model):
    """What is printed on it is copied here when it is issued."""

    attempt = models.ForeignKey(Attempt, models.CASCADE, related_name="certificates")
    token = models.CharField(max_length=32, unique=True, default=certificate_token)
    name = models.CharField(max_length=80)
    title = models.CharField(max_length=120)
    organisation = models.CharField(max_length=120)
    edition = models.CharField(max_length=40)
    score = models.DecimalField(max_digits=4, decimal_places=1)
    date = models.DateField()
    revoked = models.DateTimeField(null=True)
    revoked_because = models.TextField(blank=True)
    revoked_by_trainer = models.BooleanField(default=False)  # and not by a failing score, or to be replaced

    def title_in(self, _: Language) -> str:
        return wording.title(_, self.title)

    def edition_in(self, _: Language) -> str:
        return wording.editions(_, self.edition)

    def date_in(self, _: Language) -> str:
        return wording.long_date(_, self.date)

    def revoked_in(self, _: Language) -> str:
        at = timezone.localtime(self.revoked)
        return f"{wording.long_date(_, at)}, {at:%H:%M}"


class Pulse(models.Model):
    """One row: the last moment at which the server was known to be up while an exam was being sat."""

    at = models.DateTimeField()
    steady = models.FloatField(default=0)  # that moment on the steady clock, in seconds
    boot = models.CharField(max_length=40, default="")  # two readings of `uptime` compare only if this is the same
    uptime = models.FloatField(default=0)
