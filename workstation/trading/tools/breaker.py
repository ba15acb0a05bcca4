"""The desk sets the circuit breaker's band, and whether a security can be sold short."""

from typing import Literal

from engine.market import commands as cmd
from engine.market.equities import breaker
from engine.reference.contracts import spot_of
from workstation.i18n.language import N_
from workstation.i18n.securities import short_selling
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, in_market


def _look(view: View) -> Context:
    contract = view.listing.contract
    assert contract.security
    return {
        "c": contract,
        "product": spot_of(view.venue.edition, contract),
        "band": breaker.band(view.venue, view.listing),
        "usual": view.venue.edition.breaker.percent,
        "short_selling": short_selling(view.language, contract.security, uptick_today=view.listing.uptick),
    }


TOOL = Tool("breaker", N_("Breaker and short sales"), _look, in_market("equity", at_the_desk))


@TOOL.form("band", N_("The band is set for today."))
def _set_band(reader: OrderReader, percent: Text, contract: Text = "") -> cmd.Command:
    return cmd.SetBreaker(reader.at, reader.user, contract or None, typed.read_amount(percent))


@TOOL.form("short", N_("It is announced."))
def _set_short_selling(reader: OrderReader, contract: Text, rule: Literal["free", "uptick", "barred"]) -> cmd.Command:
    return cmd.SetShortSelling(reader.at, reader.user, contract, rule != "barred", rule == "uptick")
