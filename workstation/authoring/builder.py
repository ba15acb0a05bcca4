"""The builder's page. Every button posts the whole form and gets it back, so nothing typed is ever lost."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods
from msgspec.structs import replace

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import BotSetup, Scenario, Translation
from engine.simulation.writing import write_scenario
from workstation.accounts.trainers import for_trainers
from workstation.authoring import products
from workstation.authoring.assembly import Assembly
from workstation.authoring.contents import Contents
from workstation.authoring.draft import MOST_ROWS, posted
from workstation.authoring.models import SavedScenario
from workstation.authoring.rehearsal import rehearse
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def builder(request: HttpRequest, trainer: User, scenario: int | None = None) -> HttpResponse:
    _ = language_of(request)
    saved = SavedScenario(trainer=trainer)
    if scenario is not None:
        saved = get_object_or_404(SavedScenario, pk=scenario, trainer=trainer)
    stored = Contents(read_scenario(saved.source) if saved.pk else _beginning(request.POST or request.GET))
    draft = posted(request.POST) if request.method == "POST" else stored.draft(_)
    draft.add_row(request.POST.get("add", ""))
    draft.remove_row(request.POST.get("remove", ""))

    assembly, rehearsal = Assembly(_, draft, stored), None
    action = request.POST.get("do", "")
    judged = action in ("check", "save", "save_anyway")
    if judged and assembly.scenario:
        rehearsal = rehearse(_, assembly.scenario)
        if action == "save_anyway" or (action == "save" and not rehearsal.warnings):
            saved.keep(write_scenario(assembly.scenario))
            messages.success(request, _("The scenario is saved."))
            return redirect("scenarios")
    problems = assembly.problems if judged else []
    return page(
        request,
        "authoring/builder.html",
        status=400 if problems else 200,
        market=stored.scenario.market,
        saved=saved,
        draft=draft,
        assembly=assembly,
        problems=problems,
        rehearsal=rehearsal,
        kept=stored.kept_in_words(_),
        keeps_steps=bool(stored.kept),
        products=products.PRODUCTS,
        months=products.months(assembly.date),
        most=MOST_ROWS,
    )


def _beginning(form: QueryDict) -> Scenario:
    """A new scenario begins as the first contract of its market's default one, with bots."""
    default = read_scenario(bundled.source("equity-day" if form.get("market") == "equity" else bundled.names()[0]))
    contract = replace(default.contracts[0], underlying_price=None)
    return replace(
        default, title="", description="", tr=Translation(), contracts=(contract,), bots=BotSetup(), steps=()
    )
