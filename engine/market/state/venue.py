"""All that the exchange knows. It changes in one way only: by recording an event.

The rules read a venue and emit events; a rebuild records stored ones. Both go through `record`, which decides nothing.
"""

from collections import Counter, defaultdict, deque
from datetime import date
from decimal import Decimal

from engine.clearing.accounts import Account, Depository
from engine.clearing.making import Presence
from engine.clearing.margin import Terms
from engine.market import events as ev
from engine.market.commands import Limits, User
from engine.market.post_trade.fills import Key
from engine.market.post_trade.house import House
from engine.market.records import TimetableRow, record_rarer
from engine.market.state.listing import Listing
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition, State
from engine.reference.making import Obligation
from engine.reference.prices import to_decimal
from engine.reference.series import Family
from engine.reference.terms import Side

_ONE = Decimal(1)


class Venue:
    # Python looks attributes up more slowly in an object that has this many, unless they are slots.
    # fmt: off
    __slots__ = (
        "_house", "_unbooked", "_waiting", "_withdrawn", "accounts", "adjustments", "agenda", "agreements",
        "applications", "breaker_percent", "busy", "calls", "closes", "day", "depth_revealed", "edition", "emitted",
        "families", "fixings", "give_ups", "guarded", "halt", "killed", "kin", "leaderboard", "limits", "listings",
        "makers", "now", "obligations", "orders", "orders_of", "position_limits", "presences", "priced_at",
        "quotes_requested", "reports", "scheduled", "seed", "sequence", "serials", "series", "slots", "spots",
        "spread_orders", "spreads", "stages", "states", "stops", "stops_met", "stops_on", "suspended", "terms",
        "timed", "trade_count", "users",
    )
    # fmt: on

    def __init__(self, edition: Edition, seed: int) -> None:
        self.edition = edition
        self.seed = seed
        self.states = {state.name: state for state in edition.states}
        self.now = 0  # the time of the latest event
        self.day = date.min
        self.agenda: deque[ev.Appointment] = deque()  # today's state changes that are still to come
        self.stages: dict[str, tuple[TimetableRow, ...]] = {}  # today's published timetables
        self.scheduled: dict[str, State] = {}  # where each timetable stands
        self.slots: dict[str, int] = {}  # the same, as its row
        self.halt: State | None = None  # of the whole market

        self.listings: dict[str, Listing] = {}
        self.busy: dict[str, Listing] = {}  # those that have had an order today, which are few among thousands
        self.series: dict[str, list[Listing]] = {}
        self.spreads: dict[str, Listing] = {}
        self.kin: dict[str, list[Listing]] = {}  # the books that deliver each security
        self.breaker_percent: Decimal | None = None  # today's, if the exchange has changed it
        self.families: tuple[Family, ...] = ()
        self.spots: dict[str, int] = {}  # by underlying, as far as they have been given
        self.closes: dict[str, int] = {}  # the same, as they stood when the day began
        self.priced_at: dict[str, int] = {}
        self.quotes_requested: dict[str, None] = {}  # today's contracts, the latest last

        self.users: dict[str, User] = {}
        self.accounts: dict[tuple[str, str], Account] = {}  # by member and number; the rest are plain client accounts
        self.suspended: set[str] = set()

        self.orders: dict[int, Order] = {}  # those that have not ended, oldest first
        self.orders_of: defaultdict[str, dict[int, Order]] = defaultdict(dict)
        self.stops: dict[int, Order] = {}
        self.stops_on: dict[str, dict[int, Order]] = {}  # by the contract that they watch
        self.stops_met: dict[int, None] = {}  # in the order in which they were met
        self.spread_orders: set[int] = set()
        self.reports: dict[int, Order] = {}  # one-sided trade reports that wait for the other side
        self.applications: dict[int, ev.Applied] = {}  # undecided, by order id
        self.sequence = 0  # the latest id, number or priority given to an order
        self.trade_count = 0
        self.serials: dict[int, int] = {}  # today's latest trade in each partition
        self.depth_revealed = False
        self.emitted: list[ev.AnyEvent] = []

        self.terms = Terms()
        self.calls: dict[Depository, Decimal] = {}  # what is still to be paid of each margin call
        self.limits: dict[str, Limits] = {}
        self.killed: set[str] = set()
        self.position_limits: dict[str, tuple[int | None, int | None]] = {}  # an investor's and the market's
        self.guarded = False  # some of these are set, so orders must meet them
        self.give_ups: dict[Key, str] = {}  # with the member that each is offered to
        self.agreements: dict[str, ev.Holder] = {}  # who takes up all of a member's trades
        self.fixings: dict[str, int] = {}  # today's, by underlying
        self.adjustments: dict[str, Decimal] = {}  # tomorrow's
        self.makers: dict[tuple[str, str], date] = {}  # since when each member has made each series
        self.obligations: dict[str, Obligation] = {}  # the trainer's
        self.presences: dict[tuple[str, str, bool], Presence] = {}  # today's, by member, contract and evening
        self.timed: dict[tuple[str, str], Presence] = {}  # those whose clock is running
        self.leaderboard = False
        self._house = House()
        self._waiting: Counter[tuple[str, str, str, Side]] | None = (
            None  # kept from the first time that it is asked for
        )
        self._withdrawn: list[Order] = []
        self._unbooked: list[ev.Traded] = []

    def emit(self, event: ev.AnyEvent) -> None:
        self.emitted.append(event)
        self.record(event)

    def emit_entry(self, event: ev.Entered, listing: Listing) -> None:
        """`emit` for the commonest event. A plain order takes a shorter way, to the same end as `record`'s."""
        self.emitted.append(event)
        self.now, order = event.at, event.order
        price, book, id = order.price, listing.book, order.id
        if (
            price is None
            or order.status != "open"
            or order.type != "limit"
            or self.timed
            or self._waiting is not None
            or listing.contract.legs
        ):
            return self._store(order, None)
        book.version += 1
        (book.bids if order.side == "buy" else book.asks).add(order, price)
        self.sequence, self.busy[order.contract] = id, listing
        self.orders[id] = listing.orders[id] = self.orders_of[order.user][id] = order
        return None

    def emit_cancel(self, event: ev.Cancelled, old: Order) -> None:
        """Likewise."""
        price, listing, id = old.price, self.listings[old.contract], old.id
        plain = old.status == "open" and old.type == "limit" and event.reason is None
        if price is None or not plain or self.timed or self._waiting is not None or self.spread_orders:
            return self.emit(event)
        self.emitted.append(event)
        self._withdrawn.append(old)
        self.now, book = event.at, listing.book
        book.version += 1
        (book.bids if old.side == "buy" else book.asks).remove(old, price)
        del self.orders[id], listing.orders[id], self.orders_of[old.user][id]
        return None

    def record(self, event: ev.AnyEvent) -> None:
        self.now = event.at
        if type(event) is ev.Traded:
            self._store(event.buy, self.orders.get(event.buy.id))
            self._store(event.sell, self.orders.get(event.sell.id))
            self.trade_count = event.number
            listing = self.listings[event.contract]
            if event.serial:
                self.serials[listing.contract.partition] = event.serial
            if event.origin == "vwap":
                listing.today.unpriced.append(event)
                return
            self._unbooked.append(event)
            session = listing.evening or listing.today
            if event.origin == "book":
                session.count(event)
            else:
                session.volume += event.quantity
        elif isinstance(event, ev.OrderEvent):
            if isinstance(event, ev.Cancelled | ev.Inactivated):
                self._note_withdrawal(event, self.orders[event.order.id])
            self._store(event.order, self.orders.get(event.order.id))
        else:
            record_rarer(self, event)

    def _note_withdrawal(self, event: ev.OrderEvent, order: Order) -> None:
        """One that a rule or the exchange decided has a reason, and costs the member nothing."""
        if event.by and event.reason is None and order.status not in ("inactive", "unmatched"):
            self._withdrawn.append(order)

    def _store(self, order: Order, old: Order | None) -> None:
        id, listing = order.id, self.listings[order.contract]
        listing.book.replace(old, order)
        if self.timed and (presence := self.timed.get((order.member, order.contract))):
            presence.follow(order, self.now)
        if self._waiting is not None:
            self._waiting[_line_of(order)] += _in_market(order) - _in_market(old)
        if old is None:
            self.busy[order.contract] = listing
            if listing.contract.legs:
                self.spread_orders.add(id)
        elif old.status != "open" or old.user != order.user:
            self._forget(old, order)
        if order.priority > self.sequence:
            self.sequence = order.priority
        if order.open:
            self.orders[id] = listing.orders[id] = self.orders_of[order.user][id] = order
            if order.status != "open":
                self._note_waiting(order)
        elif old is not None:
            del self.orders[id], listing.orders[id]
            self.orders_of[order.user].pop(id, None)
            if self.spread_orders:
                self.spread_orders.discard(id)

    def _note_waiting(self, order: Order) -> None:
        if order.status == "untriggered" and order.trigger is not None:
            self.stops[order.id] = self.stops_on.setdefault(order.trigger.contract, {})[order.id] = order
        elif order.status == "unmatched":
            self.reports[order.id] = order

    def _forget(self, old: Order, new: Order) -> None:
        if old.user != new.user:
            del self.orders_of[old.user][old.id]
        if old.status == new.status:
            return
        if old.status == "untriggered" and old.trigger is not None:
            del self.stops[old.id], self.stops_on[old.trigger.contract][old.id]
            self.stops_met.pop(old.id, None)
        elif old.status == "unmatched":
            del self.reports[old.id]

    def house(self) -> House:
        """Trades and cancellations are booked when someone asks, which keeps the work out of matching."""
        for trade in self._unbooked:
            self._house.add(self, trade)
        for order in self._withdrawn:
            self._house.withdraw(self, order)
        self._unbooked.clear()
        self._withdrawn.clear()
        return self._house

    def waiting_beside(self, order: Order) -> int:
        """What the account's other orders on that side of the contract could add."""
        if self._waiting is None:
            self._waiting = Counter()
            for one in self.orders.values():
                self._waiting[_line_of(one)] += _in_market(one)
        return self._waiting[_line_of(order)] - _in_market(self.orders.get(order.id))

    def rate(self, contract: Contract) -> Decimal:
        """Lira to the contract's currency."""
        if contract.currency == "TRY":
            return _ONE
        dollar = self.series.get("F_USDTRY")
        rate = self.fixings.get("USDTRY") or self.spots.get("USDTRY") or (dollar and self.spot(dollar[0].contract))
        return to_decimal(rate, 0) if rate else self.edition.dollar_rate

    def account(self, member: str, number: str) -> Account:
        return self.accounts.get((member, number)) or Account(member, number)

    def spot(self, contract: Contract) -> int:
        return self.spots.get(contract.underlying, contract.underlying_price)

    def closing_price(self, contract: Contract) -> int:
        """The underlying's, on the day before."""
        return self.closes.get(contract.underlying, contract.underlying_price)

    def follows(self, listing: Listing, state: State) -> bool:
        """Whether a state of its timetable is for this contract today.

        Spreads have no evening session. Nor has a contract on its expiry date, as evening trades clear the next day.
        """
        contract = listing.contract
        return not listing.expired and not (state.evening and (contract.legs or contract.expiry <= self.day))


def _line_of(order: Order) -> tuple[str, str, str, Side]:
    return order.member, order.account, order.contract, order.side


def _in_market(order: Order | None) -> int:
    return order.open if order and order.status != "inactive" else 0
