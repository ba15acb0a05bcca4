"""What a depository account holds of each security. A trade settles two business days after it is made."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from engine.clearing.accounts import Depository
from engine.clearing.books import ZERO
from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.post_trade.collateral import own_depository
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state import statements
from engine.market.state.venue import Venue
from engine.reference.calendar import business_days_after
from engine.reference.times import moment

SETTLEMENT_DAYS = 2


class Due(NamedTuple):
    """Shares and lira that the account is to receive on a day, or below zero to hand over."""

    day: date
    shares: Decimal
    cash: Decimal


class Held(NamedTuple):
    """`shares` counts every trade, settled or not, in all the books that deliver the security."""

    security: str
    shares: Decimal
    value: Decimal
    profit: Decimal  # today's
    due: tuple[Due, ...]

    @property
    def settled(self) -> Decimal:
        return self.shares - sum(due.shares for due in self.due)


def holdings(venue: Venue, account: Depository) -> list[Held]:
    lines, due = defaultdict(list), _unsettled(venue, account)
    for line in statements.statement_of(venue, account).lines:
        lines[line.contract.underlying].append(line)
    return [
        Held(
            name,
            sum((line.net * line.contract.size for line in lines[name]), ZERO),
            sum((line.closing_value for line in lines[name]), ZERO),
            sum((line.profit for line in lines[name]), ZERO),
            tuple(sorted(due[name].values())),
        )
        for name in sorted({*lines, *due})
    ]


def deposit(venue: Venue, at: int, command: cmd.DepositShares) -> None:
    """Only settled shares that have not been sold can be taken out."""
    user, contract = rights.acting_user(venue, command.user), checks.listed(venue, command.contract).contract
    if contract.security is None or contract.book != "main":
        raise Refusal("unknown_contract", "not_held_in_accounts", contract=contract.code)
    account = own_depository(venue, user, command)
    held = (min(one.settled, one.shares) for one in holdings(venue, account) if one.security == contract.code)
    free = max(int(next(held, 0)), 0)
    if not (command.quantity and -free <= command.quantity <= checks.LARGEST_ISSUE):
        raise Refusal("quantity_out_of_range", "shares_to_move", count=free, largest=checks.LARGEST_ISSUE)
    emit(venue, ev.SharesDeposited(at, *account, contract.code, command.quantity))


def _unsettled(venue: Venue, account: Depository) -> defaultdict[str, dict[date, Due]]:
    found: defaultdict[str, dict[date, Due]] = defaultdict(dict)
    for fill in venue.house().fills.all().values():
        if fill.account.kept_in == account:
            contract, sign = venue.listings[fill.trade.contract].contract, 1 if fill.side == "buy" else -1
            day = business_days_after(moment(fill.trade.at).date(), SETTLEMENT_DAYS)
            _, shares, cash = found[contract.underlying].get(day, (day, ZERO, ZERO))
            shares += sign * fill.trade.quantity * contract.size
            found[contract.underlying][day] = Due(day, shares, cash - sign * fill.value)
    return found
