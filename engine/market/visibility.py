"""What each viewer may see. Whatever leaves a room for a participant is read through these functions.

A viewer is a user, or None for the exchange, which sees everything.
"""

from itertools import pairwise
from typing import Literal

from msgspec import Struct

from engine.market.commands import User
from engine.market.rights import reaches, rights_of
from engine.market.state.listing import Listing
from engine.market.state.schedule import TimetableRow
from engine.market.state.venue import Venue
from engine.matching.auction import Share, Working, allocate
from engine.matching.book import Book
from engine.matching.order import Order
from engine.reference.terms import AuctionKind, Side
from engine.reference.times import DAY, instant

DepthAccess = Literal["hidden", "public", "revealed"]


class Indication(Struct, frozen=True):
    price: int
    quantity: int
    surplus: int = 0
    surplus_side: Side | None = None


class Auction(Struct, frozen=True):
    """`held_at` is None for an auction that is still collecting orders."""

    working: Working
    shares: tuple[Share, ...]
    held_at: int | None
    kind: AuctionKind


def is_public(listing: Listing) -> bool:
    dark = listing.contract.book == "vwap" or (listing.offering and not listing.offering.open_depth)
    return listing.state.depth and not dark and listing.auction_due in (None, "offering")


def depth_access(venue: Venue, listing: Listing) -> DepthAccess:
    """Whether participants see depth: by the rules, only as the trainer's teaching aid, or not at all."""
    if is_public(listing):
        return "public"
    return "revealed" if venue.settings.depth_revealed else "hidden"


def book(venue: Venue, listing: Listing, *, exchange: bool = False) -> Book | None:
    return listing.book if exchange or depth_access(venue, listing) != "hidden" else None


def indication(listing: Listing) -> Indication | None:
    """All that is published during order collection: the equilibrium, and in some editions its surplus."""
    state = listing.state
    row = listing.working().equilibrium if state.matching == "collect" and state.indication else None
    if row and listing.edition.auctions.publishes_surplus:
        return Indication(row.price, row.traded, row.surplus, row.surplus_side)
    return Indication(row.price, row.traded) if row else None


def auction(listing: Listing, *, exchange: bool = False) -> Auction | None:
    """The day's latest. Participants get the working after the match, and the exchange has it live."""
    if exchange and listing.auction_due:
        return Auction(listing.working(), allocate(listing.book, listing.working()), None, listing.auction_due)
    held = listing.today.auction
    return Auction(held.working, held.shares, held.at, held.kind) if held else None


def sees_order(venue: Venue, viewer: User | None, order: Order | Share) -> bool:
    """Whether the viewer may know whose order this is, and its details."""
    return reaches(rights_of(venue, viewer).see, viewer, order.user, order.member)


def queue_places(venue: Venue, listing: Listing, order: Order) -> dict[int, tuple[int, int]]:
    """The place, and the quantity ahead, of each order at this one's price. Empty while depth is hidden."""
    seen = book(venue, listing)
    level = None
    if seen and order.price is not None and order.type == "limit":
        level = seen.side(order.side).level(order.price)
    places, ahead = {}, 0
    for place, queued in enumerate(level.orders.values() if level else (), 1):
        places[queued.id] = (place, ahead)
        ahead += queued.visible
    return places


def timetable(venue: Venue, listing: Listing) -> list[TimetableRow]:
    """The contract's states today, as published. A day without trading shows the usual ones."""
    name = listing.contract.timetable
    rows = venue.schedule.published.get(name) or (
        TimetableRow(slot.state, slot.start(venue.day), slot.random_seconds, n)
        for n, slot in enumerate(venue.edition.timetables[name])
        if slot.held_on(half_day=False)
    )
    states = venue.edition.state_named
    return [row for row in rows if not states[row.state].evening or venue.follows(listing, states[row.state])]


def period(venue: Venue, listing: Listing) -> tuple[int, int]:
    """When the contract's present state began and is to end, as published."""
    reached = venue.schedule.slots.get(listing.contract.timetable, -1)
    rows, midnight = timetable(venue, listing), instant(venue.day)
    start = next((row.at for row in reversed(rows) if row.slot <= reached), midnight)
    end = next((row.at for row in rows if row.slot > reached), midnight + DAY)
    return (listing.interlude.since, listing.interlude.until or end) if listing.interlude else (start, end)


def collection_period(venue: Venue, listing: Listing) -> tuple[int, int]:
    """As `period`, but over all the states that collect for the same auction, such as the opening's two."""
    start, end = period(venue, listing)
    states, now = venue.edition.state_named, listing.state
    for rows in () if listing.interlude else pairwise(timetable(venue, listing)):
        if all((states[row.state].matching, states[row.state].auction) == ("collect", now.auction) for row in rows):
            start = rows[0].at if rows[1].at == start else start
            end = next(row.at for row in timetable(venue, listing) if row.at > end) if rows[1].at == end else end
    return start, end


def reports_awaiting(venue: Venue, viewer: User | None) -> list[Order]:
    """The one-sided trade reports that name the viewer's member. Of the sender, only the member may be shown."""
    return [order for order in venue.orders.reports.values() if viewer is None or order.counterparty == viewer.member]
