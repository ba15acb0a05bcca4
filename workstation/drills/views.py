"""The drills' pages. Each drill has its own address, which shows the question until it is answered, then the mark."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_safe

from engine.training.tasks.marking import FULL_MARKS
from workstation.accounts import identity
from workstation.drills import choosing, record
from workstation.drills.forms import AnswerForm
from workstation.drills.generating import RULE_NAMES, TITLES, make_question
from workstation.drills.models import Answer
from workstation.i18n.language import N_
from workstation.web.templates import page

MIX = "mix"

SUMMARIES = {
    "auction": N_("Work out the opening price and quantity from a book."),
    "fills": N_("Share out an auction's volume by price and time."),
    "entry": N_("States, limits, ticks, sizes and validities."),
    "priority": N_("Which amendments cost an order its place."),
    "rights": N_("Brokers, chief brokers and the exchange."),
    "execution": N_("Market, market-to-limit, fill-and-kill and fill-or-kill orders."),
    "waiting": N_("When a stop fires, and which orders stay for the evening."),
    "special": N_("Trade through two legs, report a large trade, and bound a strike."),
    "settlement": N_("From the day's trades to tomorrow's limits."),
    "desk": N_("What a halt allows, and when a trade can be cancelled."),
    "money": N_("What a day's trades do to an account."),
    "making": N_("Whether a quote complies, and what a maker earns."),
    "equity_auction": N_("Every tick is a candidate, and market orders take part."),
    "equity_entry": N_("States, ticks, limits and the value cap."),
    "equity_orders": N_("What an amendment costs, and the up-tick rule."),
    "equity_day": N_("The 10% band, and the 3% closing limits."),
}


@require_safe
def kinds(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    person = identity.current_person(request)
    tallies = record.tallies([person])[person.pk] if person else {}
    missed = choosing.misses(person)
    weak = {kind: [RULE_NAMES[kind][variant] for of, variant in missed if of == kind] for kind in TITLES}
    return page(request, "drills/kinds.html", titles=TITLES, summaries=SUMMARIES, tallies=tallies, weak=weak)


@require_safe
def next_drill(request: HttpRequest, kind: str) -> HttpResponse:
    identity.require_study_open(request)
    if kind != MIX and kind not in TITLES:
        raise Http404
    chosen, number = choosing.choose(
        TITLES if kind == MIX else [kind], choosing.misses(identity.current_person(request))
    )
    return redirect(f"/drills/{chosen}/{number}/" + (f"?{MIX}" if kind == MIX else ""))


@require_http_methods(["GET", "HEAD", "POST"])
def drill(request: HttpRequest, kind: str, number: int) -> HttpResponse:
    identity.require_study_open(request)
    if kind not in TITLES:
        raise Http404
    question = make_question(kind, number, choosing.variant_of(kind, number))
    person = identity.current_person(request)
    answer = person and person.drill_answers.filter(kind=kind, number=number).first()
    form = AnswerForm.of(request, question=question)
    if form.is_valid() and not answer:
        marks = {"variant": question.variant, "given": form.given, "right": question.score(form.given) == FULL_MARKS}
        Answer.objects.get_or_create(marks, person=identity.person_or_guest(request), kind=kind, number=number)
    if form.is_valid() or (answer and form.is_bound):  # only the first answer counts
        return redirect(request.get_full_path())
    missed = choosing.misses(person)
    return page(
        request,
        "drills/drill.html",
        title=TITLES[kind],
        question=question,
        answer=answer,
        form=form,
        rule=RULE_NAMES[kind][question.variant],
        leaning=any(of == kind for of, _variant in missed),
        tally=record.tallies([person])[person.pk].get(kind) if person else None,
        following=MIX if MIX in request.GET else kind,
    )
