"""A room's gateways as its trainer sees them: the ports, the credentials, and each one's messages."""

import re
from typing import Any

from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.http.request import split_domain_port
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_safe

from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.gateways import credentials, listening
from workstation.gateways.decoding import decoded
from workstation.gateways.fix.dictionary import as_xml
from workstation.gateways.models import Broadcast, Credential, Message
from workstation.i18n.language import Language
from workstation.rooms import access, hub
from workstation.rooms.models import Room
from workstation.rooms.setup import FIRMS
from workstation.tables.typed import read_code
from workstation.web.downloads import download
from workstation.web.templates import language_of, page

SHOWN = 100  # messages on a page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def gateways(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    found, errors = access.own_room(request, room), []
    if request.method == "POST" and not (errors := _act(language_of(request), found, request.POST)):
        return redirect(request.path)
    issued = Credential.objects.filter(seat__room=room, seat__removed=False).select_related("seat").order_by("-pk")
    present = hub.read(room, lambda state: set(state.present))
    context: dict[str, Any] = {"ports": listening.ports, "names": listening.NAMES, "dictionaries": list(as_xml())}
    context |= {"issued": issued, "present": present, "firms": FIRMS, "host": split_domain_port(request.get_host())[0]}
    context |= {"on_the_air": Broadcast.objects.filter(room=room).exists(), "market": found.market}
    return page(request, "gateways/gateways.html", status=400 if errors else 200, room=found, errors=errors, **context)


@require_safe
@for_trainers
def messages(request: HttpRequest, trainer: User, room: int, credential: int) -> HttpResponse:
    found = get_object_or_404(Credential, pk=credential, seat__room=access.own_room(request, room))
    stored = Message.objects.filter(session__credential=found).select_related("session").order_by("-pk")
    if re.fullmatch("[0-9]{1,18}", before := request.GET.get("before", "")):
        stored = stored.filter(pk__lt=before)
    rows = [(one, decoded(one.session.service, one.direction, bytes(one.raw))) for one in stored[:SHOWN]]
    older = rows[-1][0].pk if len(rows) == SHOWN else None
    return page(request, "gateways/messages.html", room=found.seat.room, credential=found, rows=rows, older=older)


@require_safe
def dictionary(request: HttpRequest, name: str) -> HttpResponse:
    if name not in (files := as_xml()):
        raise Http404
    return download(name, files[name])


def _act(_: Language, room: Room, form: QueryDict) -> list[str]:
    if form.get("do") == "publish":
        Broadcast.objects.all().delete()
        Broadcast.objects.create(room=room)
    elif form.get("do") == "silence":
        Broadcast.objects.filter(room=room).delete()
    elif form.get("do") == "revoke":
        for seat in room.seats.filter(credential__name=form.get("name", "")[:120].replace("\0", "")):
            room.seats.filter(pk=seat.pk).update(removed=True)
            hub.dismiss(identity.person_identity(seat.person_id))
    else:
        role, member, partition = form.get("role"), read_code(form.get("member", "")), form.get("partition", "")
        if not re.fullmatch("[A-Z0-9]{1,5}", member):
            return [_("A member's code has one to five letters or digits.")]
        if role not in ("fix", "ouch") or partition not in (("", "1", "2") if room.market == "equity" else ("",)):
            return [_("Choose a protocol and a partition from the lists.")]
        if room.seats.exclude(credential=None).count() >= credentials.MOST_IN_A_ROOM:
            return [_("A room has at most {count} credentials.", count=credentials.MOST_IN_A_ROOM)]
        credentials.issue(room, role, member, int(partition) if partition else None, inactivates="inactivates" in form)
    hub.refresh(room.pk)
    return []
