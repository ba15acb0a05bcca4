"""The desk appoints a series' market makers, gives it an obligation, and sees how they do."""

from functools import partial

from engine.market import checks
from engine.market import commands as cmd
from engine.market.state.obligations import table_for
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.i18n.terms import VOCABULARY
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, human_firms
from workstation.trading.tools.performance import MOST_SHOWN, records


def _look(view: View) -> Context:
    venue, contract = view.venue, view.listing.contract
    makers = sorted(
        (key for key in venue.makers.appointed if key[1] == contract.series), key=lambda key: key[0][0] == RESERVED
    )
    return {
        "c": contract,
        "firms": human_firms(venue),
        "table": table_for(venue, contract, evening=view.listing.evening is not None),
        "records": records(view, makers[:MOST_SHOWN]),
        "rules": venue.edition.making,
        "tables": [name for name in VOCABULARY["obligation"] if name in venue.edition.making.tables],
    }


TOOL = Tool("makers", N_("Market makers"), _look, at_the_desk)


@TOOL.form("appoint")
def _appoint(reader: OrderReader, member: Text, series: Text, appointed: bool) -> cmd.Command:
    return cmd.SetMaker(reader.at, reader.user, member, series, appointed)


@TOOL.form("oblige", N_("The obligation is set."))
def _oblige(
    reader: OrderReader, contract: Text, table: Text = "", spread: Text = "", quantity: Text = ""
) -> cmd.Command:
    listing = checks.listed(reader.venue, contract)
    usual = listing.contract.decimal(5 * listing.contract.ticks.at(listing.base_price))
    widest = typed.if_given(partial(typed.read_near, reader.language, usual=usual), spread)
    least = typed.if_given(typed.read_quantity, quantity)
    return cmd.SetObligation(reader.at, reader.user, listing.contract.series, table or None, widest, least)
