"""The desk appoints a series' market makers, gives it an obligation, and sees how they do."""

from functools import partial
from typing import Any, ClassVar

from engine.market import checks
from engine.market import commands as cmd
from engine.market.state.obligations import table_for
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.i18n.terms import OBLIGATIONS
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk
from workstation.trading.tools.performance import MOST_SHOWN, records


class Appoint(Form, frozen=True, kw_only=True):
    member: Text
    series: Text
    appointed: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.SetMaker(reader.at, reader.user, self.member, self.series, self.appointed)


class Oblige(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The obligation is set.")

    contract: Text
    table: Text = ""
    spread: Text = ""
    quantity: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        listing = checks.listed(reader.venue, self.contract)
        usual = listing.contract.decimal(5 * listing.contract.ticks.at(listing.base_price))
        spread = typed.if_given(partial(typed.read_near, reader.language, usual=usual), self.spread)
        quantity = typed.if_given(typed.read_quantity, self.quantity)
        return cmd.SetObligation(reader.at, reader.user, listing.contract.series, self.table or None, spread, quantity)


def _look(view: View) -> dict[str, Any]:
    venue, contract = view.venue, view.listing.contract
    makers = sorted(
        (key for key in venue.makers.appointed if key[1] == contract.series), key=lambda key: key[0][0] == RESERVED
    )
    return {
        "c": contract,
        "firms": [firm for firm in venue.members.firms() if not firm.startswith(RESERVED)],
        "table": table_for(venue, contract, evening=view.listing.evening is not None),
        "records": records(view, makers[:MOST_SHOWN]),
        "rules": venue.edition.making,
        "tables": [name for name in OBLIGATIONS if name in venue.edition.making.tables],
    }


TOOL = Tool("makers", N_("Market makers"), 58, _look, at_the_desk, {"appoint": Appoint, "oblige": Oblige})
