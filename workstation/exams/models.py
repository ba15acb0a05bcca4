"""What is stored about exams. An attempt copies all that its result depends on, so no edit or upgrade changes it."""

import secrets

import msgspec
from django.db import models, transaction
from django.utils import timezone

from workstation.accounts.models import Class, Person
from workstation.drills.question import Question
from workstation.i18n.language import fold
from workstation.rooms.models import Room


def by_name(person: Person) -> tuple[str, int]:
    return fold(person.name), person.pk


class Exam(models.Model):
    """`plan` gives, for each topic, how many "questions" and "tasks". Attempts start from `opens` to `closes`."""

    klass = models.ForeignKey(Class, models.CASCADE, related_name="exams")
    title = models.CharField(max_length=120)
    organisation = models.CharField(max_length=120)
    plan = models.JSONField()
    minutes = models.PositiveSmallIntegerField()
    pass_mark = models.PositiveSmallIntegerField()  # percent
    attempts_allowed = models.PositiveSmallIntegerField(default=1)
    opens = models.DateTimeField()
    closes = models.DateTimeField(null=True)
    shuts_guests = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    @property
    def is_locked(self) -> bool:
        """Once someone has started, nothing may change that would make the papers unequal."""
        return self.pk is not None and self.attempts.exists()

    @property
    def item_count(self) -> int:
        generated: int = sum(count for wanted in self.plan.values() for count in wanted.values())
        return generated + (self.own_questions.count() if self.pk else 0)

    def students(self) -> list[Person]:
        return sorted(self.klass.students.all(), key=by_name)

    def extra_minutes(self) -> dict[int, int]:
        """By the id of each student who has any."""
        return dict(self.extra_times.filter(minutes__gt=0).values_list("person", "minutes"))

    @transaction.atomic
    def copy_for(self, klass: Class) -> "Exam":
        """The copy keeps an opening time that is still to come. Otherwise it is open from now on."""
        now = timezone.now()
        kept = ("title", "organisation", "plan", "minutes", "pass_mark", "attempts_allowed", "shuts_guests")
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


class Item(models.Model):
    """A question, or with `scenario` a practical task. `score` is the engine's, from 0 to 100, and never changes.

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
    answered = models.DateTimeField(null=True)  # when an answer was last saved, or a task first worked on
    score = models.PositiveSmallIntegerField(null=True)
    evidence = models.JSONField(default=dict)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("attempt", "number"), name="items_in_order"),)

    @property
    def question(self) -> Question:
        return msgspec.convert(self.paper, Question)

    @property
    def final_score(self) -> int:
        """The score of the latest override, or else the automatic one."""
        overrides = list(self.overrides.all())
        return overrides[-1].score if overrides else self.score or 0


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


class Pulse(models.Model):
    """One row: the last moment at which the server was known to be up while an exam was being sat."""

    at = models.DateTimeField()
