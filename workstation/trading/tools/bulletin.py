"""The bulletin as it stands, and the way to the day's reports."""

from engine.market.post_trade import bulletin, equity_bulletin
from workstation.i18n.language import N_
from workstation.trading.tool import Context, Tool, View, everywhere

MOST_SHOWN = 60
_COLUMNS = {"viop": (1, 9, 11, 12, 13, 14, 15, 16, 19, 21, 23), "equity": (1, 16, 23, 17, 19, 20, 21, 26, 28, 18, 22)}


def _look(view: View) -> Context:
    venue = view.venue
    traded = sorted(code for code, listing in venue.listings.busy.items() if listing.today.volume)
    equity = venue.edition.market == "equity"  # each market has its own layout
    rows = equity_bulletin.rows(venue, traded[:MOST_SHOWN]) if equity else bulletin.rows(venue)
    return {
        "room": view.state.room,
        "final": bulletin.is_final(view.venue),
        "rows": [[row[column] for column in _COLUMNS[venue.edition.market]] for row in rows[:MOST_SHOWN]],
        "total": len(traded if equity else rows),
    }


TOOL = Tool("bulletin", N_("Bulletin and reports"), _look, everywhere, public=True)
