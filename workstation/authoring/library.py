"""A trainer's and the bundled scenarios: listing, uploading, opening, copying, downloading and deleting."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from msgspec.structs import replace

from engine.simulation import bundled
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import is_json, read_scenario
from engine.simulation.recording import Recording
from engine.simulation.scenario import Scenario, Translation
from engine.simulation.writing import write_scenario
from workstation.accounts.trainers import for_trainers
from workstation.authoring.models import SavedScenario
from workstation.i18n.language import language
from workstation.i18n.terms import scenario_title
from workstation.journal import store
from workstation.rooms import access
from workstation.trading.views import scenario_choices
from workstation.trainer import views
from workstation.trainer.forms import ClassChoiceForm, UploadForm
from workstation.web.forms import translate as _
from workstation.web.routes import IdConverter
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def library(request: HttpRequest, trainer: User) -> HttpResponse:
    form = UploadForm.of(request)
    if not form.is_valid():
        return _list(request, trainer, *form.problems)
    SavedScenario(trainer=trainer).save_source(form.source, untitled=PurePath(form.cleaned_data["file"].name).stem)
    if form.notes:
        return _list(request, trainer, notes=form.notes)
    messages.success(request, _("The scenario is saved."))
    return redirect("scenarios")


@require_POST
@for_trainers
def open_room(request: HttpRequest, trainer: User, key: str) -> HttpResponse:
    source, title = _find(request, trainer, key)
    form = ClassChoiceForm.of(request, trainer=trainer)
    if not form.is_valid():
        raise Http404
    return redirect("desk", views.open_room(trainer, title, source, form.cleaned_data["class"]).pk)


@require_POST
@for_trainers
def copy(request: HttpRequest, trainer: User, key: str) -> HttpResponse:
    source, title = _find(request, trainer, key)
    original = read_scenario(source)
    first = language("en") if original.tr.title else language_of(request)
    titles = ((first, original.title or title), (language("tr"), original.tr.title))
    return _edit_as_new(trainer, original, *(text and _("{title} (copy)", title=text[:180]) for _, text in titles))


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
    """Record a room's latest run as a scenario. This reads the journal, so the live room is not held up."""
    found = access.own_room(request, room)
    run = found.runs.latest("pk")
    recording, clock = Recording(read_scenario(run.scenario), run.seed, run.start), run.clock
    for written_at, entries in store.pages(run.pk):
        clock = max(clock, written_at)
        for entry in entries:
            recording.follow(entry)
    scenario = recording.finish(clock)
    try:
        response = _edit_as_new(trainer, scenario, found.name or scenario.title)
    except ScenarioError as fault:
        return _list(request, trainer, f"{found.name}: {fault.worded(language_of(request).translate)}")
    notice = _(
        "The room is saved as this scenario. The students’ orders so far are timed steps in it, without their names "
        "or reference texts."
    )
    messages.success(request, notice)
    return response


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
    if not re.fullmatch(IdConverter.regex, key):
        raise Http404
    saved = get_object_or_404(SavedScenario, pk=key, trainer=trainer)
    return saved.source, saved.title[_.code]


def _edit_as_new(trainer: User, scenario: Scenario, title: str, turkish: str = "") -> HttpResponse:
    """Save the scenario under a new title, and open it in the builder."""
    saved = SavedScenario(trainer=trainer)
    saved.save_source(write_scenario(replace(scenario, title=title, tr=Translation(turkish, scenario.tr.description))))
    return redirect("edit-scenario", saved.pk)
