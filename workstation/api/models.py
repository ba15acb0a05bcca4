"""Tokens. Only their digests are stored."""

from django.conf import settings
from django.db import models

from workstation.rooms.models import Room, Seat


class Token(models.Model):
    """For a seat, for a trainer, or for the desk of one room. It lapses when its `proof` is no longer its holder's."""

    digest = models.CharField(max_length=64, unique=True)
    seat = models.OneToOneField(Seat, models.CASCADE, null=True, related_name="token")
    trainer = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="token")
    room = models.OneToOneField(Room, models.CASCADE, null=True, related_name="token")
    proof = models.CharField(max_length=64, blank=True)
