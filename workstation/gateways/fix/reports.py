"""From the journal to what an order entry session is told. It hears of the orders and quotes that it sent."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.market import events as ev
from engine.matching.order import Order
from engine.reference.editions import Market
from engine.reference.terms import ENDED, GOOD_TILL
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.catalogue import Code, Rejection, code_of, refusal_in, text_of
from workstation.gateways.conventions import Books
from workstation.gateways.fix import codec, terms
from workstation.gateways.fix.codec import Fields, Message, timestamp
from workstation.gateways.orders import latest_orders

NAMED_BY = {"D": 11, "F": 11, "G": 11, "i": 117, "AE": 571}  # the tag of the client's own identifier
ENDED_KEPT = 1000
_REPORT_REASONS = {Code.RX_ACCOUNT_NOT_FOUND: 1, Code.DE_INVALID_ORDERBOOK: 2, Code.DE_ILLEGAL_TRANSACTION: 3}


class _Sent(NamedTuple):
    order: Order
    total: int
    echo: Fields


class OrderReporter:
    def __init__(self, user: str, books: Books, market: Market) -> None:
        self.names: dict[str, int | None] = {}  # the identifiers used today, each with the order that it names
        self._user, self._books, self._market = user, books, market
        self._live: dict[int, _Sent] = {}
        self._ended: dict[int, Order] = {}

    def known(self, id: int | None) -> Order | None:
        return self._live[id].order if id in self._live else self._ended.get(id or 0)

    def follow(self, entry: JournalEntry) -> list[Message]:
        own = entry.message is not None and entry.command.user == self._user
        request = codec.decode((entry.message or "").encode("latin-1")) if own else Message("", {})
        if request.type in NAMED_BY:
            self.names[request.fields[NAMED_BY[request.type]]] = None
        told = [message for event in entry.events for message in self._tell(event, request, entry)]
        if request.type not in ("", "i", "BE") and (refused := refusal_in(entry)):
            rejection = Rejection(code_of(refused), text_of(refused, self._market))
            order = self.known(getattr(entry.command, "order", None))
            told.append(rejection_of(request, refused.at, rejection.code, rejection.text, order))
        for id in latest_orders(entry):
            if id in self._live and self._live[id].order.status in ENDED:
                self._ended[id] = self._live.pop(id).order
                if len(self._ended) > ENDED_KEPT:
                    del self._ended[next(iter(self._ended))]
        return told

    def _tell(self, event: ev.AnyEvent, request: Message, entry: JournalEntry) -> Iterator[Message]:
        if isinstance(event, ev.DayBegan):
            for name in [name for name, id in self.names.items() if id not in self._live]:
                del self.names[name]
            for sent in list(self._live.values()):
                if sent.order.validity in GOOD_TILL and sent.order.status not in ENDED:
                    yield self._report(event, sent.order, {150: "D", 378: terms.OVERNIGHT})
        elif isinstance(event, ev.Traded):
            for side, order in event.parties():
                if order.id in self._live:
                    more = terms.fill(self._books, event, side, order)
                    yield self._report(event, order, more | ({14: 0} if order.quote else {}))
        elif isinstance(event, ev.OrderEvent) and request.type and event.by == self._user:
            yield from self._answer(event, request, entry)
        elif isinstance(event, ev.OrderEvent) and event.order.id in self._live:
            on_entry = (
                isinstance(event, ev.Triggered)
                and request.type == "D"
                and self.names[request.fields[11]] == event.order.id
            )
            message = self._report(event, event.order, terms.unasked(event))
            if not on_entry and not isinstance(event, ev.Refilled):
                yield message

    def _answer(self, event: ev.OrderEvent, request: Message, entry: JournalEntry) -> Iterator[Message]:
        order, fields = event.order, request.fields
        if request.type == "AE":
            if order.side == getattr(entry.command, "side", None):
                ack = {571: fields[571], 818: terms.long_id(order.id), 150: "0", 939: 0, 1: order.account}
                yield Message("AR", ack | terms.instrument(self._books, order.contract) | {70: order.reference})
            return
        name, before = fields[NAMED_BY[request.type]], self._live.get(order.id)
        echo = (before.echo if before else {}) | {tag: fields[tag] for tag in (453, 528) if tag in fields} | {11: name}
        total = before.total if before else fields.get(38, order.open)
        if before or request.type != "F":
            self._live[order.id], self.names[name] = _Sent(order, total, echo), order.id
        if request.type == "F" and not before:  # a colleague's
            yield terms.report(self._books, event.at, order, total or order.filled, echo | {150: "4", 41: fields[41]})
        elif request.type == "D":
            fired = any(isinstance(e, ev.Triggered) and e.order.id == order.id for e in entry.events)
            yield self._report(event, order, {150: "L" if fired else "0"})
        elif request.type != "i":
            more: Fields = {150: "5" if request.type == "G" else "4", 41: before.echo[11] if before else fields[41]}
            filled = request.type == "G" and not order.open
            yield self._report(event, order, more | ({39: "2", 38: order.filled} if filled else {}))

    def _report(self, event: ev.Event, order: Order, more: Fields) -> Message:
        sent = self._live[order.id]
        total = sent.total if order.status in ("cancelled", "expired") else order.open + order.filled
        self._live[order.id] = _Sent(order, total, sent.echo)
        return terms.report(self._books, event.at, order, total, sent.echo | more)


def rejection_of(request: Message, at: int, code: Code, text: str, order: Order | None) -> Message:
    """The message that rejects this kind of request. `order` is the one that it named, if that is known."""
    fields, duplicate = request.fields, code == Code.DE_DUPLICATE_TOKEN
    match request.type:
        case "D":
            nothing = {37: "NONE", 150: "8", 39: "8", 103: 0, 55: "[N/A]", 151: 0, 14: 0, 6: "0.0"}
            return Message("8", nothing | {11: fields[11], 60: timestamp(at), 58: text})
        case "F" | "G":
            gone = code == Code.ME_MATCH_ORD_NOT_FOU
            reason = 6 if duplicate else 2 if not gone else 0 if order else 1
            known = {37: terms.long_id(order.id), 39: terms.status_of(order)} if order else {37: "NONE", 39: "8"}
            which = {11: fields[11], 41: fields[41], 434: "1" if request.type == "F" else "2"}
            return Message("9", known | which | {102: reason, 60: timestamp(at), 58: text})
        case "i":
            return Message("b", {117: fields[117], 297: 5, 300: 6 if duplicate else 99, 301: 1, 537: 1, 58: text})
        case "AE":
            return Message(
                "AR", {571: fields[571], 150: "8", 939: 1, 751: _REPORT_REASONS.get(code, 99), 55: "[N/A]", 58: text}
            )
        case "R":
            return Message("AG", {131: fields[131], 658: 99, 146: fields[146][:1], 58: text})
    return Message("BF", fields | {926: 0, 927: text})
