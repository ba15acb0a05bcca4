"""Trade reports: sending one, and answering those that name your firm."""

from contextlib import suppress
from decimal import Decimal
from typing import Any, Literal

from engine.market import checks, rights, visibility
from engine.market import commands as cmd
from engine.market.orders import trade_reports
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.reference.terms import Position, Side
from engine.simulation.bots.blocks import BLOCK_TRADER
from engine.simulation.reading import RESERVED
from workstation.i18n.events import Message
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.previews import worth
from workstation.trading.tool import Context, OrderReader, Text, Tool, View

MOST_SHOWN = 20


def _range(view: View) -> list[Decimal]:
    """The prices allowed in a security's report, while the state takes one and there is a price to go by."""
    with suppress(Refusal):
        if view.listing.contract.security and "trade_report" in view.listing.state.facilities:
            return [view.listing.contract.decimal(end) for end in trade_reports.price_range(view.venue, view.listing)]
    return []


def _look(view: View) -> Context:
    _, venue, viewer = view.language, view.venue, view.viewer
    assert viewer
    firms = [firm for firm in venue.members.firms() if not firm.startswith(RESERVED) or firm == BLOCK_TRADER.member]
    choices = [(firm, firm.removeprefix(RESERVED)) for firm in firms if firm != viewer.member]
    choices.append((viewer.member, _("{member}: two-sided, within my firm", member=viewer.member)))
    waiting = [(o, venue.listings[o.contract]) for o in visibility.reports_awaiting(venue, viewer)[:MOST_SHOWN]]
    return {
        "code": view.listing.contract.code,
        "reported": trade_reports.is_reported(venue, view.listing.contract),
        "sizes": trade_reports.sizes(venue, view.listing),
        "rules": venue.edition.reports,
        "range": _range(view),
        "viewer": viewer,
        "firms": choices,
        "firm": view.choice("firm", [firm for firm, _name in choices]),
        "waiting": [
            (o.id, o.member, o.contract, o.side, o.open, typed.write_price(_, listing, o.price or 0), o.wholesale)
            for o, listing in waiting
        ],
    }


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is not None and rights.rights_of(venue, viewer).reports


def _waiting(venue: Venue, viewer: cmd.User | None) -> int:
    return len(visibility.reports_awaiting(venue, viewer))


TOOL = Tool("reports", N_("Trade reports"), _look, _offered, waiting=_waiting)


def _preview(reader: OrderReader, **fields: Any) -> list[Message]:
    if not (fields["quantity"].strip() and fields["price"].strip()):
        return []
    report = _report(reader, **fields)
    return [worth(reader.language, reader.venue.listings[report.contract].contract, report.quantity, report.price)]


@TOOL.form("report", preview=_preview)
def _report(
    reader: OrderReader,
    contract: Text,
    side: Side,
    quantity: Text,
    price: Text,
    account: Text | None = None,
    position: Position | Literal[""] = "",
    counterparty: Text = "",
    other_account: Text | None = None,
    other_position: Position | Literal[""] = "",
    wholesale: bool = False,
) -> cmd.ReportTrade:
    return cmd.ReportTrade(
        reader.at,
        reader.user,
        contract,
        side,
        typed.read_quantity(quantity),
        reader.price(checks.listed(reader.venue, contract), price),
        counterparty or None,
        account,
        position or None,
        other_account,
        other_position or None,
        wholesale=wholesale,
    )
