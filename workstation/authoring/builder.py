"""The builder's page. Every button posts the whole form and gets it back, so nothing typed is ever lost."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods
from msgspec.structs import replace

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import BotSetup, Scenario, Translation
from engine.simulation.writing import write_scenario
from workstation.accounts.trainers import for_trainers
from workstation.authoring import products
from workstation.authoring.dry_run import dry_run
from workstation.authoring.forms import MarketForm, ScenarioForm
from workstation.authoring.models import SavedScenario
from workstation.authoring.stored import MOST_ROWS, StoredScenario
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def builder(request: HttpRequest, trainer: User, scenario: int | None = None) -> HttpResponse:
    _ = language_of(request)
    saved = SavedScenario(trainer=trainer)
    if scenario is not None:
        saved = get_object_or_404(SavedScenario, pk=scenario, trainer=trainer)
    market = MarketForm(request.POST or request.GET)["market"].value()
    stored = StoredScenario(read_scenario(saved.source) if saved.pk else _new_scenario(market))
    form = ScenarioForm(request.POST if request.method == "POST" else stored.form_data(_), stored)
    pressed, played = form.values.do, None
    checking = pressed in ("check", "save", "save_anyway")
    if checking and form.scenario:
        played = dry_run(_, form.scenario)
        if pressed == "save_anyway" or (pressed == "save" and not played.warnings):
            saved.save_source(write_scenario(form.scenario))
            messages.success(request, _("The scenario is saved."))
            return redirect("scenarios")
    problems = form.located_problems if checking else []
    return page(
        request,
        "authoring/builder.html",
        status=400 if problems else 200,
        market=stored.scenario.market,
        saved=saved,
        form=form,
        problems=problems,
        played=played,
        kept=stored.kept_in_words(_),
        products=products.PRODUCTS,
        months=products.months(form.day),
        most=MOST_ROWS,
    )


def _new_scenario(market: str | None) -> Scenario:
    """A new scenario has bots, and the first contract of its market's default scenario."""
    default = read_scenario(bundled.source("equity-day" if market == "equity" else bundled.names()[0]))
    contract = replace(default.contracts[0], underlying_price=None)
    return replace(
        default, title="", description="", tr=Translation(), contracts=(contract,), bots=BotSetup(), steps=()
    )
