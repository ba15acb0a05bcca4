"""The desk sees each error trade application worked out, and decides it."""

from typing import Any, Literal

from engine.market import commands as cmd
from engine.market.state.venue import Venue
from engine.market.supervision import error_trades
from workstation.i18n.events import Message
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.trading.tool import Context, Id, OrderReader, Text, Tool, View, at_the_desk, needing

MOST_SHOWN = 10


def _look(view: View) -> Context:
    venue = view.venue
    decided = [each.decided for each in view.state.blotter.applications if each.decided]
    return {
        "minutes": venue.edition.error_trades.minutes,
        "waiting": [
            (
                each,
                view.state.name_of(each.user),
                error_trades.assessment(venue, each),
                venue.listings[each.order.contract].contract,
            )
            for each in list(venue.trades.applications.values())[:MOST_SHOWN]
        ],
        "decided": [(each, explain(view.language, each.reason).what) for each in decided[: -MOST_SHOWN - 1 : -1]],
    }


def _waiting(venue: Venue, viewer: cmd.User | None) -> int:
    return len(venue.trades.applications)


TOOL = Tool("decisions", N_("Error trades"), _look, needing("error_trades", at_the_desk), waiting=_waiting)


def _preview(reader: OrderReader, **fields: Any) -> list[Message]:
    decision = _decide(reader, **fields)
    application, price = reader.venue.trades.applications.get(decision.order), decision.reference_price
    if application is None or price is None:
        return []
    found = error_trades.assessment(reader.venue, application, price)
    decimal = reader.venue.listings[application.order.contract].contract.decimal
    text = reader.language(
        "The range would be {lower} to {upper}, and the loss TRY {amount}. Trades that qualify: {count}.",
        lower=decimal(found.lower),
        upper=decimal(found.upper),
        amount=found.loss,
        count=len(found.cancellable),
    )
    return [Message(text)]


def _question(reader: OrderReader, decision: cmd.DecideApplication) -> str | None:
    _, application = reader.language, reader.venue.trades.applications.get(decision.order)
    if application is None:
        return None
    order = {"number": str(application.order.number), "member": application.order.member}
    if not decision.cancel:
        return _("Turn down {member}'s application for order {number}?", **order)
    found = error_trades.assessment(reader.venue, application, decision.reference_price)
    count = len(application.trades if decision.anyway else found.cancellable)
    return (
        _.ngettext(
            "Cancel {count} trade of {member}'s order {number}? This cannot be undone.",
            "Cancel {count} trades of {member}'s order {number}? This cannot be undone.",
            count,
            **order,
        )
        if count
        else None
    )


@TOOL.form("decide", N_("The application is decided."), preview=_preview, question=_question)
def _decide(
    reader: OrderReader,
    order: Id,
    decision: Literal["cancel", "anyway", "refuse"] = "cancel",
    reference_price: Text = "",
) -> cmd.DecideApplication:
    application = reader.venue.trades.applications.get(order)
    listing = reader.venue.listings[application.order.contract] if application else None
    price = typed.read_price(reader.language, listing, reference_price) if listing else None
    cancel, anyway = decision != "refuse", decision == "anyway"
    return cmd.DecideApplication(reader.at, reader.user, order, cancel, anyway, price)
