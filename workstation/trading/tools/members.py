"""The desk suspends a member firm, and lifts the suspension."""

from collections import Counter

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.reference.terms import GOOD_TILL
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, human_firms


def _look(view: View) -> Context:
    venue = view.venue
    users = Counter(user.member for user in venue.members.users.values())
    orders = Counter(order.member for order in venue.orders.values() if order.validity in GOOD_TILL)
    return {"rows": [(firm, users[firm], orders[firm], firm in venue.members.suspended) for firm in human_firms(venue)]}


TOOL = Tool("members", N_("Members"), _look, at_the_desk)


@TOOL.form("suspend")
def _suspend(reader: OrderReader, member: Text, suspended: bool) -> cmd.Command:
    if member.startswith(RESERVED):
        raise Refusal("value_out_of_range", "unknown_member", member=member[:60])
    return cmd.SuspendMember(reader.at, reader.user, member, suspended)
