"""Books that the lab can start from: the rulebook's examples, and what a visitor may see in their rooms."""

from decimal import Decimal
from functools import cache
from itertools import islice
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import HttpRequest

from engine.market import visibility
from engine.reference.contracts import Contract
from engine.reference.editions import edition_of
from engine.reference.prices import exact_units
from engine.reference.specification import specify
from engine.reference.terms import SIDES
from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.steps import EnterStep
from engine.training.drills.auction import Limit
from workstation.accounts import identity
from workstation.i18n.language import N_
from workstation.rooms import hub
from workstation.rooms.models import Room
from workstation.rooms.state import RoomState
from workstation.trading.requests import LONGEST_WATCH

EXAMPLES = ("1", "2", "3a", "3b")
# Annex 1 of the equity guide: the tick, the base price, and the buy and sell orders as quantity@price.
_DEEPER_BUYS = "10 30@20.3 15@20.2 5@20.1 20@20.0"
_ANNEX = {
    "e1": (
        *("0.10", "20", f"{_DEEPER_BUYS} 25@19.9 20@19.8 10@19.7"),
        "10@20.5 20@20.4 40@20.3 15@20.2 20@20.1 5@20.0 30@19.9 10",
    ),
    "e2": (
        *("0.10", "20", f"{_DEEPER_BUYS} 15@19.9 10@19.8 5@19.7"),
        "10@20.5 10@20.4 15@20.3 15@20.2 5@20.1 20@20.0 30@19.9 10",
    ),
    "e3a": ("0.10", "20", "100@20.3 700@20.0 450@19.8", "830@20.1 1000@19.9 400@19.8"),
    "e3b": ("0.10", "20", "30", "10@20.0 10"),
    "e4": ("0.50", "55", "100 200@57 300@56.5", "500@60.5 100"),
}
EQUITY_EXAMPLES = tuple(_ANNEX)


class StartingBook(NamedTuple):
    contract: Contract
    orders: list[Limit]
    note: str = ""
    contracts: tuple[str, ...] = ()  # the codes of all the contracts in its room
    reference: int | None = None


@cache
def example(name: str) -> StartingBook:
    if name in _ANNEX:
        return _of_the_annex(*_ANNEX[name])
    scenario = read_scenario(bundled.source(f"example-{name}"))
    steps = [step for step in scenario.steps if isinstance(step, EnterStep)]
    orders = [Limit(step.side, step.quantity, exact_units(step.price)) for step in steps if step.price]
    return StartingBook(scenario.listed()[0], orders)


def _of_the_annex(tick: str, base: str, buys: str, sells: str) -> StartingBook:
    contract = specify(edition_of("rulebook", "equity"), "LAB.E", Decimal(base), tick=Decimal(tick))
    orders = [
        Limit(side, int(quantity), exact_units(Decimal(price)) if price else None)
        for side, written in zip(SIDES, (buys, sells), strict=True)
        for quantity, _, price in (order.partition("@") for order in written.split())
    ]
    return StartingBook(contract, orders, reference=contract.base_price)


def rooms_of(request: HttpRequest) -> QuerySet[Room]:
    """The rooms that the visitor runs or has a seat in, newest first. An exam's rooms are left out."""
    mine = Q(pk__in=[])
    if request.user.pk:
        mine |= Q(trainer=request.user.pk)
    if person := identity.current_person(request):
        mine |= Q(pk__in=person.seats.filter(removed=False).values("room"))
    return Room.objects.filter(mine, kind__in=("class", "practice", "demo")).order_by("-pk")


def from_room(request: HttpRequest, room: Room, code: str) -> StartingBook | None:
    """The book of this contract, or without a code of the room's first. None if there is no such contract."""
    exchange = room.trainer_id is not None and room.trainer_id == request.user.pk
    return hub.read(room.pk, lambda state: _visible_book(state, code, exchange))


def _visible_book(state: RoomState, code: str, exchange: bool) -> StartingBook | None:
    venue = state.venue
    listing = venue.listings.get(code or next(iter(venue.listings)))
    if listing is None or listing.contract.legs:
        return None
    if auction := visibility.auction(listing, exchange=exchange):
        orders = [Limit(share.side, share.quantity, share.price, share.imbalance) for share in auction.shares]
        note = N_("The book that the latest auction matched.") if auction.held_at else N_("The book as it is now.")
    elif book := visibility.book(venue, listing, exchange=exchange):
        depth = None if exchange else venue.edition.depth_levels
        levels = [*islice(book.bids, depth), *islice(book.asks, depth)]
        firm = (order for level in levels for order in level.orders.values() if not order.all_or_none)
        orders = [Limit(order.side, order.open if exchange else order.visible, order.price) for order in firm]
        note = N_("The depth as it is now.")
    else:
        orders, note = [], N_("This book is hidden for now, as it is on the exchange. Take it after the match.")
    outright = (code for code, each in venue.listings.items() if not (each.expired or each.contract.legs))
    choices = [*islice(outright, LONGEST_WATCH), listing.contract.code]
    reference = auction.working.reference if auction else listing.latest
    return StartingBook(listing.contract, orders, note, tuple(dict.fromkeys(choices)), reference)
