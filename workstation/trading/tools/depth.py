"""One contract's book, so that several can be watched at once."""

from workstation.i18n.language import N_
from workstation.trading import market
from workstation.trading.tool import Context, Tool, View, everywhere


def _look(view: View) -> Context:
    state, listing, exchange = view.state, view.listing, view.viewer is None
    depth = market.depth(state, listing, exchange=exchange, by_order=False)
    return {"d": depth, "q": market.quote(state, listing, exchange=exchange)}


TOOL = Tool("depth", N_("Depth"), _look, everywhere, public=True, every=2, of_contract=True)
