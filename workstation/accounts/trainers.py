"""Trainers' accounts. There is no default password: each account is made through a one-time link."""

import hashlib
import secrets
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib import auth
from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from workstation.i18n.language import N_, Language, fold
from workstation.rooms import access
from workstation.trainer.models import Invitation
from workstation.web import guesses
from workstation.web.forms import one_line
from workstation.web.guesses import address_of
from workstation.web.preferences import next_page
from workstation.web.templates import language_of, page

INVITATION_LASTS = timedelta(days=7)
USERNAME_LENGTH = 60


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


@require_http_methods(["GET", "HEAD", "POST"])
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    used = PermissionDenied(N_("This link has been used or has lapsed. Sign in, or ask for a new one."))
    if not _invitations(token).exists():
        raise used
    username, password = one_line(request.POST.get("username", "")), request.POST.get("password", "")
    errors = []
    if request.method == "POST":
        errors = _account_errors(language_of(request), username, password, request.POST.get("again", password))
        if not errors:
            trainer = User(username=username)
            trainer.set_password(password)
            with transaction.atomic():
                if not _invitations(token).delete()[0]:
                    raise used
                trainer.save()
            return _signed_in(request, trainer)
    return page(request, "accounts/welcome.html", status=400 if errors else 200, username=username, errors=errors)


@require_http_methods(["GET", "HEAD", "POST"])
def sign_in(request: HttpRequest) -> HttpResponse:
    username = request.POST.get("username", "")
    if request.method == "POST":
        known, address = find_trainer(username), address_of(request)
        tries = {
            guesses.TRAINERS_PASSWORDS: address,
            guesses.ONE_TRAINERS_PASSWORD: f"{address} {fold(username)[:100]}",
        }
        for allowance, key in tries.items():
            allowance.require(key)
        password = request.POST.get("password", "")
        if trainer := auth.authenticate(request, username=known.username if known else "", password=password):
            return _signed_in(request, trainer)
        for allowance, key in tries.items():
            allowance.count(key)
    failed = request.method == "POST"
    context = {"username": username, "failed": failed, "nobody": not User.objects.exists()}
    return page(request, "accounts/sign_in.html", status=400 if failed else 200, **context)


def _signed_in(request: HttpRequest, trainer: User) -> HttpResponse:
    if request.user.is_authenticated:
        access.sign_out(request)
    auth.login(request, trainer)
    return redirect(next_page(request, reverse("trainer")))


def _account_errors(_: Language, username: str, password: str, again: str) -> list[str]:
    errors = []
    if not 0 < len(username) <= USERNAME_LENGTH or not username.isprintable():
        errors.append(_("Give a user name of at most {count} characters.", count=USERNAME_LENGTH))
    elif find_trainer(username):
        errors.append(_("There is a trainer called {name} already.", name=username))
    if password != again:
        errors.append(_("The two passwords differ."))
    try:
        validate_password(password)
    except ValidationError as error:
        errors += error.messages
    return errors


def _invitations(token: str) -> QuerySet[Invitation]:
    fresh = Q(by=None) | Q(created__gt=timezone.now() - INVITATION_LASTS)
    return Invitation.objects.filter(fresh, digest=_digest(token))


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
