"""Shares and cash by depository account, with what is still to settle."""

from typing import Literal

from engine.market import commands as cmd
from engine.market.post_trade import holdings
from engine.market.state import statements
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, everywhere, in_market
from workstation.trading.tools import margin
from workstation.trading.tools.firms import accounts_in_view


def _look(view: View) -> Context:
    venue, (accounts, whose) = view.venue, accounts_in_view(view)
    return {
        "whose": whose,
        "code": view.listing.contract.underlying,
        "accounts": [(one, holdings.holdings(venue, one), statements.statement_of(venue, one)) for one in accounts],
    }


TOOL = Tool("holdings", N_("Holdings"), _look, in_market("equity", everywhere))
TOOL.forms["cash"] = margin.TOOL.forms["deposit"]


@TOOL.form("shares", N_("The shares are moved."))
def _move_shares(
    reader: OrderReader, member: Text, account: Text, contract: Text, quantity: Text, way: Literal["in", "out"] = "in"
) -> cmd.Command:
    moved = abs(typed.read_quantity(quantity)) * (1 if way == "in" else -1)
    return cmd.DepositShares(reader.at, reader.user, contract, account, moved, member)
