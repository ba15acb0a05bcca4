"""The desk sets the circuit breaker's band, and whether a security can be sold short."""

from typing import Any, ClassVar, Literal

from engine.market import commands as cmd
from engine.market.equities import breaker
from workstation.i18n.language import N_
from workstation.i18n.securities import short_selling
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk, in_market


class SetBand(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The band is set for today.")
    percent: Text
    contract: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.SetBreaker(reader.at, reader.user, self.contract or None, typed.read_amount(self.percent))


class ShortSelling(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("It is announced.")
    contract: Text
    rule: Literal["free", "uptick", "barred"]

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.SetShortSelling(reader.at, reader.user, self.contract, self.rule != "barred", self.rule == "uptick")


def _look(view: View) -> dict[str, Any]:
    contract = view.listing.contract
    assert contract.security
    return {
        "c": contract,
        "band": breaker.band(view.venue, view.listing),
        "usual": view.venue.edition.breaker.percent,
        "short_selling": short_selling(view.language, contract.security),
    }


_FORMS: dict[str, type[Form]] = {"band": SetBand, "short": ShortSelling}
TOOL = Tool("breaker", N_("Breaker and short sales"), 51, _look, in_market("equity", at_the_desk), _FORMS)
