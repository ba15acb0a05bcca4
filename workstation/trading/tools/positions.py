"""Positions, profit and loss, fees and deliveries, by depository account."""

from engine.market.state import statements
from workstation.i18n.language import N_
from workstation.trading.tool import Context, Tool, View, everywhere, needing
from workstation.trading.tools.firms import accounts_in_view


def _look(view: View) -> Context:
    venue, (accounts, whose) = view.venue, accounts_in_view(view)
    house, shown = venue.house(), []
    for account in accounts:
        statement = statements.statement_of(venue, account)
        held = {code: (one.long, one.short) for code, one in house.positions.held.get(account, {}).items()}
        earlier = house.books[account].deliveries if account in house.books else ()
        deliveries = [*earlier, *filter(None, (line.delivery() for line in statement.lines))]
        shown.append((account, statement, held, deliveries))
    own = [venue.members.account(view.viewer.member, number) for number in view.viewer.accounts] if view.viewer else []
    return {"whose": whose, "accounts": shown, "elsewhere": [one for one in own if one.kept_in.member != one.member]}


TOOL = Tool("positions", N_("Positions"), _look, needing("margin", everywhere))
