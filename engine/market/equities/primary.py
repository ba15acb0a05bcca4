"""Books that open when the exchange says so: offerings and buybacks, buy-ins and official auctions."""

from datetime import timedelta

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import OFFICIAL, Side
from engine.reference.times import MINUTE

LONGEST_SESSION = 240  # minutes
LONGEST_OFFERING = timedelta(days=30)


def offer(venue: Venue, at: int, command: cmd.Offer) -> None:
    listing = checks.listed(venue, command.contract)
    code, until = listing.contract.code, command.until or venue.day
    if listing.contract.book != "offering":
        raise Refusal("unknown_contract", "not_an_offering_book", contract=code)
    if listing.offering:
        raise Refusal("not_allowed_in_state", "offered_already", contract=code, until=listing.offering.until)
    lower, upper = checks.on_tick(listing, command.price), checks.on_tick(listing, command.highest or command.price)
    if lower > upper:
        raise Refusal("value_out_of_range", "range_upside_down")
    checks.quantity_in_range(listing, command.quantity, checks.LARGEST_ISSUE)
    if not venue.day <= until <= venue.day + LONGEST_OFFERING:
        raise Refusal("invalid_validity", "date_too_far", today=venue.day, last=venue.day + LONGEST_OFFERING)
    price = lower if command.side == "sell" else upper
    emit(venue, ev.Offered(at, code, command.side, command.quantity, price, until, command.open_depth))
    emit(venue, ev.LimitsSet(at, code, price, None, lower, upper, because("offering_range")))
    if listing.scheduled.duty == "begin_call" and not listing.interlude:
        begin_call(venue, at, listing)


def begin_call(venue: Venue, at: int, listing: Listing) -> None:
    if offering := listing.offering:
        state = venue.edition.calls[offering.side].collection[offering.open_depth]
        emit(venue, ev.InterludeChanged(at, offering.contract, state))


def end_call(venue: Venue, at: int, listing: Listing) -> None:
    """On the last day the exchange enters the issuer's order, and the book is matched.

    That takes a few minutes, unless the timetable has a time for it.
    """
    if (offering := listing.offering) and offering.until <= venue.day:
        call = venue.edition.calls[offering.side]
        state = call.issuer[offering.open_depth]
        coming = (due.state for due in venue.schedule.agenda if due.timetable == listing.contract.timetable)
        timed = any(venue.edition.state_named[name].matching == "uncross" for name in coming)
        emit(venue, ev.InterludeChanged(at, offering.contract, state, None if timed else at + call.minutes * MINUTE))
        if venue.edition.auctions.offerings_in_rounds and offering.side == "sell":
            _cancel_repeats(venue, at, listing, offering.quantity)
        _enter(venue, at, listing, offering.side, offering.quantity, offering.price, ("@ISSUER", "issuer"))


def _cancel_repeats(venue: Venue, at: int, listing: Listing, offered: int) -> None:
    """In an oversubscribed offering only the first order of each investor, a depository account, counts."""
    bids, served = [order for order in listing.orders.values() if order.status == "open"], set()
    for order in bids if sum(order.open for order in bids) > offered else ():
        investor = venue.members.account(order.member, order.account).kept_in
        if investor in served:
            cancel_by_rule(venue, at, order, because("not_the_first_bid", account=order.account))
        served.add(investor)


def hold_session(venue: Venue, at: int, command: cmd.HoldSession) -> None:
    """The clearing house buys what a member has failed to deliver. An official auction sells."""
    listing = checks.listed(venue, command.contract)
    checks.state_offers(listing.state, "special_session")
    if not 0 < command.minutes <= LONGEST_SESSION:
        raise Refusal("value_out_of_range", "session_length", largest=LONGEST_SESSION)
    checks.quantity_in_range(listing, command.quantity, checks.LARGEST_ISSUE)
    side: Side = "buy" if listing.contract.book == "buy_in" else "sell"
    price = checks.on_tick(listing, command.price)
    checks.pause_reason(listing, side, price, "day")
    owner = ("@CLEARING", "clearing")
    if command.member is not None:
        checks.known_member(venue, command.member)
        owner = (command.member, checks.account_at(venue, command.member, command.account).account)
    until = at + command.minutes * MINUTE
    emit(venue, ev.InterludeChanged(at, command.contract, venue.edition.special_session, until))
    _enter(venue, at, listing, side, command.quantity, price, owner)


def end_session(venue: Venue, at: int, listing: Listing) -> None:
    if listing.contract.book in ("buy_in", "official_auction") and listing.interlude is None:
        for order in [order for order in listing.orders.values() if order.status != "inactive"]:
            cancel_by_rule(venue, at, order, because("special_session_ended", filled=order.filled, left=order.open))


def _enter(
    venue: Venue, at: int, listing: Listing, side: Side, quantity: int, price: int, owner: tuple[str, str]
) -> None:
    n = venue.orders.sequence + 1
    emit(venue, ev.Entered(at, Order(n, n, n, at, OFFICIAL, *owner, listing.contract.code, side, price, quantity)))
