"""From the journal to the ITCH feed. It is a function of the entries, so its numbers are the same after a restart.

It keeps a venue of its own, to see the market between the events of one entry. A changed order is deleted at once and
added again only when it has come to rest, so an aggressor is never shown before its trades.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from engine.market import events as ev
from engine.market import visibility
from engine.market.recording import record
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.editions import Edition
from engine.reference.terms import ENDED, SIDES
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.conventions import NO_PRICE, Books, combination_match, combo_groups, nanoseconds
from workstation.gateways.itch import messages as m
from workstation.gateways.itch.directory import Said, describe
from workstation.gateways.layout import Layout, Values

BILLION = 10**9
_ROUND_LOT, _ALL_OR_NONE_LOT = 2, 4
_TIMING = (ev.StateChanged, ev.InterludeChanged, ev.HaltChanged, ev.Offered)


class _Shown(NamedTuple):
    price: int
    quantity: int
    priority: int


class Feed:
    def __init__(self, edition: Edition) -> None:
        self.venue = Venue(edition, 0)
        self.books = Books()
        self._shown: dict[str, dict[int, _Shown]] = {}  # the books that are being published
        self._states: dict[str, str] = {}
        self._indications: dict[str, visibility.Indication | None] = {}  # of the books in collection
        self._ranks: dict[int, tuple[int, int]] = {}  # each order's priority, and the time that stands for it
        self._rank = self._second = 0
        self._unsettled: dict[int, None] = {}  # orders to look at again
        self._touched: dict[str, None] = {}  # books to look at again
        self._spread_orders: dict[int, Order] = {}  # of the spread trade in hand
        self._open = False
        self._out: list[bytes] = []

    def follow(self, entry: JournalEntry) -> list[bytes]:
        groups, group = combo_groups(entry), 0
        for event in entry.events:
            if isinstance(event, ev.Traded):
                if event.aggressor:  # during an auction's trades, no order has come to rest
                    self._settle(but=(event.buy if event.aggressor == "buy" else event.sell).id)
                group = groups.get(event.number, 0)
            elif isinstance(event, _TIMING):
                self._settle()
            record(self.venue, event)
            self._tell(event, group)
        self._settle()
        for code in self._touched:
            self._indicate(self.venue.listings[code])
        self._touched.clear()
        out, self._out = self._out, []
        return out

    def snapshot(self) -> list[bytes]:
        """The messages of a GLIMPSE snapshot, without its End of Snapshot."""
        listings = [listing for listing in self.venue.listings.values() if not listing.expired]
        said = [one for listing in listings for one in describe(self.books, listing.contract)]
        said.sort(key=lambda one: b"RMLV".index(one[0].letter))
        said += [(m.STATE, {"book": self.books.ids[code], "state": state}) for code, state in self._states.items()]
        said += [self._added(self.venue.orders[id]) for shown in self._shown.values() for id in shown]
        within = nanoseconds(self.venue.now) % BILLION
        return [m.SECONDS.pack(second=self._second), *(kind.pack(nanoseconds=within, **one) for kind, one in said)]

    def _tell(self, event: ev.AnyEvent, group: int) -> None:
        match event:
            case ev.OrderEvent(order=order):
                self._changed(order)
            case ev.Traded():
                self._traded(event, group)
            case ev.TradePriced(trade=trade):
                self._print(trade.contract, trade.price, trade.quantity, match=trade.number)
            case ev.SpreadTraded():
                orders, self._spread_orders = list(self._spread_orders.values()), {}
                self._executed(event, orders, printable=False, match=combination_match(group), group=group)
            case ev.DayBegan():
                self._begin_day()
            case ev.Listed(contract=contract) | ev.Respecified(contract=contract):
                self.books.add(contract)
                if self._open:
                    self._say_all(describe(self.books, contract))
                    self._look_at([self.venue.listings[contract.code]])
            case ev.LimitsSet() if event.contract in self._indications:
                self._touched[event.contract] = None
            case ev.InterludeChanged() | ev.Offered() | ev.AuctionHeld():
                self._look_at([self.venue.listings[event.contract]])
            case ev.StateChanged() | ev.HaltChanged():
                self._look_at(self.venue.listings.values())

    def _begin_day(self) -> None:
        if self._open:
            self._say(m.SYSTEM, event="C")
        self._open, self._states = True, {}
        self._say(m.SYSTEM, event="O")
        for listing in self.venue.listings.values():
            self._say_all(() if listing.expired else describe(self.books, listing.contract))
        self._look_at(self.venue.listings.values())

    def _look_at(self, listings: Iterable[Listing]) -> None:
        """A book is emptied as soon as it is hidden, and comes back once its auction's trades are over."""
        for listing in listings:
            code, public = listing.contract.code, visibility.is_public(listing)
            book = self.books.ids[code]
            if not public and self._shown.pop(code, None) is not None:
                self._say(m.FLUSH, book=book)
            if not listing.expired and self._states.get(code) != listing.state.name:
                self._states[code] = listing.state.name
                self._say(m.STATE, book=book, state=listing.state.name)
            if public and code not in self._shown:
                self._shown[code] = {}
                self._unsettled |= dict.fromkeys(listing.orders)
            if listing.state.matching == "collect":
                self._touched[code] = None
            else:
                self._indications.pop(code, None)

    def _changed(self, order: Order) -> None:
        if order.status in ENDED:
            self._ranks.pop(order.id, None)
        elif self._ranks.get(order.id, (0,))[0] != order.priority:
            self._rank = max(self._rank + 1, nanoseconds(order.at))
            self._ranks[order.id] = (order.priority, self._rank)
        shown = self._shown.get(order.contract, {})
        if order.id in shown and shown[order.id] != _showing(order):
            del shown[order.id]
            self._say(m.DELETE, **self._named(order))
        self._unsettled[order.id] = self._touched[order.contract] = None

    def _settle(self, but: int = 0) -> None:
        """Add the orders that have come to rest."""
        for id in [id for id in self._unsettled if id != but]:
            del self._unsettled[id]
            order = self.venue.orders.get(id)
            shown = self._shown.get(order.contract) if order else None
            if order and shown is not None and id not in shown and (showing := _showing(order)):
                shown[id] = showing
                self._say_all([self._added(order)])

    def _traded(self, trade: ev.Traded, group: int) -> None:
        orders = [order for _, order in trade.parties() if order.contract == trade.contract]
        self._spread_orders |= {o.id: o for _, o in trade.parties() if o.contract != trade.contract}
        if trade.origin in ("report", "vwap"):
            for order in orders:
                self._changed(order)
        else:
            self._executed(trade, orders, printable=True, match=trade.number, group=group)

    def _executed(
        self, trade: ev.Traded | ev.SpreadTraded, orders: list[Order], *, printable: bool, **ids: int
    ) -> None:
        """Publish a trade as an execution of each order that is shown, or else as one that leaves the book alone."""
        shown, cross = self._shown.get(trade.contract, {}), getattr(trade, "phase", None) not in (None, "at_close")
        flags, told = {"at_cross": "NY"[cross]}, False
        for order in orders:
            if (before := shown.get(order.id)) and before.quantity >= trade.quantity:
                terms = self._named(order) | ids | {"quantity": trade.quantity}
                if printable and not (told or cross) and before.price == trade.price:
                    self._say(m.EXECUTED, **terms)
                else:
                    price = self.books.price(trade.contract, trade.price)
                    self._say(m.EXECUTED_AT, **terms, **flags, price=price, printable="NY"[printable and not told])
                shown[order.id], told = before._replace(quantity=before.quantity - trade.quantity), True
                if before.quantity == trade.quantity:
                    del shown[order.id]
            self._changed(order)
        if not told:
            self._print(trade.contract, trade.price, trade.quantity, **ids, **flags, printable="NY"[printable])

    def _print(self, code: str, price: int, quantity: int, **more: Any) -> None:
        terms = {"book": self.books.ids[code], "price": self.books.price(code, price), "quantity": quantity}
        self._say(m.TRADE, **{"printable": "Y", "at_cross": "N"} | terms | more)

    def _indicate(self, listing: Listing) -> None:
        """Where the edition hides the surplus, both sides show the quantity that would trade."""
        code = listing.contract.code
        if listing.state.matching != "collect" or listing.contract.legs:
            return
        now = visibility.indication(listing)
        if code not in self._indications or self._indications[code] != now:
            self._indications[code] = now
            bids, asks = (now.quantity + now.surplus * (now.surplus_side == side) if now else 0 for side in SIDES)
            prices = {"price": self.books.price(code, now.price if now else None)}
            self._say(
                m.EQUILIBRIUM,
                book=self.books.ids[code],
                bids=bids,
                asks=asks,
                **prices,
                best_bid=NO_PRICE,
                best_ask=NO_PRICE,
            )

    def _added(self, order: Order) -> Said:
        terms = {"quantity": order.visible, "price": self.books.price(order.contract, order.price), "sequence": 1}
        lot = _ALL_OR_NONE_LOT if order.all_or_none else _ROUND_LOT
        return m.ADD, self._named(order) | terms | {"lot": lot, "ranking_time": self._ranks[order.id][1]}

    def _named(self, order: Order) -> Values:
        return {"order": order.id, "book": self.books.ids[order.contract], "side": order.side[0].upper()}

    def _say_all(self, said: Iterable[Said]) -> None:
        for layout, values in said:
            self._say(layout, **values)

    def _say(self, layout: Layout, /, **values: Any) -> None:
        second, within = divmod(nanoseconds(self.venue.now), BILLION)
        if second != self._second:
            self._second = second
            self._out.append(m.SECONDS.pack(second=second))
        self._out.append(layout.pack(nanoseconds=within, **values))


def _showing(order: Order) -> _Shown | None:
    if order.status != "open" or order.type != "limit" or order.price is None or not order.visible:
        return None
    return _Shown(order.price, order.visible, order.priority)
