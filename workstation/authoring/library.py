"""A trainer's scenarios and the bundled ones: the list, and all that is done to one outside the builder."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from msgspec.structs import replace

from engine.simulation import bundled
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import is_json, read_scenario
from engine.simulation.recording import Recording
from engine.simulation.scenario import Scenario, Translation
from engine.simulation.writing import write_scenario
from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.authoring.models import SavedScenario
from workstation.i18n.language import language
from workstation.i18n.terms import scenario_title
from workstation.journal import store
from workstation.rooms import access
from workstation.trading.views import scenario_choices
from workstation.trainer import new_room, views
from workstation.web.routes import IdConverter
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def library(request: HttpRequest, trainer: User) -> HttpResponse:
    _, upload = language_of(request), request.FILES.get("file")
    if request.method != "POST":
        return _list(request, trainer)
    if upload is None:
        return _list(request, trainer, _("Choose a file to upload."))
    saved = SavedScenario(trainer=trainer)
    try:
        master, notes = new_room.imported(_, upload) if new_room.is_master(upload) else (None, [])
        with new_room.naming(_, upload.name):
            source = write_scenario(master) if master else new_room.uploaded_text(upload)
            saved.keep(source, untitled=PurePath(upload.name or "").stem)
    except new_room.Unusable as fault:
        return _list(request, trainer, *fault.args)
    if notes:
        return _list(request, trainer, notes=notes)
    return redirect(f"{reverse('scenarios')}?saved={saved.pk}")


@require_POST
@for_trainers
def open_room(request: HttpRequest, trainer: User, key: str) -> HttpResponse:
    source, title = _find(request, trainer, key)
    chosen = request.POST.get("class", "")
    klass = identity.own_class(request, _id(chosen)) if chosen else None
    return redirect("desk", views.open_room(trainer, title, source, klass).pk)


@require_POST
@for_trainers
def copy(request: HttpRequest, trainer: User, key: str) -> HttpResponse:
    source, title = _find(request, trainer, key)
    original = read_scenario(source)
    first = language("en") if original.tr.title else language_of(request)
    titles = ((first, original.title or title), (language("tr"), original.tr.title))
    return _edit(trainer, _titled(original, *(text and _("{title} (copy)", title=text[:180]) for _, text in titles)))


@require_safe
@for_trainers
def download(request: HttpRequest, trainer: User, key: str) -> HttpResponse:
    source, title = _find(request, trainer, key)
    kind = "json" if is_json(source) else "toml"
    name = "-".join(re.findall(r"\w+", title))[:80] or "scenario"
    headers = {"Content-Disposition": content_disposition_header(True, f"{name}.{kind}"), "Cache-Control": "no-store"}
    return HttpResponse(source, content_type=f"application/{kind}; charset=utf-8", headers=headers)


@require_POST
@for_trainers
def delete(request: HttpRequest, trainer: User, scenario: int) -> HttpResponse:
    get_object_or_404(SavedScenario, pk=scenario, trainer=trainer).delete()
    return redirect("scenarios")


@require_POST
@for_trainers
def save_room(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    """It reads the journal, so the live room is not held up."""
    found = access.own_room(request, room)
    run = found.runs.latest("pk")
    recording, clock = Recording(read_scenario(run.scenario), run.seed, run.start), run.clock
    for written_at, entries in store.pages(run.pk):
        clock = max(clock, written_at)
        for entry in entries:
            recording.follow(entry)
    scenario = recording.finish(clock)
    try:
        return _edit(trainer, _titled(scenario, found.name or scenario.title, ""), "?from=room")
    except ScenarioError as fault:
        return _list(request, trainer, f"{found.name}: {fault.worded(language_of(request).translate)}")


def _list(request: HttpRequest, trainer: User, *errors: str, notes: Sequence[str] = ()) -> HttpResponse:
    return page(
        request,
        "authoring/library.html",
        status=400 if errors else 200,
        errors=errors,
        notes=notes,
        own=SavedScenario.objects.filter(trainer=trainer).defer("source").order_by("-changed"),
        bundled=scenario_choices(language_of(request)),
        classes=list(trainer.classes.order_by("name")),
    )


def _find(request: HttpRequest, trainer: User, key: str) -> tuple[str, str]:
    """The source and title of the trainer's own scenario by its number, or of a bundled one by its name."""
    _ = language_of(request)
    if key in bundled.names():
        return bundled.source(key), scenario_title(_, read_scenario(bundled.source(key)))
    saved = get_object_or_404(SavedScenario, pk=_id(key), trainer=trainer)
    return saved.source, saved.title[_.code]


def _id(text: str) -> int:
    if not re.fullmatch(IdConverter.regex, text):
        raise Http404
    return int(text)


def _titled(scenario: Scenario, title: str, turkish: str) -> Scenario:
    return replace(scenario, title=title, tr=Translation(turkish, scenario.tr.description))


def _edit(trainer: User, scenario: Scenario, query: str = "") -> HttpResponse:
    saved = SavedScenario(trainer=trainer)
    saved.keep(write_scenario(scenario))
    return redirect(reverse("edit-scenario", args=[saved.pk]) + query)
