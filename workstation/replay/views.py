"""The list of replays, a replay's page, and making and deleting forks."""

from typing import NamedTuple, cast

from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.forms import Field
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from engine.reference.editions import Market
from engine.reference.times import clock_face
from engine.simulation.reading import read_scenario
from workstation.accounts import identity
from workstation.accounts.limits import NAME_LENGTH
from workstation.i18n.language import N_, Language, fold
from workstation.i18n.terms import scenario_title
from workstation.journal.models import Run
from workstation.replay.forks import Fork, forks_of
from workstation.replay.timeline import Moment, NeverSeated
from workstation.replay.viewers import open_runs, seats_of, viewer_of
from workstation.rooms import access, hub
from workstation.rooms.models import Room
from workstation.trading.views import screen_context
from workstation.web.forms import IdField, one_line, valid_values
from workstation.web.templates import language_of, page

RUNS_A_PAGE = 25
KINDS = {
    "class": N_("Class room"),
    "practice": N_("Practice"),
    "lesson": N_("Lesson"),
    "task": N_("Exam task"),
    "demo": N_("Demonstration"),
}


class Listed(NamedTuple):
    run: Run
    name: str
    scenario: str
    reached: int


@require_safe
def replays(request: HttpRequest) -> HttpResponse:
    _, person = language_of(request), identity.current_person(request)
    runs = open_runs(request).select_related("room__owner").order_by("-pk")
    asked = valid_values(request.GET, room=IdField(), page=IdField())
    if (room := asked.get("room")) is not None:
        runs = runs.filter(room=room)
    listing_page = Paginator(runs, RUNS_A_PAGE).get_page(asked.get("page"))
    titles = {source: scenario_title(_, read_scenario(source)) for source in {run.scenario for run in listing_page}}
    listed = [
        Listed(run, _name(_, run.room), _item_label(_, run.room) or titles[run.scenario], _reached(run))
        for run in listing_page
    ]
    forks = forks_of(person).order_by("-pk") if person else ()
    return page(
        request, "replay/replays.html", listed=listed, listing_page=listing_page, room=room, forks=forks, kinds=KINDS
    )


@require_safe
def replay(request: HttpRequest, run: int, seat: int | None = None) -> HttpResponse:
    _, viewer = language_of(request), viewer_of(request, run, seat)
    room = viewer.run.room
    seats = sorted(seats_of(viewer.run), key=lambda seat: fold(seat.person.name)) if viewer.is_trainer else []
    who = access.Operator(room.pk, "", viewer.user, runs_clock=False)
    screen = screen_context(request, who, cast(Market, viewer.run.market))
    return page(request, "replay/replay.html", viewer=viewer, name=_name(_, room), seats=seats, **screen)


@require_POST
def fork(request: HttpRequest, run: int, seat: int | None = None) -> HttpResponse:
    """The page posts with htmx, so that a refusal leaves the replay and the typed name where they are."""
    _, viewer = language_of(request), viewer_of(request, run, seat)
    asked = valid_values(request.POST, at=IdField(), step=IdField(), name=Field())
    try:
        if "at" not in asked:
            raise PermissionDenied(N_("No moment was chosen. Wait until the replay shows, and try again."))
        made = Fork(viewer, Moment(asked["at"], asked.get("step")))
    except NeverSeated:
        raise Http404 from None
    usual = _("{name}, from {time}", name=_name(_, viewer.run.room)[:50], time=clock_face(made.then.clock))
    typed = one_line("".join(filter(str.isprintable, one_line(asked.get("name", "")))))
    room = made.open((typed or usual)[:NAME_LENGTH])
    onward = redirect("desk" if viewer.is_trainer else "workstation", room.pk)
    return HttpResponseClientRedirect(onward.url) if request.headers.get("HX-Request") else onward


@require_POST
def delete_fork(request: HttpRequest, room: int) -> HttpResponse:
    found = get_object_or_404(forks_of(access.own_seat(request, room).person), pk=room)
    hub.close(room)
    found.delete()
    hub.close(room)  # a browser may have opened it again in between
    return redirect("replays")


def _name(_: Language, room: Room) -> str:
    return room.name or _(KINDS[room.kind])


def _item_label(_: Language, room: Room) -> str:
    """An exam's task has no title, so it is listed by its number on the paper."""
    item = getattr(room, "item", None) if room.kind == "task" else None
    return _("Item {number}", number=item.number) if item else ""


def _reached(run: Run) -> int:
    return max(run.clock, *run.pages.order_by("-number").values_list("clock", flat=True)[:1])
