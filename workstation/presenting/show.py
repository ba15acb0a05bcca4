"""The demonstration: a room that belongs to one browser, and the screen that captions it."""

from django.http import Http404, HttpRequest
from django.utils.crypto import salted_hmac
from markupsafe import escape
from msgspec import Raw

from engine.market.state.listing import Listing
from workstation.accounts import identity
from workstation.journal.models import Run
from workstation.presenting import script
from workstation.presenting.projector import OWN, ProjectorScreen
from workstation.rooms import access, hub, setup
from workstation.rooms.codes import free_join_code
from workstation.rooms.models import Room
from workstation.rooms.state import RoomState
from workstation.trading.scene import Scene
from workstation.web.templates import macro


def starting_token() -> str:
    """The token in the address that `viop demo` prints, without which opening a page makes no room."""
    return salted_hmac("demo", "start").hexdigest()[:16]


def begin(request: HttpRequest) -> Room:
    """Start the show from the top. A browser keeps its room, and so the audience keeps its code and its seats."""
    identity.require_study_open(request)
    room = Room.objects.filter(kind="demo", pk=request.session.get(identity.DEMO_KEY, 0)).first()
    if room is None:
        room = Room.objects.create(kind="demo", code=free_join_code())
        request.session[identity.DEMO_KEY] = room.pk
    kept = room.runs.order_by("-pk").values_list("pk", flat=True)[: setup.PRACTICE_RUNS_KEPT - 1]
    Run.objects.filter(room=room).exclude(pk__in=list(kept)).only("pk").delete()
    setup.begin_run(room, script.SOURCE, running=True)
    hub.refresh(room.pk)
    return room


def on_stage(request: HttpRequest, room: int) -> Room:
    """The room, if this browser is its presenter's or its trainer's."""
    demo = Room.objects.filter(kind="demo", pk=room).first()
    if demo is None:
        return access.own_room(request, room)
    if request.session.get(identity.DEMO_KEY) != room:
        raise Http404
    identity.require_study_open(request)
    return demo


class ShowScreen(ProjectorScreen):
    def panels(self, state: RoomState, scene: Scene, listing: Listing) -> dict[str, Raw]:
        _, part = self._, script.part_on(state)
        said = script.PARTS[part].caption(_, state, listing)
        return super().panels(state, scene, listing) | {
            "caption": self.own_panel("caption", said, lambda: escape(said)),
            "progress": self.own_panel("progress", part, lambda: macro(_, OWN, "progress")(part, len(script.PARTS))),
        }

    def facts(self, state: RoomState, listing: Listing) -> dict[str, object]:
        part = script.part_on(state)
        return super().facts(state, listing) | {"until": part, "last": part == len(script.PARTS) - 1}
