"""A user's pre-trade limits and kill switch. A chief broker or the desk sets them, and the user sees them."""

import re
from typing import Any, ClassVar

from engine.market import commands as cmd
from engine.market import rights
from engine.market.state.venue import Venue
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View


class SetLimits(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The limits are set.")

    user: Text
    max_quantity: Text = ""
    max_value: Text = ""
    price_tolerance: Text = ""
    max_position: Text = ""
    restricted: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        limits = cmd.Limits(
            typed.if_given(typed.read_quantity, self.max_quantity),
            typed.if_given(typed.read_amount, self.max_value),
            typed.if_given(typed.read_amount, self.price_tolerance),
            typed.if_given(typed.read_quantity, self.max_position),
            tuple(dict.fromkeys(map(typed.read_code, re.findall(r"[^\s,;]+", self.restricted)))),
        )
        return cmd.SetUserLimits(reader.at, reader.user, self.user, limits)


class Kill(Form, frozen=True, kw_only=True):
    user: Text
    killed: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.Kill(reader.at, reader.user, self.user, self.killed)


def _look(view: View) -> dict[str, Any]:
    venue, viewer = view.venue, view.viewer
    managed = [
        user for user in venue.members.users.values() if not user.simulated and rights.manages(venue, viewer, user)
    ]
    chosen = view.choice("user", [user.name for user in managed]) or (viewer.name if viewer else "")
    return {
        "users": [(user.name, f"{view.state.name_of(user.name) or user.name} ({user.member})") for user in managed],
        "user": chosen,
        "limits": venue.risk.limits.get(chosen, cmd.Limits()),
        "killed": chosen in venue.risk.killed,
    }


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    return (
        viewer is None
        or rights.manages(venue, viewer, viewer)
        or viewer.name in venue.risk.limits
        or viewer.name in venue.risk.killed
    )


TOOL = Tool("limits", N_("Pre-trade limits"), 43, _look, _offered, {"limits": SetLimits, "kill": Kill})
