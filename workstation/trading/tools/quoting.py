"""A market maker's two-sided quote, and whether it meets the obligation."""

from typing import Any

from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View
from workstation.trading.tools.performance import MOST_SHOWN, records


class Quote(Form, frozen=True, kw_only=True):
    contract: Text
    bid: Text = ""
    bid_quantity: Text = ""
    ask: Text = ""
    ask_quantity: Text = ""
    withdraw: bool = False
    account: Text | None = None

    def command(self, reader: OrderReader) -> cmd.Command:
        listing, bare = checks.listed(reader.venue, self.contract), cmd.Quote(reader.at, reader.user, self.contract)
        if self.withdraw:
            return bare
        bid, ask = (typed.read_price(reader.language, listing, text) for text in (self.bid, self.ask))
        if bid is None and ask is None:
            raise Refusal("value_out_of_range", "quote_missing")
        return replace(
            bare,
            account=self.account,
            bid=bid,
            bid_quantity=0 if bid is None else typed.read_quantity(self.bid_quantity),
            ask=ask,
            ask_quantity=0 if ask is None else typed.read_quantity(self.ask_quantity),
        )


def _look(view: View) -> dict[str, Any]:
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


TOOL = Tool("quoting", N_("Market making"), 1, _look, _offered, {"quote": Quote})
