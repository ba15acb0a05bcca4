"""The auction lab: a book as text, and the engine's working for it. Nothing is stored."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import get_language
from django.views.decorators.http import require_http_methods
from markupsafe import Markup
from msgspec.structs import replace

from engine.matching.auction import Scope, allocate, find_equilibrium
from engine.reference.contracts import UNLIMITED
from engine.reference.editions import Edition, Era, Market, edition_of
from engine.training.drills.auction import book_of
from workstation.accounts import identity
from workstation.accounts.models import era_of
from workstation.drills import books
from workstation.drills.lab_book import LabBook, Unreadable, read_tick, write_order, write_price, write_tick
from workstation.i18n.language import Language, language
from workstation.trading import explainer
from workstation.web.forms import Form, IdField
from workstation.web.templates import language_of, page

NUDGES = {"dearer": (1, 0), "cheaper": (-1, 0), "more": (0, 5), "fewer": (0, -5)}  # in ticks and contracts
RULES: dict[str, tuple[Market, ...]] = {"viop": ("viop",), "equity": ("equity",), "both": ("viop", "equity")}
ROOMS_OFFERED = 20
ALL_SHARES_UP_TO = 60


class StartForm(Form):
    """The address names the first book: a room's, or else an example."""

    room = IdField()
    contract = forms.CharField()
    example = forms.CharField()


class LabForm(Form):
    """A nudge changes the order at the caret's `line` and `column`. The `outcomes` are of the `text` after that."""

    book = forms.Field(required=False)
    tick = forms.Field(required=False)
    rules = forms.Field(required=False)
    reference = forms.Field(required=False)
    nudge = forms.Field(required=False)
    line = IdField()
    column = IdField()

    def __init__(self, *args: Any, era: Era, **options: Any) -> None:
        super().__init__(*args, **options)
        self.era = era

    def clean(self) -> None:
        _, values = language(get_language()), self.cleaned_data
        self.text, self.read, self.outcomes = values["book"] or "", None, []
        try:
            book = LabBook(_, read_tick(_, values["tick"] or "", self.era), self.text)
            if nudge := NUDGES.get(values["nudge"]):
                self.text = book.nudged(values.get("line", 0), values.get("column", 0), *nudge)
                book = LabBook(_, book.contract, self.text)
            markets = RULES.get(values["rules"], RULES["viop"]) if book.orders else ()
            reference = (values["reference"] or "").strip()
            self.outcomes = [
                _outcome(_.of(market), edition_of(self.era, market), book, reference) for market in markets
            ]
            self.read = book
        except Unreadable as unreadable:
            self.add_error("book", str(unreadable))


@require_http_methods(["GET", "HEAD", "POST"])
def lab(request: HttpRequest) -> HttpResponse:
    identity.require_study_open(request)
    era = era_of(identity.current_person(request))
    rooms, form, room, start = books.rooms_of(request), LabForm.of(request, era=era), None, None
    if not form.is_bound:
        query = StartForm(request.GET)
        asked = query.accepted
        if "room" in query.data:
            room = get_object_or_404(rooms, pk=asked.get("room"))
            start = books.from_room(request, room, asked.get("contract", ""))
        elif (name := asked.get("example", books.EXAMPLES[0])) in books.EXAMPLES + books.EQUITY_EXAMPLES:
            start = books.example(name)
        if start is None:
            raise Http404
        form = LabForm(_as_typed(language_of(request), start), era=era)
    form.full_clean()
    return page(request, "drills/lab.html", form=form, rooms=rooms[:ROOMS_OFFERED], room=room, start=start, books=books)


def _as_typed(_: Language, start: books.StartingBook) -> dict[str, str]:
    return {
        "book": "".join(write_order(_, start.contract, order) + "\n" for order in start.orders),
        "tick": write_tick(_, start.contract, start.orders),
        "rules": "equity" if start.contract.security else "viop",
        "reference": write_price(_, start.contract, start.reference) if start.reference else "",
    }


def _outcome(_: Language, edition: Edition, lab_book: LabBook, reference: str) -> dict[str, Any]:
    """Each order is numbered by its line."""
    equity, contract = edition.auctions.every_tick, lab_book.contract
    taken = [(line, order) for line, order in lab_book.orders if equity or order.price is not None]
    book = book_of(order for _line, order in taken)
    last = lab_book.price(reference) if reference and equity else None
    scope = Scope(0, UNLIMITED, last, edition.auctions.imbalances_meet) if equity else None
    working = find_equilibrium(book, contract.ticks, scope)
    shares = [replace(share, number=taken[share.id - 1][0]) for share in allocate(book, working)]
    shown = shares if len(shares) <= ALL_SHARES_UP_TO else explainer.at_the_margin(working, shares)
    return {
        "market": _.market,
        "left_out": len(lab_book.orders) - len(taken),
        "won": working.equilibrium,
        "working": Markup(explainer.working_html(_, contract, working)),
        "shares": Markup(explainer.shares_html(_, contract, working, shown, lambda share: "")),
        "whole": len(shown) == len(shares),
    }
