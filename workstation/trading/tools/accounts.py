"""A firm's trading accounts. The desk opens them, and it or a chief broker assigns them to seats."""

import re
from typing import Any, ClassVar

from django.db import transaction

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market import rights
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.reference.terms import AccountType
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.rooms.access import Operator
from workstation.rooms.limits import MOST_ACCOUNTS
from workstation.rooms.models import Seat
from workstation.rooms.setup import FIRMS
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, StoredForm, Tool, View, everywhere


class Open(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The account is set.")
    member: Text
    number: Text
    type: AccountType = "client"
    depository: Text = ""
    depository_member: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        for member in (self.member, self.depository_member or self.member):
            if member not in _firms(reader.venue):
                raise Refusal("value_out_of_range", "unknown_member", member=member[:60])
        depository = self.depository.strip() and _number(self.depository)
        account = Account(self.member, _number(self.number), self.type, depository, self.depository_member)
        return cmd.SetAccount(reader.at, reader.user, account)


class Assign(StoredForm, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The seat's accounts are changed.")
    user: Text
    account: Text
    given: bool

    def check(self, reader: OrderReader) -> None:
        venue = reader.venue
        target, sender = venue.members.users.get(self.user), venue.members.users.get(reader.user or "")
        if target is None or not rights.manages(venue, sender, target):
            raise Refusal("not_authorised", "not_your_firm")
        holders = _holders(venue, target.member)
        if self.account not in holders:
            raise Refusal("unknown_account", "not_the_firms_account", member=target.member, account=self.account[:60])
        known = (target.member, self.account) in venue.members.accounts
        if not self.given and not known and holders[self.account] == [self.user]:
            raise Refusal("unknown_account", "account_would_vanish", account=self.account)

    @transaction.atomic
    def store(self, who: Operator) -> None:
        seat = Seat.objects.select_for_update().filter(room=who.room, user=self.user).first()
        if seat is None:
            raise Refusal("not_authorised", "unknown_seat")
        kept = [number for number in seat.accounts if self.given or number != self.account]
        seat.accounts = list(dict.fromkeys([*kept, self.account] if self.given else kept))
        if not 0 < len(seat.accounts) <= MOST_ACCOUNTS:
            raise Refusal("value_out_of_range", "account_count", largest=MOST_ACCOUNTS)
        seat.save(update_fields=["accounts"])


def _number(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9-]{1,20}", text.strip()):
        raise Refusal("value_out_of_range", "account_unreadable", text=text.strip()[:40])
    return text.strip()


def _firms(venue: Venue) -> list[str]:
    return sorted({*FIRMS, *(firm for firm in venue.members.firms() if not firm.startswith(RESERVED))})


def _holders(venue: Venue, member: str) -> dict[str, list[str]]:
    """The firm's accounts, each with the users that it is assigned to."""
    holders: dict[str, list[str]] = {number: [] for firm, number in venue.members.accounts if firm == member}
    for user in venue.members.users.values():
        for number in user.accounts if user.member == member else ():
            holders.setdefault(number, []).append(user.name)
    return dict(sorted(holders.items()))


def _look(view: View) -> dict[str, Any]:
    venue, viewer, state = view.venue, view.viewer, view.state
    firms = _firms(venue)
    member = viewer.member if viewer else view.choice("member", firms)
    holders = _holders(venue, member)
    manages = viewer is None or rights.manages(venue, viewer, viewer)
    numbers = viewer.accounts if viewer and not manages else list(holders)
    seats = [
        name for name in state.roster if name in venue.members.users and venue.members.users[name].member == member
    ]
    return {
        "desk": viewer is None,
        "firms": [(firm, firm) for firm in firms],
        "member": member,
        "rows": [
            (venue.members.account(member, number), [state.name_of(u) for u in holders[number]]) for number in numbers
        ],
        "seats": [(name, state.name_of(name) or name) for name in seats] if manages else [],
    }


TOOL = Tool("accounts", N_("Accounts"), 42, _look, everywhere, {"open": Open, "assign": Assign})
