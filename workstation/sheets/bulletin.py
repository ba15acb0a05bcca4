"""The bulletin as it stands, and the way to the day's reports."""

from typing import Any

from engine.market.post_trade import bulletin
from workstation.trading.sheet import Sheet, View, everywhere
from workstation.words.language import N_

MOST_SHOWN = 60
_COLUMNS = (1, 9, 11, 12, 13, 14, 15, 16, 19, 21, 23)


def _look(view: View) -> dict[str, Any]:
    rows = bulletin.rows(view.venue)[:MOST_SHOWN]
    return {
        "room": view.state.room,
        "final": bulletin.is_final(view.venue),
        "rows": [[row[column] for column in _COLUMNS] for row in rows],
    }


SHEET = Sheet("bulletin", N_("Bulletin and reports"), 44, _look, everywhere, public=True)
