"""The desk moves the main index, and so can trip the index-wide circuit breaker."""

from engine.market import commands as cmd
from engine.market.equities import index
from engine.market.state.index import is_member
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View


def _look(view: View) -> Context:
    venue = view.venue
    return {
        "rules": venue.edition.index,
        "reading": index.reading(venue, view.state.clock),
        "listed": sum(map(is_member, venue.listings.values())),
        "tripped": venue.index.tripped,
    }


TOOL = Tool("index", N_("The index"), _look, lambda venue, viewer: viewer is None and bool(venue.edition.index))


@TOOL.form("move", N_("The index is moved."))
def _move(reader: OrderReader, percent: Text) -> cmd.Command:
    return cmd.MoveIndex(reader.at, reader.user, typed.read_amount(percent.replace("%", "")))
