"""Who may trade, and for which accounts."""

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.venue import Venue
from engine.reference.terms import GOOD_TILL
from engine.reference.times import DAY


def set_user(venue: Venue, at: int, command: cmd.SetUser) -> None:
    who = command.who
    if not who.accounts:
        raise ValueError(f"{who.name} has no account")
    before = venue.members.users.get(who.name)
    if before is not None and before.member != who.member:
        _withdraw_orders(venue, at, who.name)
    if before != who:
        emit(venue, ev.UserSet(at, who))


def remove_user(venue: Venue, at: int, command: cmd.RemoveUser) -> None:
    if command.name in venue.members.users:
        _withdraw_orders(venue, at, command.name)
        emit(venue, ev.UserRemoved(at, command.name))


def set_account(venue: Venue, at: int, command: cmd.SetAccount) -> None:
    """An account that is in use stays as it is, so that its orders and trades mean what they meant."""
    account = command.account
    key = (account.member, account.number)
    if venue.members.accounts.get(key) == account:
        return
    holders = [*map(ev.Holder.of, venue.orders.values()), *(fill.holder for fill in venue.house().fills.all().values())]
    if any((one.member, one.account) == key for one in holders):
        raise Refusal("not_allowed_in_state", "account_in_use", account=account.number)
    emit(
        venue,
        ev.AccountSet(at, account, waits=venue.settings.terms.accounts_wait and _is_new_today(venue, at, account)),
    )


def _is_new_today(venue: Venue, at: int, account: Account) -> bool:
    """Whether it is being opened after the system has: at midnight the day's accounts are still being sent."""
    users = (user for user in venue.members.users.values() if user.member == account.member)
    known = (account.member, account.number) in venue.members.accounts
    return at % DAY > 0 and not known and not any(account.number in user.accounts for user in users)


def suspend(venue: Venue, at: int, command: cmd.SuspendMember) -> None:
    """The member's good-till orders are deleted. Its day orders stay, and it may still withdraw them."""
    member = command.member
    if member not in venue.members.firms():
        raise Refusal("value_out_of_range", "unknown_member", member=member)
    if command.suspended == (member in venue.members.suspended):
        return
    emit(venue, ev.MemberSuspended(at, member, command.suspended))
    for order in list(venue.orders.values()) if command.suspended else ():
        if order.member == member and order.validity in GOOD_TILL:
            cancel_by_rule(venue, at, order, because("deleted_on_suspension", member=member))


def _withdraw_orders(venue: Venue, at: int, name: str) -> None:
    """Orders belong to the member firm, and do not follow a user out of it."""
    for order in list(venue.orders.of_user[name].values()):
        cancel_by_rule(venue, at, order, because("user_left_member", member=order.member))
