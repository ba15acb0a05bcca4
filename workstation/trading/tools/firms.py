"""Whose books a tool shows: a seat's own firm, or the one chosen at the desk."""

from engine.clearing.accounts import Depository
from engine.market.post_trade.collateral import depositories
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.trading.tool import Context, View

MOST_ACCOUNTS = 8


def firm_in_view(view: View) -> tuple[str, list[tuple[str, str]]]:
    """The firm, and at the desk all that there are to choose from, with the bots' last."""
    if view.viewer:
        return view.viewer.member, []
    firms = sorted(view.venue.members.firms(), key=lambda firm: firm.startswith(RESERVED))
    return view.choice("member", firms), [(firm, firm.removeprefix(RESERVED)) for firm in firms]


def accounts_in_view(view: View) -> tuple[list[Depository], Context]:
    """The one that is chosen or else the first few in use, and the context of the `whose` macro."""
    member, firms = firm_in_view(view)
    accounts = [account for account in depositories(view.venue, view.viewer) if account.member == member]
    chosen = view.choice("account", ["", *(account.number for account in accounts)])
    books = view.venue.house().books
    shown = [account for account in accounts if (account.number == chosen if chosen else account in books)]
    numbers = [("", view.language(N_("Those in use"))), *((account.number, account.number) for account in accounts)]
    whose = {"member": member, "firms": firms, "numbers": numbers, "chosen": chosen, "more": len(shown[MOST_ACCOUNTS:])}
    return shown[:MOST_ACCOUNTS], whose
