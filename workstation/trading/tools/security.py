"""The chosen security's terms."""

from engine.market.equities import breaker, vwap
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.i18n.securities import short_selling
from workstation.trading.tool import Context, Tool, View, everywhere, in_market


def _look(view: View) -> Context:
    _, listing = view.language, view.listing
    contract, today = listing.contract, listing.today
    assert contract.security
    return {
        "c": contract,
        "s": contract.security,
        "previous": listing.previous,
        "limits": (listing.lower, listing.upper) if listing.limited else None,
        "percent": listing.limit_percent,
        "limited_by": listing.limits_reason and explain(_, listing.limits_reason),
        "band": breaker.band(view.venue, listing),
        "short_selling": short_selling(_, contract.security, uptick_today=listing.uptick),
        "vwap": vwap.average(contract, today.trades),
        "close": today.settlement,
    }


TOOL = Tool("security", N_("Security terms"), _look, in_market("equity", everywhere), public=True)
