"""The chosen contract's terms."""

from engine.market import visibility
from engine.market.orders.trade_reports import sizes
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.trading.tool import Context, Tool, View, everywhere, in_market


def _look(view: View) -> Context:
    venue, listing = view.venue, view.listing
    settled_by = listing.today.settled_by
    return {
        "c": listing.contract,
        "limits": (listing.lower, listing.upper),
        "base": listing.base_price,
        "percent": listing.limit_percent,
        "evening": any(venue.edition.state_named[row.state].evening for row in visibility.timetable(venue, listing)),
        "report_sizes": sizes(venue, listing),
        "no_bust": venue.edition.product(listing.contract.series).no_bust_percent,
        "settlement": listing.today.settlement,
        "settled_by": settled_by and explain(view.language, settled_by),
    }


TOOL = Tool("contract", N_("Contract terms"), _look, in_market("viop", everywhere), public=True)
