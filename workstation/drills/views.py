"""The drills' pages. Each drill has its own address, which shows the question until it is answered, then the mark."""

from typing import cast

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from engine.reference.editions import Era
from engine.training.tasks.marking import FULL_MARKS
from workstation.accounts import identity
from workstation.accounts.models import era_of
from workstation.drills import choosing, record
from workstation.drills.forms import AnswerForm
from workstation.drills.generating import RULE_NAMES, TITLES, make_question
from workstation.drills.models import Answer
from workstation.i18n.language import N_
from workstation.web.forms import EraField, valid_values
from workstation.web.templates import page

MIX = "mix"

SUMMARIES = {
    "auction": N_("Work out the opening price and quantity from a book."),
    "fills": N_("Share out an auction's volume by price and time."),
    "entry": N_("States, limits, ticks, sizes and validities."),
    "priority": N_("Which amendments cost an order its place."),
    "rights": N_("Brokers, chief brokers and the exchange."),
    "execution": N_("What an order trades at once, and what becomes of its rest."),
    "waiting": N_("When a stop fires, and which orders stay for the evening."),
    "special": N_("Trade through two legs, report a large trade, and bound a strike."),
    "settlement": N_("From the day's trades to tomorrow's limits."),
    "desk": N_("What a halt allows, and when a trade can be cancelled."),
    "money": N_("What a day's trades do to an account."),
    "making": N_("Whether a quote complies, and what a maker earns."),
    "equity_auction": N_("Every tick is a candidate, and market orders take part."),
    "equity_entry": N_("States, ticks, limits and the value cap."),
    "equity_orders": N_("What an amendment costs, and the up-tick rule."),
    "equity_day": N_("What trips the breaker, and the 3% closing limits."),
}


@require_safe
def kinds(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    person = identity.current_person(request)
    tallies = record.tallies([person])[person.pk] if person else {}
    missed = choosing.misses(person)
    weak = {kind: [RULE_NAMES[kind][variant] for of, variant in missed if of == kind] for kind in TITLES}
    return page(
        request, "drills/kinds.html", titles=TITLES, summaries=SUMMARIES, tallies=tallies, weak=weak, person=person
    )


@require_safe
def next_drill(request: HttpRequest, kind: str) -> HttpResponse:
    identity.require_study_open(request)
    if kind != MIX and kind not in TITLES:
        raise Http404
    person = identity.current_person(request)
    chosen, number = choosing.choose(TITLES if kind == MIX else [kind], choosing.misses(person), era_of(person))
    return redirect(f"/drills/{chosen}/{number}/" + (f"?{MIX}" if kind == MIX else ""))


@require_http_methods(["GET", "HEAD", "POST"])
def drill(request: HttpRequest, kind: str, number: int) -> HttpResponse:
    identity.require_study_open(request)
    if kind not in TITLES:
        raise Http404
    person = identity.current_person(request)
    answer = person and person.drill_answers.filter(kind=kind, number=number).first()
    # A question is marked as it was shown, even if the edition has been changed since.
    era = cast(Era, answer.era) if answer else valid_values(request.POST, era=EraField()).get("era", era_of(person))
    question = make_question(kind, number, choosing.variant_of(kind, number, era), era)
    form = AnswerForm.of(request, question=question)
    if form.is_valid() and not answer:
        right = question.score(form.given) == FULL_MARKS
        marks = {"variant": question.variant, "era": era, "given": form.given, "right": right}
        Answer.objects.get_or_create(marks, person=identity.person_or_guest(request), kind=kind, number=number)
    if form.is_valid() or (answer and form.is_bound):  # only the first answer counts
        return redirect(request.get_full_path())
    missed = choosing.misses(person)
    return page(
        request,
        "drills/drill.html",
        title=TITLES[kind],
        question=question,
        era=era,
        answer=answer,
        form=form,
        rule=RULE_NAMES[kind][question.variant],
        leaning=any(of == kind for of, _variant in missed),
        tally=record.tallies([person])[person.pk].get(kind) if person else None,
        following=MIX if MIX in request.GET else kind,
    )
