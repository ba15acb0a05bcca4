"""What is stored about rooms and their seats."""

from typing import cast

from django.conf import settings
from django.db import models

from engine.reference.editions import Market
from engine.reference.terms import AccountType
from workstation.accounts.codes import grouped
from workstation.accounts.limits import NAME_LENGTH
from workstation.accounts.models import Class, Person

GLOBAL_ACCOUNT, MAKER_ACCOUNT = "GLOBAL", "MM"
FIRMS_ACCOUNTS: dict[str, AccountType] = {GLOBAL_ACCOUNT: "global", MAKER_ACCOUNT: "market_maker"}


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
        """The market of its latest run."""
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
