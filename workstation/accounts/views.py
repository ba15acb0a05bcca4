"""Making a trainer from an invitation, inviting others, and signing in and out."""

from django.contrib import auth, messages
from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from workstation.accounts import identity
from workstation.accounts.trainers import INVITATION_LASTS, find_trainer, for_trainers, invite, open_invitations
from workstation.i18n.language import N_, Language, fold
from workstation.web import guesses
from workstation.web.addresses import shared_address
from workstation.web.forms import one_line
from workstation.web.guesses import address_of
from workstation.web.preferences import next_page
from workstation.web.templates import language_of, page

USERNAME_LENGTH = 60


@require_http_methods(["GET", "HEAD", "POST"])
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    used = PermissionDenied(N_("This link has been used or has lapsed. Sign in, or ask for a new one."))
    if not open_invitations(token).exists():
        raise used
    username, password = one_line(request.POST.get("username", "")), request.POST.get("password", "")
    errors = []
    if request.method == "POST":
        errors = _account_errors(language_of(request), username, password, request.POST.get("again", password))
        if not errors:
            trainer = User(username=username)
            trainer.set_password(password)
            with transaction.atomic():
                if not open_invitations(token).delete()[0]:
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


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def trainers(request: HttpRequest, trainer: User) -> HttpResponse:
    """A new link is shown once, as only its digest is kept."""
    if request.method == "POST":
        request.session["invitation"] = invite(trainer)
        return redirect("trainers")
    path = request.session.pop("invitation", None)
    shared = path and shared_address(request, path)
    waiting = trainer.invitations.filter(created__gt=timezone.now() - INVITATION_LASTS).order_by("pk")
    return page(
        request,
        "accounts/trainers.html",
        trainers=User.objects.order_by("pk"),
        me=trainer,
        link=path and (shared or request.build_absolute_uri(path)),
        shared=shared,
        waiting=waiting,
        lasts=INVITATION_LASTS,
    )


@require_POST
@for_trainers
def withdraw(request: HttpRequest, trainer: User, invitation: int) -> HttpResponse:
    _ = language_of(request)
    get_object_or_404(trainer.invitations, pk=invitation).delete()
    messages.success(request, _("The invitation is withdrawn, and its link no longer works."))
    return redirect("trainers")


def _signed_in(request: HttpRequest, trainer: User) -> HttpResponse:
    if request.user.is_authenticated:
        identity.sign_out(request)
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


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """A guest with progress is first shown their personal code, which is their only way back to it."""
    person = identity.current_person(request)
    warn = "sure" not in request.POST and not auth.get_user(request).is_authenticated
    if warn and person and not person.klass_id and (person.studies.exists() or person.drill_answers.exists()):
        return page(request, "accounts/leaving.html", person=person)
    identity.sign_out(request)
    return redirect("start")
