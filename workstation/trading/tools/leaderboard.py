"""Those who have sent an order or hold a trade, by profit after fees, while the trainer has it switched on."""

from engine.clearing.books import Book, Statement
from engine.market import commands as cmd
from engine.market.state import statements
from engine.market.state.venue import Venue
from engine.reference.prices import kurus
from workstation.i18n.language import N_
from workstation.rooms.state import RoomState
from workstation.trading.tool import Context, Tool, View

MOST_SHOWN = 50


def ranking(state: RoomState) -> list[tuple[str, Statement]]:
    """The users with their results, the best first."""
    venue = state.venue
    books = venue.house().books_of_users
    found = [(user, statements.statement(venue, books.get(user) or Book())) for user in state.roster]
    return sorted(found, key=lambda row: row[1].total_fees - row[1].total_profit)


def _look(view: View) -> Context:
    done, book = view.state.blotter.activity, view.venue.house().trade_book
    rows = [
        (view.state.name_of(user), kurus(one.total_profit - one.total_fees))
        for user, one in ranking(view.state)
        if done[user].entered or book.sheet(user).fills
    ]
    return {"rows": rows[:MOST_SHOWN], "total": len(rows)}


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    return venue.settings.leaderboard


TOOL = Tool("leaderboard", N_("Leaderboard"), _look, _offered, public=True)
