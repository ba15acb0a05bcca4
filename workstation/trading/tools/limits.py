"""A user's pre-trade limits and kill switch. A chief broker or the desk sets them, and the user sees them."""

import re

from engine.market import commands as cmd
from engine.market import rights
from engine.market.state.venue import Venue
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, using


def _look(view: View) -> Context:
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
        "locked": viewer is not None and chosen in venue.risk.killed_by_exchange,
        "bounded": viewer is not None and venue.risk.exchanges_limits.get(chosen, cmd.Limits()) != cmd.Limits(),
    }


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    return (
        viewer is None
        or rights.manages(venue, viewer, viewer)
        or viewer.name in venue.risk.limits
        or viewer.name in venue.risk.killed
    )


TOOL = Tool("limits", N_("Pre-trade limits"), _look, using("risk_limits", _offered))


@TOOL.form("limits", N_("The limits are set."))
def _set_limits(
    reader: OrderReader,
    user: Text,
    max_quantity: Text = "",
    max_value: Text = "",
    price_tolerance: Text = "",
    max_position: Text = "",
    restricted: Text = "",
    max_open_value: Text = "",
    max_traded_value: Text = "",
) -> cmd.Command:
    limits = cmd.Limits(
        typed.if_given(typed.read_quantity, max_quantity),
        typed.if_given(typed.read_amount, max_value),
        typed.if_given(typed.read_amount, price_tolerance),
        typed.if_given(typed.read_quantity, max_position),
        tuple(dict.fromkeys(map(typed.read_code, re.findall(r"[^\s,;]+", restricted)))),
        typed.if_given(typed.read_amount, max_open_value),
        typed.if_given(typed.read_amount, max_traded_value),
    )
    return cmd.SetUserLimits(reader.at, reader.user, user, limits)


@TOOL.form("kill")
def _kill(reader: OrderReader, user: Text, killed: bool) -> cmd.Command:
    return cmd.Kill(reader.at, reader.user, user, killed)
