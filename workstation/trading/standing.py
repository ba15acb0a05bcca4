"""The line that a seat always sees: its position in the chosen contract, its profit, and its margin."""

from decimal import Decimal
from typing import NamedTuple

from engine.clearing.books import ZERO
from engine.market.commands import User
from engine.market.state import statements
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.prices import kurus, to_decimal


class Cover(NamedTuple):
    """An account's margin against its collateral. In the equity market that is its cash, and there is no margin."""

    account: str
    margin: Decimal
    collateral: Decimal
    called: bool

    @property
    def percent(self) -> int | None:
        return round(100 * self.margin / self.collateral) if self.collateral > 0 else None


class Standing(NamedTuple):
    contract: Contract
    net: int
    average: Decimal | None
    profit: Decimal  # today's, in the contract
    total: Decimal  # of all days and contracts, after fees
    cover: Cover | None


def standing(venue: Venue, user: User, listing: Listing) -> Standing:
    code, book = listing.contract.code, venue.house().books_of_users.get(user.name)
    if book is None:
        return Standing(listing.contract, 0, None, ZERO, ZERO, _tightest(venue, user))
    statement, net = statements.statement(venue, book), book.net(code)
    profit = sum((line.profit for line in (*statement.lines, *statement.evening) if line.contract.code == code), ZERO)
    total = statement.total_profit - statement.total_fees
    average = _average_price(venue, user, listing, net) if net else None
    return Standing(listing.contract, net, average, kurus(profit), kurus(total), _tightest(venue, user))


def average(contract: Contract, amount: int, quantity: int) -> Decimal:
    """With up to two more decimals than the contract's prices."""
    exact, plain = to_decimal(amount, 0) / quantity, contract.decimal(contract.ticks.at(abs(amount) // quantity))
    places = -int(plain.as_tuple().exponent)
    return round(exact, places) if exact == round(exact, places) else round(exact, places + 2)


def _average_price(venue: Venue, user: User, listing: Listing, net: int) -> Decimal:
    """The oldest are closed first, so the latest trades make the position. What is older has the base price."""
    side, left, amount = "buy" if net > 0 else "sell", abs(net), 0
    for line in reversed(venue.house().trade_book.sheet(user.name).lines.values()):
        trade = line.trade
        if (trade.contract, line.side, line.fate, line.holder.user) == (
            listing.contract.code,
            side,
            "booked",
            user.name,
        ):
            taken = min(left, trade.quantity)
            left, amount = left - taken, amount + taken * trade.price
            if not left:
                break
    return average(listing.contract, amount + left * listing.previous, abs(net))


def _tightest(venue: Venue, user: User) -> Cover | None:
    """Of the seat's accounts that its own firm holds, the one with the least collateral to spare."""
    kept = dict.fromkeys(venue.members.account(user.member, number).kept_in for number in user.accounts)
    own = [account for account in kept if account.member == user.member]
    covers = [
        Cover(
            account.number,
            round(statements.required(statements.risks(venue, account)), 0),
            round(statements.statement_of(venue, account).collateral, 0),
            account in venue.risk.calls,
        )
        for account in [account for account in own if account in venue.house().books] or own[:1]
    ]
    return min(covers, key=lambda cover: cover.collateral - cover.margin, default=None)
