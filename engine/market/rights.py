"""Who may do what to an order, and when. Screens ask the same functions to decide what to offer."""

from typing import Literal

from engine.market.commands import User
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.editions import Reach, Rights
from engine.reference.terms import OFFICIAL

Action = Literal["amend", "cancel", "cancel_by_id", "inactivate", "activate"]


def rights_of(venue: Venue, user: User | None) -> Rights:
    """None stands for the exchange."""
    return venue.edition.rights[user.role if user else "exchange"]


def reaches(reach: Reach, user: User | None, owner: str, member: str) -> bool:
    """Whether a right of this reach covers an order that `owner` entered for `member`."""
    if user is None or member != user.member:
        return reach == "all"
    return reach != "none" and (owner == user.name or reach != "own")


def may(venue: Venue, user: User | None, action: Action, order: Order) -> bool:
    rights = venue.edition.rights[user.role if user else "exchange"]
    if user and (order.user == OFFICIAL or (user.partition and _partition(venue, order) != user.partition)):
        return False
    if action == "cancel":
        reach = rights.cancel
    elif action in ("inactivate", "activate") and not rights.inactivate:
        return False
    else:
        reach = {"cancel_by_id": rights.cancel_by_id, "inactivate": rights.cancel}.get(action, rights.amend)
    return reaches(reach, user, order.user, order.member)


def _partition(venue: Venue, order: Order) -> int:
    return venue.listings[order.contract].contract.partition


def offered(venue: Venue, user: User | None, order: Order) -> list[Action]:
    """The actions that fit the order's status and the user's rights. The session state may still refuse them."""
    fitting: dict[str, list[Action]] = {
        "open": ["amend", "inactivate", "cancel"],
        "untriggered": ["amend", "inactivate", "cancel"],
        "paused": ["inactivate", "cancel"],
        "inactive": ["activate", "cancel"],
        "unmatched": ["cancel"],
    }
    return [action for action in fitting.get(order.status, ()) if may(venue, user, action, order)]


def acting_user(venue: Venue, name: str | None) -> User | None:
    if name is None:
        return None
    user = venue.users.get(name)
    if user is None:
        raise Refusal("not_authorised", "unknown_user")
    return user


def trading_user(venue: Venue, name: str | None) -> User:
    """The user, who must be one that may bring new business to the market."""
    user = venue.users.get(name or "") or acting_user(venue, name)
    if user is None:
        raise Refusal("not_authorised", "no_right", action="enter", role="exchange")
    if user.member in venue.suspended:
        raise Refusal("not_authorised", "member_suspended", member=user.member)
    return user


def require(venue: Venue, name: str | None, action: Action, order: Order) -> None:
    user = venue.users.get(name or "") or acting_user(venue, name)
    if not may(venue, user, action, order):
        raise Refusal(
            "not_authorised", "no_right", action=action.removesuffix("_by_id"), role=user.role if user else "exchange"
        )
    if venue.suspended and order.member in venue.suspended and action in ("amend", "activate"):
        raise Refusal("not_authorised", "member_suspended", member=order.member)
