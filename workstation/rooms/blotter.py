"""What the screens list and the engine forgets: ended orders, messages and answers.

It is a function of the journal's entries, so a rebuilt room shows what the live one did. Every list is bounded.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from msgspec import Struct, field
from msgspec.structs import replace

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Reason
from engine.matching.order import Order
from engine.reference.terms import ENDED, Side
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import RESERVED

T = TypeVar("T")

ENDED_KEPT = 100
NOTICES_KEPT = 100
ANSWERS_KEPT = 500
TAPE_KEPT = 30

APPLICATIONS_KEPT = 200
FEW = 12  # with no more contracts than this, the class is told of each one's auction and settlement price

_PUBLIC = (ev.HaltChanged, ev.StateMoved, ev.MemberSuspended, ev.TradeCancelled, ev.DepthRevealed, ev.Announced)
_PUBLIC_OF_SECURITIES = (ev.BreakerSet, ev.UptickImposed, ev.Offered)
_INTERRUPTIONS = (ev.AuctionCalled, ev.IndexBreakerTripped, ev.SiteChanged)
_PUBLIC_CLEARING = (ev.TermsSet, ev.Fixed, ev.AdjustmentAnnounced, ev.SeriesAdjusted)


class Standing(NamedTuple):
    """An order's latest state, and the rule that last decided something about it."""

    order: Order
    reason: Reason | None


class Notice(NamedTuple):
    """`side` says which half of a trade it tells of."""

    serial: int
    event: ev.AnyEvent
    side: Side | None = None
    step: int | None = None  # the scenario step that a refusal answers, counted from 1


class Application(NamedTuple):
    applied: ev.Applied
    decided: ev.Decided | None = None


class Folio(Struct):
    """The orders of one user, one member firm, or everyone."""

    orders: dict[int, Standing] = {}
    ended: list[int] = []  # the ids of the ended orders that are still listed
    paid: dict[int, int] = {}  # by order id: price times quantity, over the trades that stand
    cut: bool = False  # older ones have been dropped
    version: int = 0

    def pay(self, order: Order, trade: ev.Traded, sign: int = 1) -> None:
        """A spread order trades in its legs, and so has no average price."""
        if trade.contract == order.contract:
            self.paid[order.id] = self.paid.get(order.id, 0) + sign * trade.price * trade.quantity

    def put(self, standing: Standing) -> None:
        self.version += 1
        self.orders[standing.order.id] = standing
        if standing.order.status in ENDED:
            self.ended.append(standing.order.id)
            if len(self.ended) > ENDED_KEPT:
                self.paid.pop(self.ended[0], None)
                self.orders.pop(self.ended.pop(0), None)
                self.cut = True


class Activity(Struct):
    """One user's messages and counts, and the answers to their latest requests."""

    notices: list[Notice] = []
    answers: dict[str, JournalEntry] = {}
    refusals: dict[str, tuple[int, Reason]] = {}  # by rule: how many, and the latest
    entered: int = 0
    refused: int = 0
    refused_in_a_row: int = 0
    lost_priority: int = 0


class Blotter(Struct):
    bots: frozenset[str]
    of_user: defaultdict[str, Folio] = field(default_factory=lambda: defaultdict(Folio))
    of_member: defaultdict[str, Folio] = field(default_factory=lambda: defaultdict(Folio))
    of_everyone: Folio = field(default_factory=Folio)
    activity: defaultdict[str | None, Activity] = field(default_factory=lambda: defaultdict(Activity))  # None: trainer
    to_firm: defaultdict[str, list[Notice]] = field(default_factory=lambda: defaultdict(list))
    public: list[Notice] = []
    tape: defaultdict[str, list[ev.Traded | ev.SpreadTraded]] = field(default_factory=lambda: defaultdict(list))
    applications: list[Application] = []  # oldest first; an order can have several
    paused: dict[int, Standing] = {}  # by order id
    left_out: dict[str, list[Standing]] = {}  # by contract: the orders that were paused during its latest auction
    securities: bool = False
    contracts: int = 0
    serial: int = 0  # of the latest notice

    def folios(self) -> list[Folio]:
        return [self.of_everyone, *self.of_user.values(), *self.of_member.values()]

    def save(self, live: Mapping[int, Order]) -> "SavedBlotter":
        def emptied(folios: dict[str, Folio]) -> defaultdict[str, Folio]:
            return defaultdict(Folio, {name: replace(folio, orders={}) for name, folio in folios.items()})

        everyone = replace(self.of_everyone, orders={})
        rest = replace(self, of_user=emptied(self.of_user), of_member=emptied(self.of_member), of_everyone=everyone)
        rows = [[id if row == (live.get(id), None) else row for id, row in one.orders.items()] for one in self.folios()]
        return SavedBlotter(rest, rows)

    def follow(self, entry: JournalEntry) -> None:
        for event in entry.events:
            if isinstance(event, ev.OrderEvent):
                self._order_event(event)
            elif isinstance(event, ev.Traded):
                if event.origin != "vwap":
                    _keep(self.tape[event.contract], event, TAPE_KEPT)
                for side, order in event.parties():
                    self._fill(event, side, order)
            elif isinstance(event, ev.Refused) and entry.step is not None:
                _keep(self.activity[None].notices, self._notice(event)._replace(step=entry.step + 1))
                if event.user is not None:
                    self._rarer(event)
            elif not isinstance(event, ev.Indicated):
                self._rarer(event)
                if self._is_news(event, entry):
                    _keep(self.public, self._notice(event))
        if entry.request is not None:
            answers = self.activity[entry.command.user].answers
            answers[entry.request] = entry
            if len(answers) > ANSWERS_KEPT:
                del answers[next(iter(answers))]

    def _rarer(self, event: ev.AnyEvent) -> None:
        match event:
            case ev.Refused() if event.user not in self.bots:
                activity, rule = self.activity[event.user], event.reason.rule
                activity.refused += 1
                activity.refused_in_a_row += 1
                activity.refusals[rule] = (activity.refusals.get(rule, (0,))[0] + 1, event.reason)
                self._tell(event, event.user)
            case ev.Killed() | ev.UserLimitsSet():
                self._tell(event, event.name)
            case ev.Told(member=str(member)):
                _keep(self.to_firm[member], self._notice(event))
                self._tell(event, None)
            case ev.Told():
                self._tell(event, event.name, None)
            case ev.TradeMoved():
                self._tell(event, event.before.user, event.after.user)
            case ev.GivenUp():
                self._tell(event, event.holder.user)
                if event.member:
                    _keep(self.to_firm[event.member], self._notice(event))
            case ev.MarginCalled() | ev.MaintenanceBreached():
                _keep(self.to_firm[event.member], self._notice(event))
            case ev.SpreadTraded():
                _keep(self.tape[event.contract], event, TAPE_KEPT)
            case ev.AuctionHeld(contract=code) if self.paused or code in self.left_out:
                self.left_out[code] = [one for one in self.paused.values() if one.order.contract == code]
            case ev.DayBegan():
                self.tape.clear()
            case ev.Listed():
                self.contracts += 1
                self.securities = event.contract.security is not None
            case ev.TradePriced(trade=trade):
                self._tell(event, trade.buy.user, trade.sell.user)
            case ev.GiveUpAgreed():
                for member in (event.member, *([event.taker.member] if event.taker else ())):
                    _keep(self.to_firm[member], self._notice(event))
            case ev.Applied():
                _keep(self.applications, Application(event), APPLICATIONS_KEPT)
                self._tell(event, event.user, event.order.user, None)
            case ev.Decided():
                self._decided(event)
            case ev.TradeCancelled(trade=trade):
                if trade in self.tape[trade.contract]:
                    self.tape[trade.contract].remove(trade)
                self._restate(trade)

    def _is_news(self, event: ev.AnyEvent, entry: JournalEntry) -> bool:
        """A day brings thousands of events in a whole market, and most concern contracts that nobody has touched."""
        few = self.contracts <= FEW
        match event:
            case ev.StateChanged():
                last = self.public[-1].event if self.public else None
                if not (isinstance(last, ev.StateChanged) and last.at == event.at):
                    return True
                return self.securities and last.state != event.state  # otherwise one for all timetables
            case ev.AuctionHeld():
                return few or bool(event.working.rows)
            case ev.Settled():
                return few or event.reason.rule not in ("settled_as_before", "settled_by_theory")
            case ev.Listed():
                return bool(event.by) or (few and not isinstance(entry.command, cmd.OpenMarket))
            case ev.DayBegan():
                return not isinstance(entry.command, cmd.OpenMarket)
            case ev.LimitsSet():
                asked = isinstance(entry.command, cmd.SetLimits) and event is entry.events[0]
                return asked or (few and event.reason is not None)
            case ev.InterludeChanged():
                return not event.together
            case ev.Respecified():
                return isinstance(entry.command, cmd.SetShortSelling)
            case ev.MakerSet():
                return not event.member.startswith(RESERVED)
            case ev.LeaderboardShown():
                return event.shown
        return isinstance(event, _PUBLIC + _PUBLIC_CLEARING + _PUBLIC_OF_SECURITIES + _INTERRUPTIONS)

    def _tell(self, event: ev.Event, *users: str | None) -> None:
        notice = self._notice(event)
        for user in set(users):
            _keep(self.activity[user].notices, notice)

    def _decided(self, decision: ev.Decided) -> None:
        for n, (applied, _) in reversed(list(enumerate(self.applications))):
            if applied.order.id == decision.order.id:
                self.applications[n] = Application(applied, decision)
                self._tell(decision, applied.user, applied.order.user, None)
                return

    def _restate(self, trade: ev.Traded) -> None:
        """The orders of a cancelled trade have traded less. A new `Standing` has their rows drawn again."""
        for _, order in trade.parties():
            for folio in self._folios(order) if order.user not in self.bots else ():
                if order.id in folio.orders:
                    folio.orders[order.id] = Standing(*folio.orders[order.id])
                    folio.pay(order, trade, -1)
                    folio.version += 1

    def _order_event(self, event: ev.OrderEvent) -> None:
        order = event.order
        if order.user in self.bots:
            return
        standing = Standing(order, event.reason)
        for folio in self._folios(order):
            folio.put(standing)
        if order.status == "paused":
            self.paused[order.id] = standing
        elif self.paused:
            self.paused.pop(order.id, None)
        if event.by:
            self.activity[event.by].refused_in_a_row = 0
        if isinstance(event, ev.Entered):
            self.activity[order.user].entered += 1
        elif isinstance(event, ev.Amended) and event.reason:
            self.activity[order.user].lost_priority += 1
        self._tell(event, order.user, event.by or order.user)

    def _fill(self, trade: ev.Traded, side: Side, order: Order) -> None:
        if order.user in self.bots:
            return
        notice = self._notice(trade, side)
        for folio in self._folios(order):
            before = folio.orders.get(order.id)
            if not (before and before.order.status in ENDED):  # a spread order's second leg
                folio.pay(order, trade)
                folio.put(Standing(order, before.reason if before and order.open else None))
        _keep(self.activity[order.user].notices, notice)

    def _folios(self, order: Order) -> tuple[Folio, ...]:
        return self.of_user[order.user], self.of_member[order.member], self.of_everyone

    def _notice(self, event: ev.Event, side: Side | None = None) -> Notice:
        self.serial += 1
        return Notice(self.serial, event, side)


class SavedBlotter(Struct):
    """The folios' orders are apart from the rest. One that the venue has too is saved as its id, and shared again."""

    rest: Blotter
    rows: list[list[int | Standing]]

    def load(self, live: Mapping[int, Order]) -> Blotter:
        shared = {id: Standing(order, None) for id, order in live.items()}
        for folio, rows in zip(self.rest.folios(), self.rows, strict=True):
            standings = (shared[row] if isinstance(row, int) else row for row in rows)
            folio.orders = {standing.order.id: standing for standing in standings}
        return self.rest


def _keep(latest: list[T], item: T, most: int = NOTICES_KEPT) -> None:
    latest.append(item)
    del latest[:-most]
