"""The server's trainers, and the invitations that one of them has given out."""

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from workstation.accounts.trainers import INVITATION_LASTS, for_trainers, invite
from workstation.classes.notices import tell, told
from workstation.web.addresses import shared_address
from workstation.web.templates import language_of, page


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
        notice=told(request),
    )


@require_POST
@for_trainers
def withdraw(request: HttpRequest, trainer: User, invitation: int) -> HttpResponse:
    _ = language_of(request)
    get_object_or_404(trainer.invitations, pk=invitation).delete()
    tell(request, _("The invitation is withdrawn, and its link no longer works."))
    return redirect("trainers")
