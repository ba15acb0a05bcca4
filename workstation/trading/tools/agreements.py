"""The desk records that all of one member's trades are given up to another."""

from typing import Any, ClassVar

from engine.market import commands as cmd
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk, needing


class Agree(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("It is announced.")
    member: Text
    taker: Text = ""
    account: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.AgreeGiveUp(reader.at, reader.user, self.member, self.taker or None, self.account.strip() or None)


def _look(view: View) -> dict[str, Any]:
    firms = [firm for firm in view.venue.members.firms() if not firm.startswith(RESERVED)]
    return {"firms": firms, "agreements": dict(view.venue.trades.agreements)}


TOOL = Tool(
    "agreements", N_("Automatic give-up"), 57, _look, needing("standing_give_up", at_the_desk), {"agree": Agree}
)
