"""Watching the maintenance level during the day. An account that falls below it loses its orders, once."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.clearing.accounts import Depository
from engine.clearing.books import ZERO, Statement
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import because
from engine.market.recording import emit
from engine.market.state import statements
from engine.market.state.venue import Venue
from engine.reference.prices import kurus
from engine.reference.times import SECOND

# A trade has its own two accounts looked at. It has all the contract's holders looked at if it is the first in such a
# period, or moves the price by more than one part in so many.
PERIOD, JUMP = 5 * SECOND, 200


def watch(venue: Venue, at: int, events: Sequence[ev.AnyEvent]) -> None:
    accounts = dict.fromkeys(account for event in events for account in _concerned(venue, event))
    bots = {user.member for user in venue.members.users.values() if user.simulated} if accounts else set()
    for account in accounts:
        if account.member not in bots:
            _look_at(venue, at, account)


def _concerned(venue: Venue, event: ev.AnyEvent) -> Iterator[Depository]:
    if isinstance(event, ev.Traded):
        yield from (venue.members.account(order.member, order.account).kept_in for _, order in event.parties())
        if event.origin == "book" and _is_news(venue, event):
            yield from (account for account, held in venue.house().positions.held.items() if event.contract in held)
    elif isinstance(event, ev.Deposited):
        yield Depository(event.member, event.account)
    elif isinstance(event, ev.TermsSet | ev.UnderlyingPriced | ev.TradeMoved | ev.TradeCancelled):
        yield from venue.house().books


def _is_news(venue: Venue, trade: ev.Traded) -> bool:
    earlier = (one for one in reversed(venue.listings[trade.contract].session.trades) if isinstance(one, ev.Traded))
    before = next((one for one in earlier if one.number < trade.number), None)
    return (
        not before or before.at // PERIOD != trade.at // PERIOD or abs(trade.price - before.price) * JUMP > before.price
    )


def _look_at(venue: Venue, at: int, account: Depository) -> None:
    statement, was = statements.statement_of(venue, account), account in venue.risk.breached
    if not was and _is_clearly_safe(venue, account, statement):
        return
    level = kurus(statements.required(statements.risks(venue, account)) * venue.settings.terms.maintenance / 100)
    collateral = kurus(statement.collateral)
    if (breached := level > 0 and collateral < level) == was:
        return
    emit(venue, ev.MaintenanceBreached(at, *account, breached, collateral, level))
    reason = because("below_maintenance", account=account.number, amount=collateral, floor=level)
    for order in list(venue.orders.values()) if breached else ():
        if order.status != "inactive" and venue.members.account(order.member, order.account).kept_in == account:
            cancel_by_rule(venue, at, order, reason)


def _is_clearly_safe(venue: Venue, account: Depository, statement: Statement) -> bool:
    """A quick bound, which spares most accounts the margin model: futures alone, with no offset between them."""
    terms, most = venue.settings.terms, ZERO
    ranges = max(terms.extreme_multiple * terms.extreme_cover / 100, Decimal(1)) + terms.spread_charge / 100
    for code, held in venue.house().positions.held.get(account, {}).items():
        listing = venue.listings[code]
        contract, count = listing.contract, held.long + held.short
        if count and contract.option:
            return False
        value = contract.value(statements.mark(listing), count) * venue.rate(contract)
        most += value * terms.scan(contract.kind) / 100 * ranges
    return statement.collateral > most
