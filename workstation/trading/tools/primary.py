"""The desk begins an offering or a buyback, and holds a buy-in or an official auction."""

from typing import Any, ClassVar

from engine.market import checks
from engine.market import commands as cmd
from engine.reference.terms import Side
from engine.simulation.reading import RESERVED
from workstation.i18n import securities
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk, in_market

MOST_SHOWN = 100


class Offer(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("It is announced.")
    contract: Text
    side: Side
    quantity: Text
    price: Text
    highest: Text = ""
    until: Text = ""
    open_depth: bool = False

    def command(self, reader: OrderReader) -> cmd.Command:
        listing = checks.listed(reader.venue, self.contract)
        prices = (reader.price(listing, self.price), typed.read_price(reader.language, listing, self.highest))
        terms = (self.side, typed.read_quantity(self.quantity), *prices, typed.read_date(self.until), self.open_depth)
        return cmd.Offer(reader.at, reader.user, self.contract, *terms)


class Hold(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The session is open.")
    contract: Text
    quantity: Text
    price: Text
    minutes: Text
    member: Text = ""
    account: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        price = reader.price(checks.listed(reader.venue, self.contract), self.price)
        quantity, minutes = typed.read_quantity(self.quantity), typed.read_quantity(self.minutes)
        owner = (self.member or None, self.account.strip() or None)
        return cmd.HoldSession(reader.at, reader.user, self.contract, quantity, price, minutes, *owner)


def _look(view: View) -> dict[str, Any]:
    listings = view.venue.listings.values()

    def books(*kinds: str) -> list[str]:
        return [x.contract.code for x in listings if x.contract.book in kinds][:MOST_SHOWN]

    return {
        "offering_books": books("offering"),
        "session_books": books("buy_in", "official_auction"),
        "running": [securities.offering(view.language, x.offering) for x in listings if x.offering],
        "firms": [firm for firm in view.venue.members.firms() if not firm.startswith(RESERVED)],
    }


_FORMS: dict[str, type[Form]] = {"offer": Offer, "hold": Hold}
TOOL = Tool("primary", N_("Offerings and buy-ins"), 55, _look, in_market("equity", at_the_desk), _FORMS)
