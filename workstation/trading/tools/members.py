"""The desk suspends a member firm, and lifts the suspension."""

from collections import Counter
from typing import Any

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.reference.terms import GOOD_TILL
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk


class Suspend(Form, frozen=True, kw_only=True):
    member: Text
    suspended: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        if self.member.startswith(RESERVED):
            raise Refusal("value_out_of_range", "unknown_member", member=self.member[:60])
        return cmd.SuspendMember(reader.at, reader.user, self.member, self.suspended)


def _look(view: View) -> dict[str, Any]:
    venue = view.venue
    users = Counter(user.member for user in venue.members.users.values())
    orders = Counter(order.member for order in venue.orders.values() if order.validity in GOOD_TILL)
    firms = [firm for firm in venue.members.firms() if not firm.startswith(RESERVED)]
    return {"rows": [(firm, users[firm], orders[firm], firm in venue.members.suspended) for firm in firms]}


TOOL = Tool("members", N_("Members"), 56, _look, at_the_desk, {"suspend": Suspend})
