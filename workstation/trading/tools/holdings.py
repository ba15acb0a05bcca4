"""Shares and cash by depository account, with what is still to settle."""

from typing import Any, ClassVar, Literal

from engine.market import commands as cmd
from engine.market.post_trade import holdings
from engine.market.state import statements
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, everywhere, in_market
from workstation.trading.tools.firms import accounts_in_view
from workstation.trading.tools.margin import Deposit


class MoveShares(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The shares are moved.")
    member: Text
    account: Text
    contract: Text
    quantity: Text
    way: Literal["in", "out"] = "in"

    def command(self, reader: OrderReader) -> cmd.Command:
        quantity = abs(typed.read_quantity(self.quantity)) * (1 if self.way == "in" else -1)
        return cmd.DepositShares(reader.at, reader.user, self.contract, self.account, quantity, self.member)


def _look(view: View) -> dict[str, Any]:
    venue, (accounts, whose) = view.venue, accounts_in_view(view)
    return {
        "whose": whose,
        "code": view.listing.contract.underlying,
        "accounts": [(one, holdings.holdings(venue, one), statements.statement_of(venue, one)) for one in accounts],
    }


_FORMS: dict[str, type[Form]] = {"shares": MoveShares, "cash": Deposit}
TOOL = Tool("holdings", N_("Holdings"), 40, _look, in_market("equity", everywhere), _FORMS)
