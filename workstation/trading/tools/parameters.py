"""The desk sets the margin model's parameters, the makers' rates, and position limits."""

from typing import Any, ClassVar

from engine.market import commands as cmd
from engine.market.orders import risk
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk, needing


class Parameters(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The parameters are set.")

    name: Text
    value: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.SetTerms(reader.at, reader.user, {self.name: typed.read_amount(self.value)})


class Blocking(Form, frozen=True, kw_only=True):
    calls_block: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.SetTerms(reader.at, reader.user, calls_block=self.calls_block)


class PositionLimits(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The limits are set.")

    underlying: Text
    investor: Text = ""
    market: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        limits = (typed.if_given(typed.read_quantity, text) for text in (self.investor, self.market))
        return cmd.SetPositionLimits(reader.at, reader.user, self.underlying, *limits)


def _look(view: View) -> dict[str, Any]:
    venue, name = view.venue, view.listing.contract.underlying
    return {
        "terms": venue.settings.terms,
        "underlying": name,
        "limits": venue.risk.position_limits.get(name, (None, None)),
        "interest": risk.open_interest(venue, name),
    }


_FORMS: dict[str, type[Form]] = {"parameter": Parameters, "blocking": Blocking, "positions": PositionLimits}
TOOL = Tool("parameters", N_("Risk parameters"), 57, _look, needing("margin", at_the_desk), _FORMS)
