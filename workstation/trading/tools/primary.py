"""The desk begins an offering or a buyback, and holds a buy-in or an official auction."""

from engine.market import checks
from engine.market import commands as cmd
from engine.reference.terms import Side
from workstation.i18n import securities
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, human_firms, in_market

MOST_SHOWN = 100


def _look(view: View) -> Context:
    listings = view.venue.listings.values()

    def books(*kinds: str) -> list[str]:
        return [x.contract.code for x in listings if x.contract.book in kinds][:MOST_SHOWN]

    return {
        "offering_books": books("offering"),
        "session_books": books("buy_in", "official_auction"),
        "running": [securities.offering(view.language, x.offering) for x in listings if x.offering],
        "firms": human_firms(view.venue),
    }


TOOL = Tool("primary", N_("Offerings and buy-ins"), _look, in_market("equity", at_the_desk))


@TOOL.form("offer", N_("It is announced."))
def _offer(
    reader: OrderReader,
    contract: Text,
    side: Side,
    quantity: Text,
    price: Text,
    highest: Text = "",
    until: Text = "",
    open_depth: bool = False,
) -> cmd.Command:
    listing = checks.listed(reader.venue, contract)
    prices = (reader.price(listing, price), typed.read_price(reader.language, listing, highest))
    terms = (side, typed.read_quantity(quantity), *prices, typed.read_date(until), open_depth)
    return cmd.Offer(reader.at, reader.user, contract, *terms)


@TOOL.form("hold", N_("The session is open."))
def _hold(
    reader: OrderReader,
    contract: Text,
    quantity: Text,
    price: Text,
    minutes: Text,
    member: Text = "",
    account: Text = "",
) -> cmd.Command:
    limit = reader.price(checks.listed(reader.venue, contract), price)
    lots, length = typed.read_quantity(quantity), typed.read_quantity(minutes)
    owner = (member or None, account.strip() or None)
    return cmd.HoldSession(reader.at, reader.user, contract, lots, limit, length, *owner)
