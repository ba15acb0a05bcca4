"""One message for each event, for the messages panel, a ticket's answer and the story of `viop run`."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from engine.market import events as ev
from engine.market.reasons import Reason
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import UNLIMITED
from engine.reference.terms import AUCTION_OF, Side
from engine.reference.times import clock_face
from workstation.i18n import clearing, securities
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import Explanation, explain
from workstation.i18n.terms import term

Tone = Literal["plain", "trade", "warning", "refusal", "market", "trainer"]


class Message(NamedTuple):
    text: str
    tone: Tone = "plain"
    explanation: Explanation | None = None


_ORDER_TEXTS: dict[type[ev.OrderEvent], str] = {
    ev.Entered: N_("Order {number} accepted: {order}."),
    ev.Amended: N_("Order {number} amended: {order}."),
    ev.Inactivated: N_("Order {number} inactivated."),
    ev.Activated: N_("Order {number} sent to the market: {order}."),
    ev.Triggered: N_("Stop order {number} triggered: {order}."),
    ev.Paused: N_("Order {number} paused."),
    ev.Woken: N_("Order {number} is back in the book, with its time priority."),
    ev.Refilled: N_("Order {number} shows its next part."),
    ev.Priced: N_("Order {number} is now a limit order."),
    ev.Cancelled: N_("Order {number} cancelled."),
    ev.Expired: N_("Order {number} expired."),
}
_FILLS = {
    "buy": N_("Order {number} bought {quantity} {contract} at {price}."),
    "sell": N_("Order {number} sold {quantity} {contract} at {price}."),
}


def refusal(_: Language, reason: Reason) -> Message:
    explanation = explain(_, reason)
    return Message(_("Refused: {reason}", reason=explanation.what), "refusal", explanation)


def warning(_: Language, reason: Reason) -> Message:
    explanation = explain(_, reason)
    return Message(explanation.what, "warning", explanation)


def announcement(_: Language, event: ev.Announced) -> str:
    return event.turkish if _.code == "tr" and event.turkish else event.text


class Narrator:
    """`name` says what an order is called: its number, unless the caller has a better name."""

    def __init__(self, _: Language, venue: Venue, name: Callable[[Order], str] = lambda o: str(o.number)) -> None:
        self._ = _.of(venue.edition.market)
        self.venue = venue
        self.name = name

    def order(self, order: Order) -> str:
        _ = self._
        price = term(_, "type", order.type) if order.price is None else self._price(order.contract, order.price)
        text = f"{term(_, 'side', order.side)} {_.number(order.open)} {order.contract} @ {price}"
        return ", ".join([text, *self.conditions(order)])

    def conditions(self, order: Order) -> list[str]:
        _ = self._
        found = [
            self.trigger(order),
            order.type == "midpoint" and order.price is not None and term(_, "type", "midpoint"),
            order.all_or_none and term(_, "condition", "all_or_none"),
            order.peak and _("shows {count}", count=order.peak),
            order.short and term(_, "condition", "short_sale"),
            order.give_up and _("given up to {member}", member=order.give_up),
            order.quote_code,
            " ".join(filter(None, (order.category, order.afk))),
            order.self_match and _("self-match id {name}", name=order.self_match.id),
        ]
        return [one for one in found if one and isinstance(one, str)]

    def trigger(self, order: Order) -> str:
        if (trigger := order.trigger) is None:
            return ""
        watched = "" if trigger.contract == order.contract else f"{trigger.contract} "
        condition = term(self._, "trigger", f"{trigger.on} {trigger.when}")
        return f"{watched}{condition} {self._price(trigger.contract, trigger.price)}"

    def fill(self, trade: ev.Traded, side: Side) -> Message:
        text = self._(
            _FILLS[side],
            number=self.name(trade.buy if side == "buy" else trade.sell),
            quantity=trade.quantity,
            contract=trade.contract,
            price=self.trade_price(trade),
        )
        return Message(text, "trade")

    def trade_price(self, trade: ev.Traded) -> str:
        """A VWAP trade has only a distance until the day's end."""
        price = self._price(trade.contract, trade.price)
        if trade not in self.venue.listings[trade.contract].today.unpriced:
            return price
        distance = price if trade.price < 0 else f"+{price}"
        return self._("VWAP {distance}", distance=distance)

    def message(self, event: ev.AnyEvent, side: Side | None = None) -> Message | None:
        """The event as a message, or None if nobody is told of it. A trade is told from one side."""
        _ = self._
        match event:
            case ev.OrderEvent():
                return self.order_message(event)
            case ev.Traded() if side:
                return self.fill(event, side)
            case ev.Refused():
                return refusal(_, event.reason)
            case ev.StateChanged():
                named = "boards" in self.venue.edition.traits and event.timetable != "standard"
                board = term(_, "board", event.timetable) + ": " if named else ""
                return Message(f"{board}{term(_, 'state', event.state)} ({event.state})", "market")
            case ev.InterludeChanged(together=False):
                return self._interlude(event)
            case ev.AuctionCalled(until=until):
                text = N_("{name}: the exchange has called an auction. Orders are collected until {time}.")
                return Message(_(text, name=event.contract or _("The whole market"), time=clock_face(until)), "warning")
            case ev.IndexBreakerTripped() | ev.SiteChanged():
                return warning(_, event.reason)
            case ev.Killed(reason=Reason() as reason):
                return self._explained(_("The kill switch is on."), reason, "warning")
            case ev.TradePriced(trade=trade):
                text = N_("The VWAP trade of {quantity} {contract} is priced at {price}.")
                price = self._price(trade.contract, trade.price)
                return Message(_(text, quantity=trade.quantity, contract=trade.contract, price=price), "trade")
            case ev.DayBegan():
                return Message(_.date(event.day), "trainer")
            case ev.AuctionHeld():
                return Message(self._auction(event), "market")
            case ev.HaltChanged(contract=None):
                text = _("The whole market is halted.") if event.state else _("The whole market resumes.")
                return Message(text, "warning")
            case ev.HaltChanged(beneath=True):
                text = _("{contract} now waits only for the whole market to resume.", contract=event.contract)
                return Message(text, "warning")
            case ev.HaltChanged():
                text = N_("Trading in {contract} is halted.") if event.state else N_("Trading in {contract} resumes.")
                return Message(_(text, contract=event.contract), "warning")
            case ev.StateMoved():
                state, time = term(_, "state", event.state), clock_face(event.to)
                return Message(_("“{state}” now begins at {time}.", state=state, time=time), "warning")
            case ev.MemberSuspended(suspended=True):
                return Message(_("The member firm {member} is suspended.", member=event.member), "warning")
            case ev.MemberSuspended():
                return Message(_("The member firm {member} may trade again.", member=event.member), "warning")
            case ev.Listed():
                return Message(_("{contract} is listed.", contract=event.contract.code), "market")
            case ev.Applied():
                text = N_("Order {number}: the exchange has the application to cancel its trades.")
                return Message(_(text, number=self.name(event.order)))
            case ev.Decided():
                text = _("The application for order {number} is decided.", number=self.name(event.order))
                return self._explained(text, event.reason, "warning")
            case ev.TradeCancelled(trade=trade):
                text = _(
                    "Trade {number}, {quantity} {contract} at {price}, is cancelled.",
                    number=str(trade.number),
                    quantity=trade.quantity,
                    contract=trade.contract,
                    price=self._price(trade.contract, trade.price),
                )
                return Message(text, "warning")
            case ev.LimitsSet(contract=code) if event.upper < UNLIMITED:
                lower, upper = self._price(code, event.lower), self._price(code, event.upper)
                text = _("The limits of {contract} are {lower} to {upper}.", contract=code, lower=lower, upper=upper)
                return self._explained(text, event.reason, "market")
            case ev.Settled(contract=code):
                price = self._price(code, event.price)
                text = _("{contract} settled at {price}.", contract=code, price=price)
                return self._explained(text, event.reason, "market")
            case ev.DepthRevealed(shown=True):
                return Message(_("The trainer revealed the depth as a teaching aid."), "trainer")
            case ev.DepthRevealed():
                return Message(_("Depth follows the exchange's rules again."), "trainer")
            case ev.Told(member=None):
                return Message(_("Private: {text}", text=event.text), "trainer")
            case ev.Told():
                return Message(_("To {member}: {text}", member=event.member, text=event.text), "trainer")
            case ev.Announced(news=True):
                return Message(_("News: {text}", text=announcement(_, event)), "warning")
            case ev.Announced():
                return Message(event.text, "trainer")
        told = clearing.sentence(_, self.venue, event) or securities.sentence(_, self.venue, event)
        return Message(told, "warning") if told else None

    def order_message(self, event: ev.OrderEvent) -> Message:
        _, template = self._, _ORDER_TEXTS[type(event)]
        if isinstance(event, ev.Entered) and event.order.status == "inactive":
            template = N_("Order {number} is kept inactive: {order}.")
        elif isinstance(event, ev.Entered) and event.order.counterparty:
            template = N_("Trade report {number} accepted: {order}.")
        elif isinstance(event, ev.Entered) and event.order.trigger:
            template = N_("Stop order {number} accepted: {order}.")
        elif isinstance(event, ev.Triggered) and event.order.validity in AUCTION_OF:
            template = N_("Order {number} joins its auction: {order}.")
        text = _(template, number=self.name(event.order), order=self.order(event.order))
        if event.reason is None or _.terse:
            return Message(text)
        tone: Tone = "plain" if isinstance(event, ev.Activated | ev.Entered) else "warning"
        return self._explained(text, event.reason, tone)

    def _explained(self, text: str, reason: Reason | None, tone: Tone) -> Message:
        if reason is None or self._.terse:
            return Message(text, tone)
        explanation = explain(self._, reason)
        return Message(f"{text} {explanation.what}", tone, explanation)

    def _interlude(self, event: ev.InterludeChanged) -> Message:
        _, code = self._, event.contract
        if event.state is None:
            return Message(_("{contract} is back on its timetable.", contract=code), "market")
        text = f"{code}: {term(_, 'state', event.state)} ({event.state})"
        text += ", " + _("until {date}", date=clock_face(event.until)) + "." if event.until else "."
        return self._explained(text, event.reason, "warning") if event.reason else Message(text, "market")

    def _auction(self, held: ev.AuctionHeld) -> str:
        row, code = held.working.equilibrium, held.contract
        auction, opening = term(self._, "phase", held.kind), held.kind == "opening"
        if row is None and opening:
            return self._("{contract} has no opening price: no buy and sell orders crossed.", contract=code)
        if row is None:
            return self._("{auction}: {contract} has no price.", auction=auction, contract=code)
        if opening:
            text = N_("{contract} opened at {price}, and {quantity} traded.")
        else:
            text = N_("{auction}: {quantity} {contract} traded at {price}.")
        return self._(text, auction=auction, contract=code, price=self._price(code, row.price), quantity=row.traded)

    def _price(self, code: str, units: int) -> str:
        return self._.price(self.venue.listings[code].contract, units)
