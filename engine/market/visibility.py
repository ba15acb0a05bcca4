"""What each viewer may see. Whatever leaves a room for a participant is read through these functions.

A viewer is a user, or None for the exchange, which sees everything.
"""

from typing import Literal

from msgspec import Struct

from engine.market.commands import User
from engine.market.listing import Listing
from engine.market.records import Stage as Stage
from engine.market.rights import reaches, rights_of
from engine.market.timetable import stated_start
from engine.market.venue import Venue
from engine.matching.auction import Share, Working, allocate
from engine.matching.book import Book
from engine.matching.order import Order

Sight = Literal["hidden", "public", "revealed"]


class Indication(Struct, frozen=True):
    price: int
    quantity: int


class Auction(Struct, frozen=True):
    """`held_at` is None for an auction that is still collecting orders."""

    working: Working
    shares: tuple[Share, ...]
    held_at: int | None


def depth_sight(venue: Venue, listing: Listing) -> Sight:
    """Whether participants see depth: by the rules, only as the trainer's teaching aid, or not at all."""
    if listing.state.depth and not listing.auction_due:
        return "public"
    return "revealed" if venue.depth_revealed else "hidden"


def book(venue: Venue, listing: Listing, *, exchange: bool = False) -> Book | None:
    return listing.book if exchange or depth_sight(venue, listing) != "hidden" else None


def indication(listing: Listing) -> Indication | None:
    """The equilibrium price and quantity, which are all that is published during order collection."""
    row = listing.working().equilibrium if listing.state.matching == "collect" else None
    return Indication(row.price, row.traded) if row else None


def auction(listing: Listing, *, exchange: bool = False) -> Auction | None:
    """Participants get the working after the match. The exchange has it live."""
    if held := listing.today.auction:
        return Auction(held.working, held.shares, held.at)
    if exchange and listing.auction_due:
        return Auction(listing.working(), allocate(listing.book, listing.working()), None)
    return None


def sees_order(venue: Venue, viewer: User | None, order: Order | Share) -> bool:
    """Whether the viewer may know whose order this is, and its details."""
    return reaches(rights_of(venue, viewer).see, viewer, order.user, order.member)


def queue_places(venue: Venue, listing: Listing, order: Order) -> dict[int, tuple[int, int]]:
    """For each order at this one's price, by id: its place and the quantity ahead. Empty while depth is hidden."""
    seen = book(venue, listing)
    level = seen.side(order.side).level(order.price) if seen and order.price is not None else None
    places, ahead = {}, 0
    for place, queued in enumerate(level.orders.values() if level else (), 1):
        places[queued.id] = (place, ahead)
        ahead += queued.open
    return places


def stages(venue: Venue, listing: Listing) -> list[Stage]:
    """The contract's states today, as published. A day without trading shows the usual ones."""
    name = listing.contract.timetable
    rows = venue.stages.get(name) or (
        Stage(slot.state, stated_start(slot, venue.day), slot.random_seconds) for slot in venue.edition.timetables[name]
    )
    return [
        row for row in rows if not venue.states[row.state].evening or venue.follows(listing, venue.states[row.state])
    ]


def reports_awaiting(venue: Venue, viewer: User | None) -> list[Order]:
    """The one-sided trade reports that name the viewer's member. Of the sender, only the member may be shown."""
    return [order for order in venue.reports.values() if viewer is None or order.counterparty == viewer.member]
