"""Taking orders out of the market: cancelling and inactivating."""

from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import Cancel, CancelAll, Disconnect, Inactivate
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.venue import Venue
from engine.matching.order import Order


def cancel(venue: Venue, at: int, command: Cancel) -> None:
    order = checks.live_order(venue, command.order)
    if order.status != "inactive":  # an inactive order is not in the market
        checks.state_allows_cancelling(venue.listings[order.contract].state)
    rights.require(venue, command.user, "cancel_by_id" if command.by_id else "cancel", order)
    _cancel(venue, at, order, command.user)


def cancel_all(venue: Venue, at: int, command: CancelAll) -> None:
    """Inactive orders are left alone. If a state protects some of the rest, the answer also has that refusal."""
    user = rights.acting_user(venue, command.user)
    if command.contract is not None:
        checks.listed(venue, command.contract)
    among = venue.orders if user is None or command.member_wide else venue.orders.of_user[user.name]
    active = (one for one in among.values() if one.status != "inactive" and command.contract in (None, one.contract))
    chosen = [order for order in active if rights.may(venue, user, "cancel", order)]
    if not chosen:
        raise Refusal("order_not_open", "nothing_to_cancel")
    protecting = None
    for order in chosen:
        state = venue.listings[order.contract].state
        if state.cancel:
            _cancel(venue, at, order, command.user)
        else:
            protecting = state
    if protecting is not None:
        checks.state_allows_cancelling(protecting)


def inactivate(venue: Venue, at: int, command: Inactivate) -> None:
    order = checks.live_order(venue, command.order)
    checks.state_allows_cancelling(venue.listings[order.contract].state)
    rights.require(venue, command.user, "inactivate", order)
    if order.status == "inactive":
        raise Refusal("order_not_open", "order_already_inactive", number=order.number)
    if order.status == "unmatched":
        raise Refusal("order_not_open", "report_cannot_be_inactive", number=order.number)
    reason = because("by_the_exchange") if command.user is None else None
    emit(venue, ev.Inactivated(at, replace(order, status="inactive"), command.user, reason))


def disconnect(venue: Venue, at: int, command: Disconnect) -> None:
    """An order stays where the state would not let its owner withdraw it."""
    user = rights.acting_user(venue, command.user)
    if user is None:
        raise Refusal("not_authorised", "no_right", action="inactivate", role="exchange")
    for order in list(venue.orders.of_user[user.name].values()):
        if order.status not in ("inactive", "unmatched") and venue.listings[order.contract].state.cancel:
            emit(venue, ev.Inactivated(at, replace(order, status="inactive"), None, because("connection_lost")))


def _cancel(venue: Venue, at: int, order: Order, by: str | None) -> None:
    reason = because("by_the_exchange") if by is None else None
    emit(venue, ev.Cancelled(at, order.ended("cancelled"), by, reason))
