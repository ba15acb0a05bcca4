"""Books to start the lab from: the rulebook's examples, and what a visitor may see in their rooms."""

from functools import cache
from itertools import islice
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import HttpRequest

from engine.market import visibility
from engine.reference.contracts import Contract
from engine.reference.prices import exact_units
from engine.simulation import bundled
from engine.simulation.drills.auction import Limit
from engine.simulation.reading import read_scenario
from engine.simulation.steps import EnterStep
from workstation.rooms import access, hub
from workstation.rooms.models import Room
from workstation.rooms.state import RoomState
from workstation.trading.requests import LONGEST_WATCH
from workstation.words.language import N_

EXAMPLES = ("1", "2", "3a", "3b")


class Taken(NamedTuple):
    contract: Contract
    orders: list[Limit]
    note: str = ""
    contracts: tuple[str, ...] = ()  # all those of its room


@cache
def example(name: str) -> Taken:
    scenario = read_scenario(bundled.source(f"example-{name}"))
    steps = [step for step in scenario.steps if isinstance(step, EnterStep)]
    orders = [Limit(step.side, step.quantity, exact_units(step.price)) for step in steps if step.price]
    return Taken(scenario.listed()[0], orders)


def rooms_of(request: HttpRequest) -> QuerySet[Room]:
    """Those that the visitor runs or has a seat in, newest first. An exam's rooms are never among them."""
    mine = Q(pk__in=[])
    if request.user.pk:
        mine |= Q(trainer=request.user.pk)
    if person := access.current_person(request):
        mine |= Q(pk__in=person.seats.filter(removed=False).values("room"))
    return Room.objects.filter(mine, kind__in=("class", "practice", "demo")).order_by("-pk")


def from_room(request: HttpRequest, room: Room, code: str) -> Taken | None:
    """None when the room has no such contract. Without a code, its first."""
    exchange = room.trainer_id is not None and room.trainer_id == request.user.pk
    return hub.read(room.pk, lambda state: _seen(state, code, exchange))


def _seen(state: RoomState, code: str, exchange: bool) -> Taken | None:
    venue = state.venue
    listing = venue.listings.get(code or next(iter(venue.listings)))
    if listing is None or listing.contract.legs:
        return None
    if auction := visibility.auction(listing, exchange=exchange):
        orders = [Limit(share.side, share.quantity, share.price) for share in auction.shares]
        note = N_("The book that the opening auction matched.") if auction.held_at else N_("The book as it is now.")
    elif book := visibility.book(venue, listing, exchange=exchange):
        depth = None if exchange else venue.edition.depth_levels
        levels = [*islice(book.bids, depth), *islice(book.asks, depth)]
        orders = [Limit(o.side, o.open, level.price) for level in levels for o in level.orders.values()]
        note = N_("The depth as it is now.")
    else:
        orders, note = [], N_("This book is hidden for now, as it is on the exchange. Take it after the match.")
    outright = (code for code, each in venue.listings.items() if not (each.expired or each.contract.legs))
    choices = [*islice(outright, LONGEST_WATCH), listing.contract.code]
    return Taken(listing.contract, orders, note, tuple(dict.fromkeys(choices)))
