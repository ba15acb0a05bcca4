"""What is stored about trainers, beside Django's own users."""

from django.conf import settings
from django.db import models


class Invitation(models.Model):
    """A link that makes one trainer. Only a digest of its token is kept. The first has nobody behind it."""

    digest = models.CharField(max_length=64, unique=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="invitations")
    created = models.DateTimeField(auto_now_add=True)
