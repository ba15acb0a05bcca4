"""One contract's latest trades."""

from workstation.i18n.language import N_
from workstation.trading.tool import Context, Tool, View, everywhere


def _look(view: View) -> Context:
    return {"t": (view.listing.contract, tuple(view.state.blotter.tape[view.listing.contract.code]))}


TOOL = Tool("tape", N_("Trade tape"), _look, everywhere, public=True, of_contract=True)
