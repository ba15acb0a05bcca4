"""The disaster recovery drill: the desk cuts every member off, and lets them in again at the other site."""

from engine.market import commands as cmd
from engine.market.sessions.hours import reopening_deadline
from workstation.i18n.language import N_
from workstation.trading.tool import Context, OrderReader, Tool, View, at_the_desk


def _look(view: View) -> Context:
    return {"since": view.venue.schedule.site_lost, "deadline": reopening_deadline(view.venue)}


TOOL = Tool(
    "recovery",
    N_("Disaster recovery"),
    _look,
    at_the_desk,
    waiting=lambda venue, viewer: int(venue.schedule.site_lost is not None),
)


@TOOL.form("lose", N_("Every terminal and gateway is cut off."))
def _lose(reader: OrderReader) -> cmd.Command:
    return cmd.LoseSite(reader.at, reader.user)


@TOOL.form("recover", N_("Terminals and gateways can connect again."))
def _recover(reader: OrderReader, make_up: bool = False) -> cmd.Command:
    return cmd.RecoverSite(reader.at, reader.user, make_up)
