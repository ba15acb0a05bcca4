"""What the gateways store. Orders and trades are in the room's journal, and nowhere else."""

from django.db import models

from workstation.rooms.models import Room, Seat


class Credential(models.Model):
    """Signs a connection in to a seat whose role is "fix" or "ouch". `name` is in capitals."""

    seat = models.OneToOneField(Seat, models.CASCADE, related_name="credential")
    name = models.CharField(max_length=120, db_index=True)
    password = models.CharField(max_length=60)


class Session(models.Model):
    """A credential's numbered messages of one service. They cover the journal of `run` up to `page`."""

    credential = models.ForeignKey(Credential, models.CASCADE, related_name="sessions")
    service = models.CharField(max_length=16)
    run = models.BigIntegerField(default=0)
    page = models.PositiveIntegerField(default=0)
    next_in = models.BigIntegerField(default=1)
    next_out = models.BigIntegerField(default=1)
    total = models.BigIntegerField(default=0)  # sent in all, through every reset of the numbers

    class Meta:
        constraints = (models.UniqueConstraint(fields=("credential", "service"), name="one_session_a_service"),)


class Message(models.Model):
    """Its `direction` is "in", "out", or "note" for the gateway's own remark. One with a `number` can be sent again."""

    session = models.ForeignKey(Session, models.CASCADE, related_name="messages")
    direction = models.CharField(max_length=4)
    number = models.BigIntegerField(null=True)
    raw = models.BinaryField()
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        indexes = (models.Index(fields=("session", "number"), name="messages_by_number"),)


class Broadcast(models.Model):
    """The one room whose feed goes to the server's MoldUDP64 address."""

    room = models.OneToOneField(Room, models.CASCADE, related_name="broadcast")
