"""Amending an order, and what that costs in time priority."""

from msgspec import Struct
from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import Amend, Stop
from engine.market.equities import securities
from engine.market.orders import risk, self_match
from engine.market.orders.execution import arrive
from engine.market.reasons import Reason, Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order, Trigger
from engine.reference.editions import State
from engine.reference.terms import Change, Validity


class Plan(Struct, frozen=True):
    """An amendment that has passed every check and has not happened yet."""

    order: Order
    changes: tuple[Change, ...]
    priority_lost: Reason | None
    pause: Reason | None


def amend(venue: Venue, at: int, command: Amend) -> None:
    planned = plan(venue, at, command)
    order = planned.order
    if order.id != command.order:
        old = venue.orders[command.order]
        emit(venue, ev.Cancelled(at, old.ended("cancelled"), command.user, because("replaced_by_new_trigger")))
        emit(venue, ev.Entered(at, order, command.user, planned.priority_lost))
        return
    emit(venue, ev.Amended(at, order, command.user, planned.priority_lost))
    if order.status == "open":
        arrive(venue, at, venue.listings[order.contract], order, planned.pause)


def plan(venue: Venue, at: int, command: Amend) -> Plan:
    """Check an amendment without making it. A screen calls this to warn before priority is lost."""
    old = checks.live_order(venue, command.order)
    listing = venue.listings[old.contract]
    if not listing.state.changes:
        raise Refusal("not_allowed_in_state", "state_bars_amending", state=listing.state.name)
    if listing.contract.legs:
        checks.spread_can_trade(venue, listing)
    rights.require(venue, command.user, "amend", old)
    changes = _changes(listing, old, command)
    validity = command.validity or old.validity
    _state_allows(listing.state, changes, validity)
    account = _account(venue, old, command)
    if old.status in ("paused", "inactive", "unmatched"):
        raise Refusal("not_amendable", "status_not_amendable", status=old.status)

    new = replace(
        old,
        account=account,
        open=old.open if command.quantity is None else command.quantity,
        price=old.price if command.price is None else checks.order_price(listing, old.type, command.price),
        validity=validity,
        until=command.until or (old.until if validity == "gtd" else None),
        position=command.position or old.position,
        reference=old.reference if command.reference is None else command.reference,
    )
    checks.quantity_in_range(listing, new.open)
    checks.validity_fits(venue, listing, new.type, new.validity, new.until)
    if listing.contract.legs:
        checks.spread_order_fits(new.type, new.validity, stop=False)
    checks.reference_fits(new.reference)
    self_match.fits(venue, listing, new)
    if listing.contract.security:
        securities.admit_amendment(venue, listing, old, new)
    keeps_its_price = listing.contract.security and new.price == old.price  # it may lie beyond the closing limits
    unchecked = keeps_its_price or not checks.meets_limits_now(listing, new.type, new.trigger)
    pause = None if unchecked else checks.pause_reason(listing, new.side, new.price, new.validity)
    if venue.risk.active:
        risk.check(venue, rights.trading_user(venue, command.user), listing, new, old)

    owner = venue.members.users.get(old.user)
    if owner is not None and command.user is not None and not rights.rights_of(venue, owner).keeps_amended_orders:
        new = replace(new, user=command.user)
    if command.stop is not None and (trigger := _new_trigger(venue, listing, old, command.user, command.stop)):
        n = venue.orders.sequence + 1
        new = replace(new, id=n, number=n, priority=n, at=at, trigger=trigger)
        return Plan(new, changes, because("trigger_changed", old=old.number, number=n), pause)
    new, lost = _queued(venue, at, new, changes)
    return Plan(new, changes, lost, pause)


def _account(venue: Venue, old: Order, command: Amend) -> str:
    """Only a waiting stop, which is not in the book, can pass to another account."""
    if command.account is None:
        return old.account
    if not rights.may_change_account(venue, old):
        raise Refusal("not_amendable", "account_not_amendable")
    if command.account == old.account:
        return old.account
    user = rights.trading_user(venue, command.user)
    return checks.own_account(venue, user, command.account, command.position or old.position)


def _queued(venue: Venue, at: int, new: Order, changes: tuple[Change, ...]) -> tuple[Order, Reason | None]:
    """The order with the priority and number that the changes leave it, and why if it has lost them."""
    edition, n = venue.edition, venue.orders.sequence + 1
    if new.trigger and "stops_keep_place" in edition.traits:
        return new, None
    behind = replace(new, priority=n, at=at, shown=new.peak)
    if changes and new.quote and "coded_quotes" in edition.traits:
        return replace(behind, number=n), because("quote_replaced", old=new.number, number=n)
    if "validity" in changes and new.validity in edition.renumbered_by:
        return replace(behind, number=n), because("renumbered", old=new.number, number=n, validity=new.validity)
    if costly := tuple(change for change in changes if change in edition.loses_priority):
        return behind, because("priority", changes=costly, costly=edition.loses_priority)
    return new, None


def _new_trigger(venue: Venue, listing: Listing, old: Order, name: str | None, stop: Stop) -> Trigger | None:
    """The stop's new condition, or None if it is unchanged. One that names no contract watches the same one."""
    if old.trigger is None:
        raise Refusal("not_amendable", "not_a_waiting_stop", number=old.number)
    trigger = checks.trigger(venue, listing, replace(stop, contract=stop.contract or old.trigger.contract))
    if trigger == old.trigger:
        return None
    checks.state_accepts_condition(listing.state, "stop")
    user = rights.trading_user(venue, name)
    if not rights.rights_of(venue, user).changes_triggers:
        raise Refusal("not_amendable", "trigger_on_workstation_only", role=user.role)
    return trigger


def _changes(listing: Listing, old: Order, command: Amend) -> tuple[Change, ...]:
    changes: list[Change] = []
    if command.price is not None and old.price is not None:
        price = listing.contract.decimal(old.price)
        if command.price != price:
            changes.append("better_price" if (command.price > price) == (old.side == "buy") else "worse_price")
    elif command.price is not None and old.type == "midpoint":
        changes.append("worse_price")
    if command.quantity is not None and command.quantity != old.open:
        changes.append("larger_quantity" if command.quantity > old.open else "smaller_quantity")
    if command.validity not in (None, old.validity):
        shorter = (old.validity, command.validity) == ("gtd", "day") and "shorter_validity" in listing.edition.terms
        changes.append("shorter_validity" if shorter else "validity")
    elif command.until is not None and old.until is not None and command.until != old.until:
        changes.append("later_date" if command.until > old.until else "earlier_date")
    if command.position not in (None, old.position):
        changes.append("position")
    if command.reference not in (None, old.reference):
        changes.append("reference")
    return tuple(changes)


def _state_allows(state: State, changes: tuple[Change, ...], to: Validity) -> None:
    name = state.name
    if barred := tuple(change for change in changes if change not in state.changes):
        raise Refusal("not_allowed_in_state", "state_bars_change", state=name, changes=barred, allowed=state.changes)
    if "validity" in changes and to not in state.amend_to:
        raise Refusal(
            "not_allowed_in_state", "state_bars_new_validity", state=name, validity=to, validities=state.amend_to
        )
