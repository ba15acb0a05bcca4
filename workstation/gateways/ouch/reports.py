"""From the journal to what an OUCH client is told. It hears only of the orders and quotes that it sent."""

from collections.abc import Iterator

from engine.market import commands as cmd
from engine.market import events as ev
from engine.matching.order import Order
from engine.reference.terms import ENDED, SIDES, Side
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.catalogue import code_of, refusal_in
from workstation.gateways.conventions import Books, combo_groups, nanoseconds
from workstation.gateways.layout import Layout, Values
from workstation.gateways.orders import latest_orders
from workstation.gateways.ouch import messages as m

_STATES = {"open": 1, "paused": 98}
_NOT_ON_BOOK, _OWNERSHIP_LOST = 2, 99
_REASONS = {
    "fill_and_kill_in_auction": 34,
    **dict.fromkeys(("kill_switch", "user_open_value", "user_traded_value"), 117),
    "self_match_prevented": 46,
    "deleted_on_suspension": 44,
    "connection_lost": 4,
}
_ECHOED = ("client", "customer_info", "exchange_info")


class OuchReporter:
    def __init__(self, user: str, books: Books) -> None:
        self.tokens: dict[str, int | None] = {}  # those used today, each with the order that it names
        self._user, self._books = user, books
        self._terms: dict[int, Values] = {}  # of the live orders and quotes, as they were sent

    def follow(self, entry: JournalEntry) -> list[bytes]:
        own = entry.message is not None and entry.command.user == self._user
        layout, request = m.read_request((entry.message or "").encode("latin-1")) if own else (None, {})
        if layout in (m.ENTER, m.REPLACE, m.MASS_QUOTE):
            self.tokens[request["token"]] = None
        if not (own or self._terms or self.tokens):
            return []
        told = list(self._events(entry, layout, request))
        if own and (refused := refusal_in(entry)):
            kind = m.QUOTE_REJECTED if layout is m.MASS_QUOTE else m.REJECTED
            book = self._books.ids[entry.command.contract] if isinstance(entry.command, cmd.Quote) else 0
            token = request.get("token", "")
            told.append(kind.pack(time=nanoseconds(refused.at), token=token, book=book, code=code_of(refused)))
        return told

    def _events(self, entry: JournalEntry, layout: Layout | None, request: Values) -> Iterator[bytes]:
        groups, latest = combo_groups(entry), latest_orders(entry)
        acks: dict[Side, list[bytes]] = {side: [] for side in SIDES}
        for event in entry.events:
            if isinstance(event, ev.DayBegan):
                for token in [token for token, order in self.tokens.items() if order not in self._terms]:
                    del self.tokens[token]
            elif isinstance(event, ev.Traded):
                for _, order in event.parties():
                    if order.id in self._terms:
                        fill = self._fill(event, order, groups.get(event.number, 0))
                        if layout is m.MASS_QUOTE and order.quote:
                            acks[order.side] = [*(ack for ack in acks[order.side] if ack[-1] == 5), fill]
                        else:
                            yield fill
            elif isinstance(event, ev.OrderEvent) and layout is m.MASS_QUOTE and event.by == self._user:
                replaces = isinstance(event, ev.Amended) or bool(acks[event.order.side])
                self._terms[event.order.id] = request
                acks[event.order.side] = [
                    self._quoted(event, event.order, 2 if not event.order.open else int(replaces))
                ]
            elif isinstance(event, ev.OrderEvent) and layout and event.by == self._user:
                yield self._answer(event, latest[event.order.id], layout, request)
            elif isinstance(event, ev.OrderEvent) and event.order.id in self._terms:
                paused_on_arrival = isinstance(event, ev.Paused) and layout in (m.ENTER, m.REPLACE)
                if not paused_on_arrival and not isinstance(event, ev.Refilled):
                    yield self._unasked(event)
        if isinstance(entry.command, cmd.Quote) and layout and not refusal_in(entry):
            nothing = {"time": nanoseconds(entry.command.at), "book": self._books.ids[entry.command.contract]}
            for side in SIDES:
                yield from acks[side] or [
                    m.QUOTED.pack(**nothing, token=request["token"], side=side[0].upper(), status=2)
                ]
        for order in latest.values():
            if order.status in ENDED:
                self._terms.pop(order.id, None)

    def _answer(self, event: ev.OrderEvent, latest: Order, layout: Layout, request: Values) -> bytes:
        """An acceptance shows the order as its trades leave it, although it comes before them."""
        order = event.order
        if layout not in (m.ENTER, m.REPLACE):
            return self._canceled(event, 1)
        before = self._terms.get(order.id, {})
        terms = request
        if layout is m.REPLACE:
            terms = before | {key: request[key] for key in _ECHOED if not request[key].startswith("\0")}
            terms |= {key: request[key] for key in ("open_close", "category") if request[key]}
            terms |= {"token": request["token"], "previous_token": before.get("token", "")}
        self._terms[order.id], self.tokens[request["token"]] = terms, order.id
        kind = m.ACCEPTED if layout is m.ENTER else m.REPLACED
        return kind.pack(**terms | self._standing(event, latest) | {"pre_trade": order.open})

    def _unasked(self, event: ev.OrderEvent) -> bytes:
        order, terms = event.order, self._terms[event.order.id]
        withdrawn = isinstance(event, ev.Cancelled | ev.Expired | ev.Inactivated)
        if order.quote:
            return self._quoted(event, order, 4 if withdrawn else 3)
        if withdrawn:
            usual = 19 if isinstance(event, ev.Expired) else 4 if order.open else 10 if event.by else 9
            return self._canceled(event, _REASONS.get(event.reason.rule, usual) if event.reason else usual)
        changes = self._standing(event, order)
        changes |= {"token": "", "previous_token": terms["token"], "pre_trade": order.open}
        if order.user != self._user:
            changes["state"] = _OWNERSHIP_LOST
            del self._terms[order.id]
            self.tokens.update({token: None for token, id in self.tokens.items() if id == order.id})
        return m.REPLACED.pack(**terms | changes)

    def _fill(self, trade: ev.Traded, order: Order, group: int) -> bytes:
        terms, price = self._terms[order.id], self._books.price(trade.contract, trade.price)
        if order.quote:
            return self._quoted(trade, order, 5, price=price, traded=trade.quantity)
        where = {"time": nanoseconds(trade.at), "book": self._books.ids[trade.contract], "price": price}
        return m.EXECUTED.pack(**terms | where | {"quantity": trade.quantity, "match": trade.number, "group": group})

    def _canceled(self, event: ev.OrderEvent, reason: int) -> bytes:
        terms = self._terms.get(event.order.id, {})
        return m.CANCELED.pack(**terms | self._standing(event, event.order) | {"reason": reason})

    def _quoted(self, event: ev.Event, order: Order, status: int, **more: int) -> bytes:
        return m.QUOTED.pack(**self._terms[order.id] | self._standing(event, order) | {"status": status} | more)

    def _standing(self, event: ev.Event, order: Order) -> Values:
        return {
            "time": nanoseconds(event.at),
            "book": self._books.ids[order.contract],
            "side": "T" if order.short else order.side[0].upper(),
            "order": order.id,
            "quantity": order.open,
            "price": self._books.price(order.contract, order.price),
            "state": _STATES.get(order.status, _NOT_ON_BOOK),
        }
