"""Signing in and out, making a trainer from an invitation, and inviting others."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from workstation.accounts import identity
from workstation.accounts.forms import NewTrainerForm, SignInForm
from workstation.accounts.trainers import INVITATION_LASTS, for_trainers, invite, open_invitations
from workstation.i18n.language import N_
from workstation.web.addresses import shared_address
from workstation.web.forms import FlagField, valid_values
from workstation.web.forms import translate as _
from workstation.web.preferences import next_page
from workstation.web.templates import page

_LINK_USED = N_("This link has been used or has lapsed. Sign in, or ask for a new one.")


@require_http_methods(["GET", "HEAD", "POST"])
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm.of(request, request=request)
    if form.is_valid():
        return _sign_in_as(request, form.get_user())
    student, nobody = identity.current_student(request), not User.objects.exists()
    return page(request, "accounts/sign_in.html", status=form.status, form=form, student=student, nobody=nobody)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    """A guest with progress is first shown their personal code, which is their only way back to it."""
    person = identity.current_person(request)
    warn = not valid_values(request.POST, sure=FlagField())["sure"] and not request.user.is_authenticated
    if warn and person and not person.klass_id and (person.studies.exists() or person.drill_answers.exists()):
        return page(request, "accounts/leaving.html", person=person)
    identity.sign_out(request)
    return redirect("start")


@require_http_methods(["GET", "HEAD", "POST"])
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    """Where an invitation's link leads."""
    if not open_invitations(token).exists():
        raise PermissionDenied(_LINK_USED)
    form = NewTrainerForm.of(request)
    if not form.is_valid():
        student = identity.current_student(request)
        return page(request, "accounts/welcome.html", status=form.status, form=form, student=student)
    trainer = User(username=form.cleaned_data["username"])
    trainer.set_password(form.cleaned_data["password"])
    with transaction.atomic():
        if not open_invitations(token).delete()[0]:  # someone else used it meanwhile
            raise PermissionDenied(_LINK_USED)
        trainer.save()
    return _sign_in_as(request, trainer)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def trainers(request: HttpRequest, trainer: User) -> HttpResponse:
    """The list of trainers. A POST makes an invitation, whose link is shown once, as only its digest is kept."""
    if request.method == "POST":
        request.session["invitation"] = invite(trainer)
        return redirect("trainers")
    path = request.session.pop("invitation", None)
    return page(
        request,
        "accounts/trainers.html",
        trainers=User.objects.order_by("pk"),
        new_path=path,
        shared=path and shared_address(request, path),
        waiting=trainer.invitations.filter(created__gt=timezone.now() - INVITATION_LASTS).order_by("pk"),
        lasts=INVITATION_LASTS,
    )


@require_POST
@for_trainers
def withdraw(request: HttpRequest, trainer: User, invitation: int) -> HttpResponse:
    get_object_or_404(trainer.invitations, pk=invitation).delete()
    messages.success(request, _("The invitation is withdrawn, and its link no longer works."))
    return redirect("trainers")


def _sign_in_as(request: HttpRequest, trainer: User) -> HttpResponse:
    identity.sign_in_trainer(request, trainer)
    return redirect(next_page(request, reverse("trainer")))
