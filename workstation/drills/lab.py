"""The auction lab: a book as text, and the engine's working for it. Nothing is stored."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods
from markupsafe import Markup
from msgspec.structs import replace

from engine.matching.auction import Scope, allocate, find_equilibrium
from engine.reference.contracts import UNLIMITED
from engine.reference.editions import Market
from engine.training.drills.auction import book_of
from workstation.accounts import identity
from workstation.drills import books
from workstation.drills.lab_book import LabBook, Unreadable, read_tick, write_order, write_price, write_tick
from workstation.i18n.language import Language
from workstation.rooms.models import Room
from workstation.trading import explainer
from workstation.web.templates import language_of, page

NUDGES = {"dearer": (1, 0), "cheaper": (-1, 0), "more": (0, 5), "fewer": (0, -5)}  # in ticks and contracts
RULES: dict[str, tuple[Market, ...]] = {"viop": ("viop",), "equity": ("equity",), "both": ("viop", "equity")}
ROOMS_OFFERED = 20
ALL_SHARES_UP_TO = 60


@require_http_methods(["GET", "HEAD", "POST"])
def lab(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    _, rooms = language_of(request), books.rooms_of(request)
    room = taken = None
    if request.method == "POST":
        text, tick, rules, reference = (request.POST.get(key, "") for key in ("book", "tick", "rules", "reference"))
    else:
        room = get_object_or_404(rooms, pk=_number(request.GET["room"])) if "room" in request.GET else None
        taken = _starting_book(request, room)
        text = "".join(write_order(_, taken.contract, order) + "\n" for order in taken.orders)
        tick = write_tick(_, taken.contract, taken.orders)
        rules = "equity" if taken.contract.security else "viop"
        reference = write_price(_, taken.contract, taken.reference) if taken.reference else ""
    try:
        sheet, problem = LabBook(_, read_tick(_, tick), text), ""
        if nudge := NUDGES.get(request.POST.get("nudge", "")):
            text = sheet.nudged(_number(request.POST.get("line", "")), *nudge)
            sheet = LabBook(_, sheet.contract, text)
        markets = RULES.get(rules, RULES["viop"]) if sheet.orders else ()
        outcomes = [_outcome(_.of(market), sheet, reference.strip()) for market in markets]
    except Unreadable as unreadable:
        sheet, outcomes, problem = None, [], str(unreadable)
    return page(
        request,
        "drills/lab.html",
        text=text,
        tick=tick,
        sheet=sheet,
        rules=rules,
        reference=reference,
        outcomes=outcomes,
        problem=problem,
        examples=books.EXAMPLES,
        equity_examples=books.EQUITY_EXAMPLES,
        rooms=rooms[:ROOMS_OFFERED],
        room=room,
        taken=taken,
    )


def _starting_book(request: HttpRequest, room: Room | None) -> books.Taken:
    name = request.GET.get("example", books.EXAMPLES[0])
    if room and (taken := books.from_room(request, room, request.GET.get("contract", ""))):
        return taken
    if room or name not in books.EXAMPLES + books.EQUITY_EXAMPLES:
        raise Http404
    return books.example(name)


def _outcome(_: Language, sheet: LabBook, reference: str) -> dict[str, Any]:
    """By the rules of the language's market. Each order goes by the number of its line."""
    equity, contract = _.market == "equity", sheet.contract
    taken = [(line, order) for line, order in sheet.orders if equity or order.price is not None]
    book = book_of(order for _line, order in taken)
    scope = Scope(0, UNLIMITED, sheet.price(reference) if reference else None) if equity else None
    working = find_equilibrium(book, contract.ticks, scope)
    shares = [replace(share, number=taken[share.id - 1][0]) for share in allocate(book, working)]
    shown = shares if len(shares) <= ALL_SHARES_UP_TO else explainer.at_the_margin(working, shares)
    return {
        "market": _.market,
        "left_out": len(sheet.orders) - len(taken),
        "won": working.equilibrium,
        "working": Markup(explainer.working_html(_, contract, working)),
        "shares": Markup(explainer.shares_html(_, contract, working, shown, lambda share: "")),
        "whole": len(shown) == len(shares),
    }


def _number(text: str) -> int:
    """Zero, which is no room and no line, for anything but a number."""
    return int(text) if text.isdecimal() and len(text) < 18 else 0
