"""Error trades: a party applies, the conditions are worked out, and the exchange decides."""

from collections.abc import Sequence
from decimal import Decimal

from engine.clearing.books import ZERO
from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import ApplyToCancel, DecideApplication
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.obligations import table_for
from engine.market.state.venue import Venue
from engine.market.supervision.decisions import settle_again
from engine.reference.prices import kurus
from engine.reference.terms import Side
from engine.reference.times import MINUTE, moment


def apply(venue: Venue, at: int, command: ApplyToCancel) -> None:
    """An application is taken even if it does not meet the conditions, as the exchange has the last word."""
    checks.market_has(venue, "error_trades")
    user = rights.acting_user(venue, command.user)
    if user is None:
        raise Refusal("not_authorised", "no_right", action="apply", role="exchange")
    trades = _trades_of(venue, command.order)
    order = trades and (trades[-1].buy if trades[-1].buy.id == command.order else trades[-1].sell)
    if not order or not rights.may(venue, user, "cancel", order):  # another's order looks like one with no trade
        raise Refusal("order_not_open", "no_trades_to_cancel")
    if venue.listings[order.contract].contract.legs:
        raise Refusal("order_not_open", "spread_trades_stand")
    if order.id in venue.trades.applications:
        raise Refusal("order_not_open", "applied_already", number=order.number)
    trades = [trade for trade in trades if trade.evening == trades[-1].evening]
    in_time = venue.edition.error_trades.minutes * MINUTE
    first = next((trade for trade in trades if at - trade.at <= in_time), trades[0])
    found = _assess(venue, at, order.side, trades, *_reference(venue, first))
    emit(venue, ev.Applied(at, user.name, order, tuple(trades), found))


def assessment(venue: Venue, application: ev.Applied, reference_price: Decimal | None = None) -> ev.Assessment:
    """Hold an application to the conditions as things stand, by its own reference price or another."""
    first = application.assessment
    if reference_price is None:
        return _assess(
            venue, application.at, application.order.side, application.trades, first.reference_price, first.basis
        )
    price = checks.on_tick(venue.listings[application.order.contract], reference_price)
    return _assess(venue, application.at, application.order.side, application.trades, price, "decided")


def decide(venue: Venue, at: int, command: DecideApplication) -> None:
    application = venue.trades.applications.get(command.order)
    if application is None:
        raise Refusal("order_not_open", "no_application")
    require_due(venue, application)
    found = assessment(venue, application, command.reference_price)
    if not command.cancel:
        trades, reason = [], because("application_turned_down")
    elif command.anyway:
        trades, reason = list(application.trades), because("cancelled_at_discretion")
    elif found.cancellable:
        trades = [trade for trade in application.trades if trade.number in found.cancellable]
        reason = because("report_cancelled") if found.agreed else because("error_trades_cancelled", count=len(trades))
    else:
        raise Refusal("value_out_of_range", "conditions_not_met" if found.agreed is None else "other_side_must_agree")
    emit(venue, ev.Decided(at, application.order, found, tuple(trade.number for trade in trades), reason))
    for trade in trades:
        emit(venue, ev.TradeCancelled(at, trade))
    if trades and not trades[0].evening:
        settle_again(venue, at, venue.listings[trades[0].contract])


def require_due(venue: Venue, application: ev.Applied) -> None:
    """An evening's application waits for the next normal session."""
    state = venue.listings[application.order.contract].scheduled
    too_soon = venue.day == moment(application.at).date() or state.matching != "continuous"
    if application.trades[0].evening and too_soon:
        raise Refusal("not_allowed_in_state", "evening_application_waits")


def _trades_of(venue: Venue, order: int) -> list[ev.Traded]:
    sessions = (session for x in venue.listings.busy.values() for session in (x.today, x.evening) if session)
    trades = (trade for session in sessions for trade in session.trades if isinstance(trade, ev.Traded))
    fills = venue.house().fills.all().values() if venue.edition.error_trades.reports else ()
    reports = (fill.trade for fill in fills if fill.side == "buy" and fill.trade.origin == "report")
    return [trade for trade in (*trades, *filter(venue.is_today, reports)) if order in (trade.buy.id, trade.sell.id)]


def _reference(venue: Venue, first: ev.Traded) -> tuple[int, ev.Basis]:
    """The last price before the order that made this trade began to trade, or before the auction that made it."""
    listing = venue.listings[first.contract]
    trades = (listing.session if first.evening else listing.today).trades
    incoming = first.aggressor and (first.buy if first.aggressor == "buy" else first.sell).id
    for trade in reversed([one for one in trades if isinstance(one, ev.Traded) and one.number < first.number]):
        if trade.at != first.at or (incoming and incoming not in (trade.buy.id, trade.sell.id)):
            return trade.price, "last_trade"
    return (listing.today.settlement if first.evening else None) or listing.base_price, "previous_settlement"


def _assess(
    venue: Venue, at: int, side: Side, trades: Sequence[ev.Traded], reference: int, basis: ev.Basis
) -> ev.Assessment:
    """A buyer loses only by a price above the reference price, and a seller only by one below it."""
    contract, rules = venue.listings[trades[0].contract].contract, venue.edition.error_trades
    lower, upper = contract.ticks.limits(reference, venue.edition.product(contract.series).no_bust_percent)
    if contract.option and (table := table_for(venue, contract, evening=False)):
        widest, _ = table.at(reference, (contract.expiry - venue.day).days)
        lower, upper = max(min(lower, reference - widest), 0), max(upper, reference + widest)
    first, day = trades[0], moment(trades[0].at).date()
    too_late = rules.last_application and not first.evening and at > rules.last_application.on(day)
    in_time = tuple(trade.number for trade in trades if at - trade.at <= rules.minutes * MINUTE and not too_late)
    if first.origin == "report":
        other = first.sell if side == "buy" else first.buy
        agreed = first.buy.member == first.sell.member or other.id in venue.trades.applications
        return ev.Assessment(reference, basis, lower, upper, (first.number,), (), ZERO, ZERO, agreed)
    outside = [trade for trade in trades if not lower <= trade.price <= upper]
    sign = 1 if side == "buy" else -1
    lost = (contract.value(max((t.price - reference) * sign, 0), t.quantity) for t in outside if t.number in in_time)
    loss = kurus(sum(lost, Decimal(0)) * venue.rate(contract))
    numbers = tuple(trade.number for trade in outside)
    earliest = next((trade for trade in outside if trade.number in in_time), first)
    late = rules.late_from and not first.evening and earliest.at >= rules.late_from.on(day)
    least = rules.late_loss if late else rules.least_loss
    return ev.Assessment(reference, basis, lower, upper, in_time, numbers, loss, least)
