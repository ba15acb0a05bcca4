"""The projector's page, and the two ways to start the demonstration."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_GET, require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.presenting import show
from workstation.rooms.models import Room
from workstation.web.addresses import qr_code, shared_address
from workstation.web.templates import page


@require_safe
def projector(request: HttpRequest, room: int) -> HttpResponse:
    if Room.objects.filter(pk=room, kind="demo").exists():
        return _projector(request, room)
    return for_trainers(lambda request, trainer: _projector(request, room))(request)


@require_http_methods(["GET", "HEAD", "POST"])
def demo(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return redirect("projector", show.begin(request).pk)
    identity.require_study_open(request)
    return page(request, "presenting/demo.html")


@require_GET
def start_demo(request: HttpRequest, token: str) -> HttpResponse:
    if not constant_time_compare(token, show.starting_token()):
        raise Http404
    return redirect("projector", show.begin(request).pk)


def _projector(request: HttpRequest, room: int) -> HttpResponse:
    found = show.on_stage(request, room)
    link = shared_address(request, reverse("join", args=[found.code]))
    qr = link and qr_code(link)
    is_show = found.kind == "demo"
    return page(request, "presenting/projector.html", room=found, show=is_show, link=link, qr=qr, market=found.market)
