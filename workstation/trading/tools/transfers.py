"""Trade rectification, give-up and take-up."""

from typing import Literal

from engine.market import commands as cmd
from engine.market.numbering import trade_label
from engine.market.post_trade import transfers
from engine.market.state.fills import Fill
from engine.market.state.venue import Venue
from engine.reference.terms import Category, Position, Side
from workstation.i18n.language import N_
from workstation.i18n.terms import term
from workstation.trading.tool import Context, Id, OrderReader, Text, Tool, View, at_a_seat, human_firms

MOST_SHOWN = 100


def _told(view: View, fill: Fill) -> str:
    _, trade = view.language, fill.trade
    contract = view.venue.listings[trade.contract].contract
    what = f"{term(_, 'side', fill.side)} {_.number(trade.quantity)} {trade.contract}"
    return f"{trade_label(contract, trade)} · {what} @ {_.price(contract, trade.price)}"


def _look(view: View) -> Context:
    venue, viewer = view.venue, view.viewer
    assert viewer
    every = sorted(transfers.movable(venue, viewer), key=lambda fill: -fill.trade.number)
    pages = {str(n): f"{n + 1}–{min(n + MOST_SHOWN, len(every))}" for n in range(0, len(every), MOST_SHOWN)}
    page = view.choice("page", list(pages))
    own = {f"{fill.trade.number} {fill.side}": fill for fill in every[int(page or 0) :][:MOST_SHOWN]}
    key = view.choice("trade", list(own))
    chosen = own.get(key)
    return {
        "viewer": viewer,
        "offers": [
            (fill.trade.number, fill.side, fill.holder.member, _told(view, fill))
            for fill in transfers.offered_to(venue, viewer.member)[:MOST_SHOWN]
        ],
        "trades": [(name, f"{_told(view, fill)} · {fill.holder.account}") for name, fill in own.items()],
        "pages": list(pages.items()),
        "page": page,
        "key": key,
        "chosen": chosen and (chosen.trade.number, chosen.side),
        "holder": chosen and chosen.holder,
        "own_day": venue.edition.transfers.own_day,
        "taker": chosen and venue.trades.give_ups.get((chosen.trade.number, chosen.side)),
        "firms": [firm for firm in human_firms(venue) if firm != viewer.member and venue.edition.uses("give_up")],
    }


def _waiting(venue: Venue, viewer: cmd.User | None) -> int:
    return sum(viewer is not None and taker == viewer.member for taker in venue.trades.give_ups.values())


TOOL = Tool("transfers", N_("Move or give up"), _look, at_a_seat, waiting=_waiting)


@TOOL.form("move", N_("The trade is moved."))
def _move(
    reader: OrderReader,
    trade: Id,
    side: Side,
    account: Text = "",
    position: Position | Literal[""] = "",
    category: Category | Literal[""] = "",
    afk: Text | None = None,
) -> cmd.Command:
    fields = (category or None, afk and afk.strip().upper())
    return cmd.MoveTrade(reader.at, reader.user, trade, side, account, position or None, *fields)


@TOOL.form("give_up", N_("The trade is on offer. It stays yours until the other firm takes it up."))
def _give_up(reader: OrderReader, trade: Id, side: Side, member: Text) -> cmd.Command:
    return cmd.GiveUp(reader.at, reader.user, trade, side, member)


@TOOL.form("take_up")
def _take_up(
    reader: OrderReader, trade: Id, side: Side, accept: bool, account: Text = "", position: Position | Literal[""] = ""
) -> cmd.Command:
    return cmd.TakeUp(reader.at, reader.user, trade, side, accept, account or None, position or None)
