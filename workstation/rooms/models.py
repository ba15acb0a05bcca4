"""What is stored about people and rooms. The market itself is in the journal's pages and nowhere else."""

from typing import cast

from django.conf import settings
from django.db import models

from engine.reference.editions import Market
from engine.reference.terms import AccountType
from workstation.accounts.codes import grouped, personal_code
from workstation.rooms import limits

NAME_LENGTH = limits.NAME_LENGTH
GLOBAL_ACCOUNT, MAKER_ACCOUNT = "GLOBAL", "MM"
FIRMS_ACCOUNTS: dict[str, AccountType] = {GLOBAL_ACCOUNT: "global", MAKER_ACCOUNT: "market_maker"}


class Class(models.Model):
    """A trainer's group of students. While `open_to_join`, its code lets people add themselves."""

    trainer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="classes")
    name = models.CharField(max_length=NAME_LENGTH)
    code = models.CharField(max_length=16, unique=True)
    open_to_join = models.BooleanField(default=True)
    created = models.DateTimeField(auto_now_add=True)

    @property
    def written_code(self) -> str:
        return grouped(self.code)


class Person(models.Model):
    """A student of one class, or a guest. The code is theirs alone, and signs them in on any browser."""

    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    klass = models.ForeignKey(Class, models.CASCADE, null=True, related_name="students")
    number = models.CharField(max_length=limits.NUMBER_LENGTH, blank=True)  # the organisation's own, from the roster
    on_roster = models.BooleanField(default=False)  # the trainer listed them; otherwise they added themselves
    code = models.CharField(max_length=16, unique=True, default=personal_code)
    created = models.DateTimeField(auto_now_add=True)

    @property
    def written_code(self) -> str:
        return grouped(self.code)


class Room(models.Model):
    """A "class" or "demo" room has a join code. A "practice", "lesson" or "task" room has one seat, its owner's.

    `replay` says who may step through it: "all" who had a place in it, only the "trainer", or "none".
    """

    kind = models.CharField(max_length=16)
    klass = models.ForeignKey(Class, models.SET_NULL, null=True, related_name="rooms")
    replay = models.CharField(max_length=16, default="all")
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    trainer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="rooms")
    owner = models.ForeignKey(Person, models.CASCADE, null=True, related_name="rooms")
    code = models.CharField(max_length=16, unique=True, null=True)
    standing = models.BooleanField(default=False)  # made by `viop serve --scenario`
    created = models.DateTimeField(auto_now_add=True)

    @property
    def written_code(self) -> str:
        return grouped(self.code or "")

    @property
    def market(self) -> Market:
        """That of its latest run."""
        return cast(Market, self.runs.order_by("pk").values_list("market", flat=True).last() or "viop")


class Seat(models.Model):
    """`user` is the seat's name in the engine. A removed seat is kept, so that its person cannot simply rejoin."""

    room = models.ForeignKey(Room, models.CASCADE, related_name="seats")
    person = models.ForeignKey(Person, models.CASCADE, related_name="seats")
    user = models.CharField(max_length=60)
    member = models.CharField(max_length=60)
    role = models.CharField(max_length=16, default="broker")
    accounts = models.JSONField()
    partition = models.PositiveSmallIntegerField(null=True)  # the only one that it reaches
    removed = models.BooleanField(default=False)
    inactivates = models.BooleanField(default=False)  # its orders, when its connection is lost

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("room", "person"), name="one_seat_a_person"),
            models.UniqueConstraint(fields=("room", "user"), name="one_seat_a_user"),
        )


class Run(models.Model):
    """One playing of a scenario. A room's latest run is the live one. Times are the engine's instants."""

    room = models.ForeignKey(Room, models.CASCADE, related_name="runs")
    scenario = models.TextField()
    market = models.CharField(max_length=16, default="viop")  # the scenario's
    seed = models.BigIntegerField()
    start = models.BigIntegerField()
    clock = models.BigIntegerField()
    speed = models.PositiveSmallIntegerField(default=1)
    running = models.BooleanField(default=False)
    length = models.PositiveIntegerField(default=0)  # in pages, so that the loss of the last one shows
    writer = models.BigIntegerField(default=0)  # among several workers, the token of the one that may write
    created = models.DateTimeField(auto_now_add=True)


class Page(models.Model):
    """The commands and events of one commit, as JSON. The constraint keeps two writers from forking a history."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="pages", db_index=False)
    number = models.PositiveIntegerField()
    format = models.PositiveSmallIntegerField()
    clock = models.BigIntegerField()
    entries = models.TextField()
    checksum = models.BigIntegerField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("run", "number"), name="pages_in_order"),)


class Snapshot(models.Model):
    """A run's state after so many pages, as the `code` with that digest holds it."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="snapshot")
    code = models.CharField(max_length=64)
    pages = models.PositiveIntegerField()
    clock = models.BigIntegerField()
    checksum = models.BigIntegerField()
    state = models.BinaryField()
