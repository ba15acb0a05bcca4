"""A firm's trading accounts. The desk opens them, and it or a chief broker assigns them to seats."""

import re

from django.db import transaction

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market import rights
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.reference.terms import AccountType
from workstation.i18n.language import N_
from workstation.rooms.access import Operator
from workstation.rooms.limits import MOST_ACCOUNTS
from workstation.rooms.models import Seat
from workstation.rooms.setup import FIRMS
from workstation.trading.tool import Context, OrderReader, Store, Text, Tool, View, everywhere, human_firms


def _number(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9-]{1,20}", text.strip()):
        raise Refusal("value_out_of_range", "account_unreadable", text=text.strip()[:40])
    return text.strip()


def _firms(venue: Venue) -> list[str]:
    return sorted({*FIRMS, *human_firms(venue)})


def _holders(venue: Venue, member: str) -> dict[str, list[str]]:
    """The firm's accounts, each with the users that it is assigned to."""
    holders: dict[str, list[str]] = {number: [] for firm, number in venue.members.accounts if firm == member}
    for user in venue.members.users.values():
        for number in user.accounts if user.member == member else ():
            holders.setdefault(number, []).append(user.name)
    return dict(sorted(holders.items()))


def _look(view: View) -> Context:
    venue, viewer, state = view.venue, view.viewer, view.state
    firms = _firms(venue)
    member = viewer.member if viewer else view.choice("member", firms)
    holders = _holders(venue, member)
    manages = viewer is None or rights.manages(venue, viewer, viewer)
    numbers = viewer.accounts if viewer and not manages else list(holders)
    users = venue.members.users
    seats = [name for name in state.roster if name in users and users[name].member == member]
    return {
        "desk": viewer is None,
        "wait": venue.settings.terms.accounts_wait,
        "waiting": {number for firm, number in venue.members.waiting if firm == member},
        "firms": [(firm, firm) for firm in firms],
        "member": member,
        "rows": [
            (venue.members.account(member, number), [state.name_of(u) for u in holders[number]]) for number in numbers
        ],
        "seats": [(name, state.name_of(name) or name) for name in seats] if manages else [],
    }


TOOL = Tool("accounts", N_("Accounts"), _look, everywhere)


@TOOL.form("open", N_("The account is set."))
def _open_account(
    reader: OrderReader,
    member: Text,
    number: Text,
    type: AccountType = "client",
    depository: Text = "",
    depository_member: Text = "",
) -> cmd.Command:
    for firm in (member, depository_member or member):
        if firm not in _firms(reader.venue):
            raise Refusal("value_out_of_range", "unknown_member", member=firm[:60])
    depository = depository.strip() and _number(depository)
    account = Account(member, _number(number), type, depository, depository_member)
    return cmd.SetAccount(reader.at, reader.user, account)


@TOOL.form("opening")
def _set_opening(reader: OrderReader, accounts_wait: bool) -> cmd.Command:
    return cmd.SetTerms(reader.at, reader.user, accounts_wait=accounts_wait)


@TOOL.form("assign", N_("The seat's accounts are changed."), stored=True)
def _assign(reader: OrderReader, user: Text, account: Text, given: bool) -> Store:
    venue = reader.venue
    target, sender = venue.members.users.get(user), venue.members.users.get(reader.user or "")
    if target is None or not rights.manages(venue, sender, target):
        raise Refusal("not_authorised", "not_your_firm")
    holders = _holders(venue, target.member)
    if account not in holders:
        raise Refusal("unknown_account", "not_the_firms_account", member=target.member, account=account[:60])
    known = (target.member, account) in venue.members.accounts
    if not given and not known and holders[account] == [user]:
        raise Refusal("unknown_account", "account_would_vanish", account=account)

    @transaction.atomic
    def store(who: Operator) -> None:
        seat = Seat.objects.select_for_update().filter(room=who.room, user=user).first()
        if seat is None:
            raise Refusal("not_authorised", "unknown_seat")
        kept = [number for number in seat.accounts if given or number != account]
        seat.accounts = list(dict.fromkeys([*kept, account] if given else kept))
        if not 0 < len(seat.accounts) <= MOST_ACCOUNTS:
            raise Refusal("value_out_of_range", "account_count", largest=MOST_ACCOUNTS)
        seat.save(update_fields=["accounts"])

    return store
