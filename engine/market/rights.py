"""Who may do what. Screens ask the same functions to decide what to offer."""

from typing import Literal

from engine.market.commands import User
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.editions import Reach, Rights
from engine.reference.terms import OFFICIAL

Action = Literal["amend", "cancel", "cancel_by_id", "inactivate", "activate"]


def rights_of(venue: Venue, user: User | None) -> Rights:
    """The rights of the user's role. None stands for the exchange."""
    return venue.edition.rights[user.role if user else "exchange"]


def reaches(reach: Reach, user: User | None, owner: str, member: str) -> bool:
    """Whether a right of this reach covers an order that `owner` entered for `member`."""
    if user is None or member != user.member:
        return reach == "all"
    return reach != "none" and (owner == user.name or reach != "own")


def may(venue: Venue, user: User | None, action: Action, order: Order) -> bool:
    rights = venue.edition.rights[user.role if user else "exchange"]
    elsewhere = user and user.partition and user.partition != venue.listings[order.contract].contract.partition
    if elsewhere or (user and order.user == OFFICIAL):
        return False
    if action == "cancel":
        reach = rights.cancel
    elif action in ("inactivate", "activate") and not rights.inactivate:
        return False
    else:
        reach = {"cancel_by_id": rights.cancel_by_id, "inactivate": rights.cancel}.get(action, rights.amend)
    return reaches(reach, user, order.user, order.member)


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


def may_change_account(venue: Venue, order: Order) -> bool:
    waiting_stop = order.status == "untriggered" and order.trigger is not None
    return waiting_stop and "stops_change_account" in venue.edition.traits


def barred(venue: Venue, user: User) -> list[str]:
    """What the user can never ask for: the features that the edition turns off, and what the role lacks."""
    rights = rights_of(venue, user)
    of_role = (("inactive", rights.inactivate), ("trigger_change", rights.changes_triggers))
    edition = venue.edition
    of_market = [("self_match", edition.offers("self_match_prevention")), ("market", edition.offers("market"))]
    of_market += edition.features.items()
    return sorted(name for name, allowed in (*of_market, *of_role) if not allowed)


def manages(venue: Venue, user: User | None, target: User) -> bool:
    """Whether the user may set the target's limits and kill switch, and assign its accounts."""
    return reaches(rights_of(venue, user).manages, user, target.name, target.member)


def quoting_account(venue: Venue, user: User) -> str:
    """The one that a quote is for unless it names another: the user's first market maker account."""
    own = venue.members.maker_accounts(user.member)
    return next((one for one in user.accounts if one in own), user.accounts[0])


def may_quote(venue: Venue, user: User, account: str) -> bool:
    """A quote is for a market maker account. Where quotes are coded, a maker's may be for any account."""
    if not rights_of(venue, user).quotes:
        return False
    if "coded_quotes" in venue.edition.traits:
        return user.role == "market_maker" or venue.makers.includes(user.member)
    return account in venue.members.maker_accounts(user.member)


def acting_user(venue: Venue, name: str | None) -> User | None:
    if name is None:
        return None
    user = venue.members.users.get(name)
    if user is None:
        raise Refusal("not_authorised", "unknown_user")
    return user


def trading_user(venue: Venue, name: str | None) -> User:
    """The user, who must be one that may bring new business to the market."""
    if name is None:
        raise Refusal("not_authorised", "no_right", action="enter", role="exchange")
    if (user := venue.members.users.get(name)) is None:
        raise Refusal("not_authorised", "unknown_user")
    if user.member in venue.members.suspended:
        raise Refusal("not_authorised", "member_suspended", member=user.member)
    return user


def require(venue: Venue, name: str | None, action: Action, order: Order) -> None:
    user = acting_user(venue, name)
    if not may(venue, user, action, order):
        role = user.role if user else "exchange"
        raise Refusal("not_authorised", "no_right", action=action.removesuffix("_by_id"), role=role)
    if venue.members.suspended and order.member in venue.members.suspended and action in ("amend", "activate"):
        raise Refusal("not_authorised", "member_suspended", member=order.member)
