"""Open positions, by depository account."""

from typing import Any

from engine.market import visibility
from workstation.trading.sheet import Sheet, View, everywhere
from workstation.words.language import N_

MOST_SHOWN = 200


def _look(view: View) -> dict[str, Any]:
    venue = view.venue
    rows = [
        (account, code, held.long, held.short)
        for account, holdings in visibility.holdings(venue, view.viewer).items()
        for code, held in holdings.items()
        if (held.long or held.short) and not venue.listings[code].expired
    ]
    rows.sort(key=lambda row: (row[0].member.startswith("@"), row))
    accounts = [venue.account(view.viewer.member, number) for number in view.viewer.accounts] if view.viewer else []
    return {"rows": rows[:MOST_SHOWN], "elsewhere": [one for one in accounts if one.kept_in.member != one.member]}


SHEET = Sheet("positions", N_("Positions"), 40, _look, everywhere)
