"""A broker applies to have error trades cancelled, and reads the decision."""

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import rights, visibility
from engine.matching.order import Order
from engine.reference.times import moment
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.trading.tool import Context, Id, OrderReader, Tool, View, at_a_seat, needing

MOST_SHOWN = 15


def _look(view: View) -> Context:
    venue, viewer, blotter = view.venue, view.viewer, view.state.blotter
    assert viewer
    orders: dict[int, tuple[Order, list[ev.Traded]]] = {}
    origins = ("book", "report") if venue.edition.error_trades.reports else ("book",)
    wide = rights.rights_of(venue, viewer).cancel == "member"
    for line in reversed(venue.house().trade_book.sheet(viewer.name, viewer.member if wide else None).lines.values()):
        trade, order = line.trade, line.order
        standing = trade.origin in origins and line.stands and moment(trade.at).date() == venue.day
        free = order.contract == trade.contract and order.id not in venue.trades.applications
        if standing and free and visibility.sees_order(venue, viewer, order):
            orders.setdefault(order.id, (order, []))[1].append(trade)
    own = [each for each in blotter.applications if visibility.sees_order(venue, viewer, each.applied.order)]
    return {
        "rules": venue.edition.error_trades,
        "orders": [
            (order, venue.listings[order.contract].contract, trades[::-1])
            for order, trades in list(orders.values())[:MOST_SHOWN]
        ],
        "applications": [
            (
                *each,
                venue.listings[each.applied.order.contract].contract,
                each.decided and explain(view.language, each.decided.reason),
                not each.decided and each.applied.order.id in venue.trades.applications,
            )
            for each in own[: -MOST_SHOWN - 1 : -1]
        ],
    }


TOOL = Tool("applications", N_("Error trades"), _look, needing("error_trades", at_a_seat))


@TOOL.form("apply", N_("The exchange has your application."))
def _apply(reader: OrderReader, order: Id) -> cmd.Command:
    return cmd.ApplyToCancel(reader.at, reader.user, order)
