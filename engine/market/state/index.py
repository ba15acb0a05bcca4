"""The market's main index: the mean of its members' moves since the close.

A room lists few of the members, or none. What the others add is given by the desk or a scenario's shocks.
"""

from bisect import bisect_right
from collections.abc import Iterable

from msgspec import Struct

from engine.market.state.listing import Listing
from engine.reference.editions import Index
from engine.reference.prices import SCALE, exact_units


class IndexLevel(Struct):
    close: int | None = None  # until a day has ended, the edition's level
    outside: list[tuple[int, int]] = []  # today's `IndexMoved`, as times and figures
    tripped: bool = False  # today

    def change(self, index: Index, listings: Iterable[Listing], at: int) -> int:
        """In millionths of the close, as it stood at a moment of today."""
        return listed_change(index, listings, at) + self.outside_at(at)

    def outside_at(self, at: int) -> int:
        return next((figure for since, figure in reversed(self.outside) if since <= at), 0)

    def level(self, index: Index, change: int) -> int:
        return (self.close or exact_units(index.level)) * (SCALE + change) // SCALE

    def begin_day(self, index: Index, listings: Iterable[Listing], at: int) -> None:
        self.close, self.outside, self.tripped = self.level(index, self.change(index, listings, at)), [], False


def is_member(listing: Listing) -> bool:
    security = listing.contract.security
    return security is not None and security.bist100 and security.book == "main"


def listed_change(index: Index, listings: Iterable[Listing], at: int) -> int:
    total = 0
    for listing in filter(is_member, listings):
        trades, close = listing.today.trades, listing.previous
        if close and (count := bisect_right(trades, at, key=lambda trade: trade.at)):
            total += (trades[count - 1].price - close) * SCALE // close
    return total // index.members
