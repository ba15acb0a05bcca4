"""The drop copy service: all that happens to a member's orders, quotes and trades, however they were entered."""

from collections.abc import Callable, Iterator
from functools import partial

from engine.market import events as ev
from engine.market import visibility
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.reference.times import moment
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import RESERVED
from workstation.gateways.conventions import Books
from workstation.gateways.fix import terms
from workstation.gateways.fix.codec import Fields, Message, timestamp
from workstation.gateways.fix.session import FixSession

_NEW, _REVERSAL = 0, 4
_AUTOMATIC, _UNCROSS = 1, 20


class Copier:
    def __init__(self, books: Books, sees: Callable[[Order], bool]) -> None:
        self._books, self._sees = books, sees
        self._totals: dict[int, int] = {}  # of the orders that have reached the market

    def follow(self, entry: JournalEntry) -> Iterator[Message]:
        for event in entry.events:
            if isinstance(event, ev.OrderEvent) and self._sees(event.order):
                yield from self._order(event)
            elif isinstance(event, ev.Traded):
                for side, order in event.parties():
                    if self._sees(order) and not order.counterparty:
                        more = terms.fill(self._books, event, side, order)
                        yield self._quote(order) if order.quote else self._report(event, order, more)
                yield from self._trade(event, event, _NEW)
            elif isinstance(event, ev.TradeCancelled):
                yield from self._trade(event, event.trade, _REVERSAL)

    def _order(self, event: ev.OrderEvent) -> Iterator[Message]:
        """The copy of an order's change. An inactive order that was never sent has none, nor has a trade report."""
        order, sent = event.order, event.order.id in self._totals
        if order.quote:
            yield self._quote(order)
        elif not (order.counterparty or isinstance(event, ev.Refilled)) and (
            sent or order.status not in ("inactive", *ENDED)
        ):
            yield self._report(event, order, terms.unasked(event) if sent else {150: "0"})

    def _report(self, event: ev.Event, order: Order, more: Fields) -> Message:
        total = max(self._totals.pop(order.id, 0) if order.status in ENDED else 0, order.open + order.filled)
        if order.status not in ENDED:
            self._totals[order.id] = total
        return terms.report(self._books, event.at, order, total, more | {453: _parties(order), 797: True})

    def _quote(self, order: Order) -> Message:
        price, size = (132, 134) if order.side == "buy" else (133, 135)
        fields: Fields = {
            117: terms.long_id(order.id),
            537: 1,
            453: _parties(order),
            297: 0,
            1: order.account,
            797: True,
        }
        fields |= {price: self._books.by_code[order.contract].decimal(order.price or 0), size: order.open}
        withdrawn = order.status in ("cancelled", "expired")
        return Message("AI", fields | terms.instrument(self._books, order.contract) | {298: 5 if withdrawn else None})

    def _trade(self, event: ev.Event, trade: ev.Traded, action: int) -> Iterator[Message]:
        """A trade's copies, one for each of the member's sides. The other side's firm is not named."""
        contract, match = self._books.by_code[trade.contract], terms.long_id(trade.number)
        for side, order in trade.parties():
            if not self._sees(order):
                continue
            code = "12"[(side == "sell") != (action == _REVERSAL)]
            own = {
                54: code,
                37: terms.long_id(order.id),
                453: _parties(order),
                1: order.account,
                70: order.reference[:15],
            }
            fields: Fields = {571: f"{trade.number}{side[0].upper()}{action}", 1003: trade.number, 487: action, 856: 0}
            fields |= {829: 0, 573: "0", 880: match, 570: False, 32: trade.quantity, 31: contract.decimal(trade.price)}
            fields |= {
                75: moment(trade.at).date(),
                60: timestamp(event.at),
                381: contract.value(trade.price, trade.quantity),
            }
            fields |= {552: [own | {1057: trade.aggressor == side}], 797: True}
            if trade.origin != "report":
                fields[855] = _AUTOMATIC if trade.aggressor else _UNCROSS
            yield Message("AE", fields | terms.instrument(self._books, trade.contract))


class DropCopy(FixSession):
    service = "drop_copy"

    def new_reporter(self, venue: Venue) -> Copier:
        return Copier(self.books, partial(visibility.sees_order, venue, venue.members.users[self.login.user]))


def _parties(order: Order) -> list[Fields]:
    return [
        {448: name.removeprefix(RESERVED), 447: "D", 452: role} for name, role in ((order.member, 1), (order.user, 12))
    ]
