"""Trainers' accounts. There is no default password: each account is made through a one-time link."""

import hashlib
import secrets
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.views import redirect_to_login
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone

from workstation.accounts.models import Invitation
from workstation.i18n.language import fold
from workstation.web.forms import one_line

INVITATION_LASTS = timedelta(days=7)


def for_trainers(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The view is called with the signed-in trainer after the request. Anyone else is sent to sign in."""

    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if not isinstance(request.user, User):
            return redirect_to_login(request.get_full_path() if request.method == "GET" else reverse("trainer"))
        return view(request, request.user, **arguments)

    return guarded


def find_trainer(username: str) -> User | None:
    return next((user for user in User.objects.all() if fold(user.username) == fold(one_line(username))), None)


def invite(by: User | None) -> str:
    """The path of a new one-time link."""
    token = secrets.token_urlsafe(24)
    Invitation.objects.create(digest=_digest(token), by=by)
    return reverse("welcome", args=[token])


def first_trainer_path() -> str | None:
    """A new link for each start of a server that has no trainer. The earlier ones stop working."""
    Invitation.objects.filter(by=None).delete()
    return None if User.objects.exists() else invite(None)


def open_invitations(token: str) -> QuerySet[Invitation]:
    fresh = Q(by=None) | Q(created__gt=timezone.now() - INVITATION_LASTS)
    return Invitation.objects.filter(fresh, digest=_digest(token))


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
