"""The desk calls an auction in the middle of the session."""

from engine.market import commands as cmd
from engine.market.sessions.called_auctions import can_be_called
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk


def _look(view: View) -> Context:
    return {
        "code": view.listing.contract.code,
        "in_contract": can_be_called(view.listing),
        "in_market": any(map(can_be_called, view.venue.listings.values())),
        "matching": view.venue.edition.called_auction.matching.minutes,
    }


TOOL = Tool("auction", N_("Call an auction"), _look, at_the_desk)


@TOOL.form("call", N_("The auction is called."))
def _call(reader: OrderReader, minutes: Text, contract: Text = "") -> cmd.Command:
    return cmd.CallAuction(reader.at, reader.user, contract or None, typed.read_quantity(minutes))
