"""Collateral, margin calls, and the terms that the trainer sets for them."""

from decimal import Decimal

from msgspec.structs import replace

from engine.clearing.accounts import Depository
from engine.clearing.books import ZERO
from engine.clearing.margin import RANGES
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import rights
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state import statements
from engine.market.state.venue import Venue
from engine.reference.prices import kurus

LARGEST_DEPOSIT = 10**12


def depositories(venue: Venue, viewer: cmd.User | None) -> list[Depository]:
    """The depository accounts that a member holds, whoever entered their orders.

    Within it, a user who sees only their own orders sees only the depository accounts of their trading accounts.
    """
    whole = viewer is None or rights.rights_of(venue, viewer).see == "member"
    users = [viewer] if viewer and not whole else venue.members.users.values()
    found = {venue.members.account(user.member, number).kept_in for user in users for number in user.accounts}
    if whole:
        found |= {account.kept_in for account in venue.members.accounts.values()} | venue.house().books.keys()
    return sorted(account for account in found if viewer is None or account.member == viewer.member)


def own_depository(venue: Venue, user: cmd.User | None, command: cmd.Deposit | cmd.DepositShares) -> Depository:
    account = Depository(command.member or (user.member if user else ""), command.account)
    if account not in depositories(venue, user):
        raise Refusal("unknown_account", "not_your_depository", account=command.account[:60])
    return account


def deposit(venue: Venue, at: int, command: cmd.Deposit) -> None:
    account, amount = own_depository(venue, rights.acting_user(venue, command.user), command), command.amount
    if not 0 < abs(amount) <= LARGEST_DEPOSIT or amount != kurus(amount):
        raise Refusal("value_out_of_range", "not_an_amount")
    if amount < 0:
        margin = statements.required(statements.risks(venue, account))
        free = statements.statement_of(venue, account).collateral - margin
        if -amount > free:
            raise Refusal("value_out_of_range", "collateral_in_use", amount=max(kurus(free - Decimal("0.005")), ZERO))
    emit(venue, ev.Deposited(at, *account, amount))


def call_margins(venue: Venue, at: int) -> None:
    """After the last settlement. Collateral below the edition's level must be brought up to the whole margin."""
    if "margin" not in venue.edition.traits:
        return
    simulated = {user.member for user in venue.members.users.values() if user.simulated}
    for account in [account for account in venue.house().books if account.member not in simulated]:
        collateral = statements.statement_of(venue, account).closing
        margin = statements.required(statements.risks(venue, account, evening=False))
        short = collateral < margin * call_percent(venue) / 100
        amount = kurus(margin - collateral) if short else ZERO
        if amount or account in venue.risk.calls:
            emit(venue, ev.MarginCalled(at, *account, amount, kurus(collateral), margin))


def call_percent(venue: Venue) -> Decimal:
    """The part of the margin below which the evening's call comes."""
    return Decimal(100) if venue.edition.margins.below_whole_margin else venue.settings.terms.maintenance


def set_terms(venue: Venue, at: int, command: cmd.SetTerms) -> None:
    changes = command.terms or {}
    for name, value in changes.items():
        if name not in RANGES:
            raise Refusal("value_out_of_range", "unknown_term", name=name[:60], names=tuple(RANGES))
        least, largest = RANGES[name]
        if not least <= value <= largest or value != kurus(value):
            raise Refusal("value_out_of_range", "term_range", parameter=name, least=least, largest=largest)
    switches = {"calls_block": command.calls_block, "accounts_wait": command.accounts_wait}
    given = {name: value for name, value in switches.items() if value is not None}
    emit(venue, ev.TermsSet(at, replace(venue.settings.terms, **changes, **given)))
