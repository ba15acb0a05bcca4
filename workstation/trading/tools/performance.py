"""How market makers are doing, for a maker's own tool and the desk's."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from engine.clearing import making
from engine.market.recording.clearing import to_return
from engine.market.state import statements
from engine.market.state.listing import Listing
from engine.market.state.obligations import obliged, table_for
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.times import SECOND
from workstation.trading.tool import View

DAYS_SHOWN = 10
MOST_SHOWN = 10


class Record(NamedTuple):
    """One maker in one series and session."""

    member: str
    series: str
    evening: bool
    quotes: list[tuple[Contract, making.Quoted, bool, int, int]]  # whether its clock runs, and the seconds met and gone
    days: list[tuple[date, Fraction]]  # the latest first
    assessment: making.Assessment
    sharing: statements.Sharing
    share: making.Share | None
    to_return: Decimal
    excused: bool


def records(view: View, makers: Iterable[tuple[str, str]]) -> list[Record]:
    venue, now = view.venue, view.state.clock - view.state.clock % SECOND
    today = statements.performances(venue, now)
    found = []
    for member, series in makers:
        listings = obliged(venue, series)
        evening = any(listing.evening for listing in listings)
        days = dict(venue.house().performance.get((member, series, evening), {}))
        if (member, series, evening) in today:
            days[venue.day] = today[member, series, evening]
        sharing = statements.sharing(venue, series, now, evening=evening)
        record = Record(
            member,
            series,
            evening,
            [quote for listing in listings if (quote := _quote(venue, member, listing, now))],
            sorted(days.items(), reverse=True)[:DAYS_SHOWN],
            making.assess(venue.edition.making, days, venue.makers.appointed[member, series], venue.day),
            sharing._replace(shares=[]),
            next((share for share in sharing.shares if share.entrant.member == member), None),
            to_return(venue, member, series),
            any(listing.at_limit for listing in listings),
        )
        found.append(record)
    return found


def _quote(
    venue: Venue, member: str, listing: Listing, now: int
) -> tuple[Contract, making.Quoted, bool, int, int] | None:
    contract, evening = listing.contract, listing.evening is not None
    if (table := table_for(venue, contract, evening=evening)) is None:
        return None
    accounts = venue.members.maker_accounts(member)
    of_firm = (order for order in listing.orders.values() if order.member == member)
    own = (order for order in of_firm if (order.quote if contract.security else order.account in accounts))
    quoted = making.quoted(own, table, (contract.expiry - venue.day).days, statements.mark(listing))
    presence = venue.makers.presences.get((member, contract.code, evening))
    met, total = presence.times(now) if presence else (0, 0)
    return contract, quoted, (member, contract.code) in venue.makers.timed, met // SECOND, total // SECOND
