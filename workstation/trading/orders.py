"""From an order request, as it was typed, to the engine's commands."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from engine.market import checks, visibility
from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import SelfMatch
from workstation.i18n.language import Language, fold
from workstation.tables import typed
from workstation.tables.books import BookTable
from workstation.tables.reading import split_line
from workstation.trading import requests as rq

LONGEST_LIST = 100


class Part(NamedTuple):
    """One command of a request. `read` raises a `Refusal` for text that it cannot read."""

    read: Callable[[], cmd.Command]
    line: int = 0  # for a pasted order, its line's number and text
    text: str = ""


class OrderReader:
    def __init__(self, _: Language, venue: Venue, at: int, user: str | None) -> None:
        self.language = _.of(venue.edition.market)
        self.venue = venue
        self.at = at
        self.user = user

    def parts(self, request: rq.OrderRequest) -> list[Part]:
        at, user = self.at, self.user
        match request:
            case rq.Enter():
                return [Part(partial(self.enter, request))]
            case rq.Amend():
                return [Part(partial(self.amend, request))]
            case rq.Cancel():
                return [Part(partial(cmd.Cancel, at, user, request.order))]
            case rq.Inactivate():
                return [Part(partial(cmd.Inactivate, at, user, request.order))]
            case rq.CancelAll():
                return [Part(partial(cmd.CancelAll, at, user, request.contract, request.member_wide))]
            case rq.RequestQuote():
                return [Part(partial(cmd.RequestQuote, at, user, request.contract))]
            case rq.Activate():
                return _bounded([Part(partial(cmd.Activate, at, user, order)) for order in request.orders])
            case rq.Paste():
                lines = BookTable(request.text, after_price=("validity", "until")).plain_lines()
                return _bounded([Part(partial(self._line, request, text), n, text) for n, text in lines])

    def enter(self, request: rq.Enter) -> cmd.Enter:
        listing = checks.listed(self.venue, request.contract)
        return cmd.Enter(
            self.at,
            self.user,
            request.contract,
            request.side,
            typed.read_quantity(request.quantity),
            typed.read_price(self.language, listing, request.price),
            request.type,
            request.validity,
            typed.read_date(request.until),
            request.account,
            request.position,
            request.reference,
            request.inactive,
            self.stop(request.stop, listing),
            request.all_or_none,
            typed.if_given(typed.read_quantity, request.peak),
            request.evening,
            request.short,
            typed.if_given(self._member, request.give_up),
            request.category,
            request.afk.strip().upper(),
            SelfMatch(mark.level, mark.method, mark.id.strip()) if (mark := request.self_match) else None,
        )

    def amend(self, request: rq.Amend) -> cmd.Amend:
        bare = cmd.Amend(self.at, self.user, request.order)
        order = self.venue.orders.get(request.order)
        viewer = self.venue.members.users.get(self.user or "")
        if order is None or viewer is None or not visibility.sees_order(self.venue, viewer, order):
            return bare  # the engine refuses it, and no reading of the price tells which contract it is in
        listing = self.venue.listings[order.contract]
        price = None if request.price is None else typed.read_price(self.language, listing, request.price)
        if price is None and request.price is not None:
            checks.order_price(listing, order.type, None)
        quantity, seen = None if request.quantity is None else typed.read_quantity(request.quantity), request.open_seen
        if quantity is not None and quantity > order.open > 0 and seen not in (None, order.open):
            raise Refusal(
                "not_amendable",
                "open_quantity_changed",
                number=order.number,
                open=order.open,
                seen=seen,
                quantity=quantity,
            )
        return replace(
            bare,
            quantity=quantity,
            price=price,
            validity=request.validity,
            until=typed.read_date(request.until),
            position=request.position,
            reference=request.reference,
            account=request.account,
            stop=self.stop(request.stop, listing),
        )

    def price(self, listing: Listing, text: str) -> Decimal:
        """Read a price that may not be left empty."""
        price = typed.read_price(self.language, listing, text)
        if price is None:
            raise Refusal("value_out_of_range", "price_not_given")
        return price

    def _member(self, text: str) -> str:
        return next((firm for firm in self.venue.members.firms() if fold(firm) == fold(text)), text.strip())

    def stop(self, stop: rq.Stop | None, own: Listing) -> cmd.Stop | None:
        if stop is None:
            return None
        watched = checks.listed(self.venue, typed.read_code(stop.contract)) if stop.contract.strip() else own
        if not stop.price.strip():
            raise Refusal("value_out_of_range", "trigger_missing")
        return cmd.Stop(stop.on, stop.when, self.price(watched, stop.price), watched.contract.code)

    def _line(self, request: rq.Paste, text: str) -> cmd.Enter:
        cells = split_line(typed.without_currency(text)) or [""]
        if typed.is_side(cells[0]):
            cells.insert(0, request.contract)
        if not 4 <= len(cells) <= 6:
            raise Refusal("value_out_of_range", "line_shape", example=self.language("F_XU0301226 buy 10 13900 GTC"))
        code, side, quantity, price, validity, until = [*cells, "", ""][:6]
        order = rq.Enter(
            contract=typed.read_code(code),
            side=typed.read_side(side),
            quantity=quantity,
            price=price,
            validity=typed.read_validity(validity) if validity else None,
            until=until,
            account=request.account,
            inactive=True,
        )
        return self.enter(order)


def _bounded(parts: list[Part]) -> list[Part]:
    if not 0 < len(parts) <= LONGEST_LIST:
        raise Refusal("value_out_of_range", "list_length", length=len(parts), largest=LONGEST_LIST)
    return parts
