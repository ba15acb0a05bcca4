"""A market maker's two-sided quote, and whether it meets the obligation."""

from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View
from workstation.trading.tools.performance import MOST_SHOWN, records


def _look(view: View) -> Context:
    venue, viewer = view.venue, view.viewer
    assert viewer
    own = [key for key in venue.makers.appointed if key[0] == viewer.member]
    own.sort(key=lambda key: key[1] != view.listing.contract.series)
    return {
        "c": view.listing.contract,
        "accounts": [
            (n, "PYM" if venue.members.account(viewer.member, n).for_clients else "PYP") for n in viewer.accounts
        ],
        "can_quote": rights.may_quote(venue, viewer, rights.quoting_account(venue, viewer)),
        "records": records(view, own[:MOST_SHOWN]),
        "rules": venue.edition.making,
    }


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    """A chief broker watches the firm's performance too."""
    if viewer is None:
        return False
    oversees = rights.manages(venue, viewer, viewer) and venue.makers.includes(viewer.member)
    return oversees or rights.rights_of(venue, viewer).quotes


TOOL = Tool(
    "quoting",
    N_("Market making"),
    _look,
    _offered,
    lacking=N_("Only a market maker quotes. The trainer gives that role at the desk."),
)


@TOOL.form("quote")
def _quote(
    reader: OrderReader,
    contract: Text,
    bid: Text = "",
    bid_quantity: Text = "",
    ask: Text = "",
    ask_quantity: Text = "",
    withdraw: bool = False,
    account: Text | None = None,
) -> cmd.Command:
    listing = checks.listed(reader.venue, contract)
    if withdraw:
        return cmd.Quote(reader.at, reader.user, contract)
    bid_price, ask_price = (typed.read_price(reader.language, listing, text) for text in (bid, ask))
    if bid_price is None and ask_price is None:
        raise Refusal("value_out_of_range", "quote_missing")
    bid_side = (bid_price, 0 if bid_price is None else typed.read_quantity(bid_quantity))
    ask_side = (ask_price, 0 if ask_price is None else typed.read_quantity(ask_quantity))
    return cmd.Quote(reader.at, reader.user, contract, *bid_side, *ask_side, account=account)
