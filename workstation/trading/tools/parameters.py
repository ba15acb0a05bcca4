"""The desk sets the margin model's parameters, the makers' rates, and position limits."""

from engine.market import commands as cmd
from engine.market.orders import risk
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, needing


def _look(view: View) -> Context:
    venue, name = view.venue, view.listing.contract.underlying
    return {
        "terms": venue.settings.terms,
        "underlying": name,
        "limits": venue.risk.position_limits.get(name, (None, None)),
        "interest": risk.open_interest(venue, name),
    }


TOOL = Tool("parameters", N_("Risk parameters"), _look, needing("margin", at_the_desk))


@TOOL.form("parameter", N_("The parameters are set."))
def _set_parameter(reader: OrderReader, name: Text, value: Text) -> cmd.Command:
    return cmd.SetTerms(reader.at, reader.user, {name: typed.read_amount(value)})


@TOOL.form("blocking")
def _set_blocking(reader: OrderReader, calls_block: bool) -> cmd.Command:
    return cmd.SetTerms(reader.at, reader.user, calls_block=calls_block)


@TOOL.form("positions", N_("The limits are set."))
def _set_position_limits(reader: OrderReader, underlying: Text, investor: Text = "", market: Text = "") -> cmd.Command:
    limits = (typed.if_given(typed.read_quantity, text) for text in (investor, market))
    return cmd.SetPositionLimits(reader.at, reader.user, underlying, *limits)
