"""A room's gateways as its trainer sees them: the ports, the credentials, and each one's messages."""

from typing import Any

from django.contrib.auth.models import User
from django.forms import CharField
from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.gateways import credentials, listening
from workstation.gateways.decoding import decoded
from workstation.gateways.fix.dictionary import as_xml
from workstation.gateways.forms import CredentialForm
from workstation.gateways.models import Broadcast, Credential, Message
from workstation.rooms import access, hub
from workstation.rooms.models import Room
from workstation.rooms.setup import FIRMS
from workstation.web.downloads import download
from workstation.web.forms import IdField, valid_values
from workstation.web.templates import page

SHOWN = 100  # messages on a page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def gateways(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    found, action = access.own_room(request, room), valid_values(request.POST, do=CharField(), name=CharField())
    form = CredentialForm.of(request, room=found, initial={"member": FIRMS[0]})
    if action.get("do") in ("publish", "silence", "revoke") or form.is_valid():
        _carry_out(found, form, **action)
        return redirect(request.path)
    issued = Credential.objects.filter(seat__room=room, seat__removed=False).select_related("seat").order_by("-pk")
    present = hub.read(room, lambda state: set(state.present))
    context: dict[str, Any] = {"ports": listening.ports, "names": listening.NAMES, "dictionaries": list(as_xml())}
    context |= {"issued": issued, "present": present, "firms": FIRMS, "host": split_domain_port(request.get_host())[0]}
    context |= {"published": Broadcast.objects.filter(room=room).exists(), "market": found.market}
    return page(request, "gateways/gateways.html", status=form.status, room=found, form=form, **context)


@require_safe
@for_trainers
def messages(request: HttpRequest, trainer: User, room: int, credential: int) -> HttpResponse:
    found = get_object_or_404(Credential, pk=credential, seat__room=access.own_room(request, room))
    stored = Message.objects.filter(session__credential=found).select_related("session").order_by("-pk")
    if (before := valid_values(request.GET, before=IdField()).get("before")) is not None:
        stored = stored.filter(pk__lt=before)
    rows = [(one, decoded(one.session.service, one.direction, bytes(one.raw))) for one in stored[:SHOWN]]
    older = rows[-1][0].pk if len(rows) == SHOWN else None
    return page(request, "gateways/messages.html", credential=found, rows=rows, older=older, live=before is None)


@require_safe
def dictionary(request: HttpRequest, name: str) -> HttpResponse:
    if name not in (files := as_xml()):
        raise Http404
    return download(name, files[name])


def _carry_out(room: Room, form: CredentialForm, do: str = "issue", name: str = "") -> None:
    if do == "publish":
        Broadcast.objects.all().delete()
        Broadcast.objects.create(room=room)
    elif do == "silence":
        Broadcast.objects.filter(room=room).delete()
    elif do == "revoke":
        for seat in room.seats.filter(credential__name=name):
            room.seats.filter(pk=seat.pk).update(removed=True)
            hub.dismiss(identity.person_identity(seat.person_id))
    else:
        credentials.issue(room, **form.cleaned_data)
    hub.refresh(room.pk)
