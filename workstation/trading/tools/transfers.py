"""Trade rectification, give-up and take-up."""

from typing import Any, ClassVar, Literal

from engine.market import commands as cmd
from engine.market.numbering import trade_label
from engine.market.post_trade import transfers
from engine.market.state.fills import Fill
from engine.market.state.venue import Venue
from engine.reference.terms import Position, Side
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_
from workstation.i18n.terms import term
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Id, Text
from workstation.trading.tool import Form, Tool, View, at_a_seat

MOST_SHOWN = 100


class _OfATrade(Form, frozen=True, kw_only=True):
    trade: Id
    side: Side
    account: Text = ""
    position: Position | Literal[""] = ""


class Move(_OfATrade, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The trade is moved.")

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.MoveTrade(reader.at, reader.user, self.trade, self.side, self.account, self.position or None)


class GiveUp(_OfATrade, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The trade is on offer. It stays yours until the other firm takes it up.")

    member: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.GiveUp(reader.at, reader.user, self.trade, self.side, self.member)


class TakeUp(_OfATrade, frozen=True, kw_only=True):
    accept: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        terms = (self.accept, self.account or None, self.position or None)
        return cmd.TakeUp(reader.at, reader.user, self.trade, self.side, *terms)


def _told(view: View, fill: Fill) -> str:
    _, trade = view.language, fill.trade
    contract = view.venue.listings[trade.contract].contract
    what = f"{term(_, 'side', fill.side)} {_.number(trade.quantity)} {trade.contract}"
    return f"{trade_label(contract, trade)} · {what} @ {_.price(contract, trade.price)}"


def _look(view: View) -> dict[str, Any]:
    venue, viewer = view.venue, view.viewer
    assert viewer
    latest = sorted(transfers.movable(venue, viewer), key=lambda fill: -fill.trade.number)[:MOST_SHOWN]
    own = {f"{fill.trade.number} {fill.side}": fill for fill in latest}
    key = view.choice("trade", list(own))
    chosen = own.get(key)
    return {
        "viewer": viewer,
        "offers": [
            (fill.trade.number, fill.side, fill.holder.member, _told(view, fill))
            for fill in transfers.offered_to(venue, viewer.member)[:MOST_SHOWN]
        ],
        "trades": [(name, f"{_told(view, fill)} · {fill.holder.account}") for name, fill in own.items()],
        "key": key,
        "chosen": chosen and (chosen.trade.number, chosen.side),
        "taker": chosen and venue.trades.give_ups.get((chosen.trade.number, chosen.side)),
        "firms": [firm for firm in venue.members.firms() if firm != viewer.member and not firm.startswith(RESERVED)],
    }


def _waiting(venue: Venue, viewer: cmd.User | None) -> int:
    return sum(viewer is not None and taker == viewer.member for taker in venue.trades.give_ups.values())


_FORMS: dict[str, type[Form]] = {"move": Move, "give_up": GiveUp, "take_up": TakeUp}
TOOL = Tool("transfers", N_("Move or give up"), 33, _look, at_a_seat, _FORMS, _waiting)
