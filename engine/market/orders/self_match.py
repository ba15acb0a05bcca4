"""Self-match prevention: two orders that carry the same mark are kept from trading with each other."""

import re

from engine.market import checks
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.continuous import Fill
from engine.matching.order import Order

WITHIN_A_MEMBER, ACROSS_MEMBERS = LEVELS = (1, 2)
CANCEL_INCOMING, CANCEL_RESTING, CANCEL_BOTH = METHODS = (1, 2, 3)


def fits(venue: Venue, listing: Listing, order: Order) -> None:
    """Refuse a mark that is not well formed, or is on an order that cannot have one."""
    if (mark := order.self_match) is None:
        return
    if "self_match_prevention" not in venue.edition.traits:
        raise Refusal("not_allowed_in_state", "no_self_match_prevention")
    if mark.level not in LEVELS:
        raise Refusal("value_out_of_range", "self_match_level")
    if mark.method not in METHODS:
        raise Refusal("value_out_of_range", "self_match_method")
    if not re.fullmatch("[A-Za-z0-9]{3}", mark.id):
        raise Refusal("value_out_of_range", "self_match_id", text=mark.id[:40], count=mark.level)
    special = listing.contract.legs or set(checks.conditions(order, stop=bool(order.trigger))) - {"short_sale"}
    if special or order.type != "limit" or order.validity not in ("day", "fak"):
        raise Refusal("invalid_validity", "self_match_is_for_plain_orders")


def first_prevented(listing: Listing, incoming: Order, fills: list[Fill]) -> int | None:
    """The place among the fills of the first that may not happen."""
    if (mark := incoming.self_match) is None or listing.state.price != "any":
        return None
    for n, (resting, _, _) in enumerate(fills):
        other = resting.self_match
        same = other is not None and (other.level, other.id) == (mark.level, mark.id)
        if same and (mark.level == ACROSS_MEMBERS or resting.member == incoming.member):
            return n
    return None


def prevent(venue: Venue, at: int, incoming: Order, resting: Order) -> bool:
    """Cancel what the incoming order's method says. Returns whether that order goes on."""
    assert incoming.self_match
    method, reason = incoming.self_match.method, because("self_match_prevented", name=incoming.self_match.id)
    if method != CANCEL_INCOMING:
        cancel_by_rule(venue, at, resting, reason)
    if method != CANCEL_RESTING:
        cancel_by_rule(venue, at, incoming, reason)
    return method == CANCEL_RESTING
