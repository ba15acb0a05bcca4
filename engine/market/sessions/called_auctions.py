"""The single price method for a part of the session, which the general manager may choose (procedure, article 12)."""

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.times import MINUTE, clock_face

LONGEST = 240  # minutes


def can_be_called(listing: Listing) -> bool:
    """Only a main book that trades continuously in the normal session, and so has no auction of its own under way."""
    state, contract = listing.state, listing.contract
    trading = state.matching == "continuous" and state.price == "any" and not (state.evening or state.quotes_only)
    return trading and contract.book == "main" and not (contract.legs or listing.expired)


def call(venue: Venue, at: int, command: cmd.CallAuction) -> None:
    asked = venue.listings.values() if command.contract is None else [checks.listed(venue, command.contract)]
    if not (listings := list(filter(can_be_called, asked))):
        raise Refusal("not_allowed_in_state", "auction_needs_a_session")
    if not 0 < command.minutes <= LONGEST:
        raise Refusal("value_out_of_range", "auction_length", largest=LONGEST)
    rules, until = venue.edition.called_auction, at + command.minutes * MINUTE
    timetables = {listing.contract.timetable for listing in listings}
    end = next(due.stated for due in venue.schedule.agenda if due.timetable in timetables)
    if until + rules.matching.minutes * MINUTE > end:
        raise Refusal("value_out_of_range", "auction_outlasts_session", time=clock_face(end))
    emit(venue, ev.AuctionCalled(at, command.contract, until))
    for listing in listings:
        code = listing.contract.code
        emit(venue, ev.InterludeChanged(at, code, rules.collection, until, None, (rules.matching,), together=True))
