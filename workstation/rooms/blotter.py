"""What the screens list and the engine forgets: ended orders, fills, messages and answers.

It is a function of the journal's entries, so a rebuilt room shows what the live one did. Every list is bounded.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import Any, NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Reason
from engine.matching.order import Order
from engine.reference.terms import ENDED, Side
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import RESERVED

ENDED_KEPT = 100
FILLS_KEPT = 200
NOTICES_KEPT = 100
ANSWERS_KEPT = 500
TAPE_KEPT = 30

APPLICATIONS_KEPT = 200
FEW = 12  # with no more contracts than this, the class is told of each one's auction and settlement price

_PUBLIC = (ev.HaltChanged, ev.StateMoved, ev.MemberSuspended, ev.TradeCancelled, ev.DepthRevealed, ev.Announced)
_PUBLIC_OF_SECURITIES = (ev.InterludeChanged, ev.BreakerSet, ev.Offered)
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
    cancelled: bool = False


class Application(NamedTuple):
    applied: ev.Applied
    decided: ev.Decided | None = None


class Notices(deque[Notice]):
    def __init__(self, notices: Iterable[Notice] = (), maxlen: int = NOTICES_KEPT) -> None:
        super().__init__(notices, maxlen)


class Tape(deque[ev.Traded | ev.SpreadTraded]):
    def __init__(self, trades: Iterable[ev.Traded | ev.SpreadTraded] = (), maxlen: int = TAPE_KEPT) -> None:
        super().__init__(trades, maxlen)


class Folio:
    """The orders and fills of one user, one member firm, or everyone."""

    def __init__(self) -> None:
        self.orders: dict[int, Standing] = {}
        self.fills: deque[Notice] = deque(maxlen=FILLS_KEPT)
        self.version = 0
        self._ended: deque[int] = deque()

    def put(self, standing: Standing) -> None:
        self.version += 1
        self.orders[standing.order.id] = standing
        if standing.order.status in ENDED:
            self._ended.append(standing.order.id)
            if len(self._ended) > ENDED_KEPT:
                self.orders.pop(self._ended.popleft(), None)


class Activity:
    """One user's messages and counts, and the answers to their latest requests."""

    def __init__(self) -> None:
        self.notices: deque[Notice] = deque(maxlen=NOTICES_KEPT)
        self.answers: dict[str, JournalEntry] = {}
        self.entered = self.refused = self.traded = self.fills = self.lost_priority = 0
        self.refusals: dict[str, tuple[int, Reason]] = {}  # by rule: how many, and the latest


class Blotter:
    def __init__(self, bots: frozenset[str]) -> None:
        self.of_user: defaultdict[str, Folio] = defaultdict(Folio)
        self.of_member: defaultdict[str, Folio] = defaultdict(Folio)
        self.of_everyone = Folio()
        self.activity: defaultdict[str | None, Activity] = defaultdict(Activity)  # None is the exchange
        self.to_firm: defaultdict[str, Notices] = defaultdict(Notices)
        self.public: deque[Notice] = deque(maxlen=NOTICES_KEPT)
        self.tape: defaultdict[str, Tape] = defaultdict(Tape)
        self.applications: dict[int, Application] = {}  # by order id
        self._bots = bots
        self._securities = False
        self._serial = self._contracts = 0

    def follow(self, entry: JournalEntry) -> None:
        for event in entry.events:
            if isinstance(event, ev.OrderEvent):
                self._order_event(event)
            elif isinstance(event, ev.Traded):
                if event.origin != "vwap":
                    self.tape[event.contract].append(event)
                for side, order in event.parties():
                    self._fill(event, side, order)
            elif not isinstance(event, ev.Indicated):
                self._rarer(event)
                if self._is_news(event, entry):
                    self.public.append(self._notice(event))
        if entry.request is not None:
            answers = self.activity[entry.command.user].answers
            answers[entry.request] = entry
            if len(answers) > ANSWERS_KEPT:
                del answers[next(iter(answers))]

    def _rarer(self, event: ev.AnyEvent) -> None:
        match event:
            case ev.Refused() if event.user not in self._bots:
                activity, rule = self.activity[event.user], event.reason.rule
                activity.refused += 1
                activity.refusals[rule] = (activity.refusals.get(rule, (0,))[0] + 1, event.reason)
                self._tell(event, event.user)
            case ev.Killed() | ev.UserLimitsSet():
                self._tell(event, event.name)
            case ev.TradeMoved():
                self._tell(event, event.before.user, event.after.user)
            case ev.GivenUp():
                self._tell(event, event.holder.user)
                if event.member:
                    self.to_firm[event.member].append(self._notice(event))
            case ev.MarginCalled():
                self.to_firm[event.member].append(self._notice(event))
            case ev.SpreadTraded():
                self.tape[event.contract].append(event)
            case ev.DayBegan():
                self.tape.clear()
            case ev.Listed():
                self._contracts += 1
                self._securities = event.contract.security is not None
            case ev.TradePriced(trade=trade):
                self._restate(trade, event=trade)
                self._tell(event, trade.buy.user, trade.sell.user)
            case ev.GiveUpAgreed():
                for member in (event.member, *([event.taker.member] if event.taker else ())):
                    self.to_firm[member].append(self._notice(event))
            case ev.Applied():
                self._application(Application(event))
            case ev.Decided(order=order) if order.id in self.applications:
                self._application(self.applications[order.id]._replace(decided=event))
            case ev.TradeCancelled(trade=trade):
                self._take_back(trade)

    def _is_news(self, event: ev.AnyEvent, entry: JournalEntry) -> bool:
        """A day brings thousands of events in a whole market, and most concern contracts that nobody has touched."""
        few = self._contracts <= FEW
        match event:
            case ev.StateChanged():
                last = self.public[-1].event if self.public else None
                if not (isinstance(last, ev.StateChanged) and last.at == event.at):
                    return True
                return self._securities and last.state != event.state  # otherwise one for all timetables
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
            case ev.Respecified():
                return isinstance(entry.command, cmd.SetShortSelling)
            case ev.MakerSet():
                return not event.member.startswith(RESERVED)
            case ev.LeaderboardShown():
                return event.shown
        return isinstance(event, _PUBLIC + _PUBLIC_CLEARING + _PUBLIC_OF_SECURITIES)

    def _tell(self, event: ev.Event, *users: str | None) -> None:
        notice = self._notice(event)
        for user in set(users):
            self.activity[user].notices.append(notice)

    def _application(self, application: Application) -> None:
        applied = application.applied
        self.applications[applied.order.id] = application
        if len(self.applications) > APPLICATIONS_KEPT:
            del self.applications[next(iter(self.applications))]
        self._tell(application.decided or applied, applied.user, applied.order.user, None)

    def _take_back(self, trade: ev.Traded) -> None:
        if trade in self.tape[trade.contract]:
            self.tape[trade.contract].remove(trade)
        self._restate(trade, cancelled=True)

    def _restate(self, trade: ev.Traded, **changes: Any) -> None:
        for _, order in trade.parties():
            for folio in self._folios(order) if order.user not in self._bots else ():
                folio.version += 1
                for n, fill in enumerate(list(folio.fills)):
                    if isinstance(fill.event, ev.Traded) and fill.event.number == trade.number:
                        folio.fills[n] = fill._replace(**changes)

    def _order_event(self, event: ev.OrderEvent) -> None:
        order = event.order
        if order.user in self._bots:
            return
        standing = Standing(order, event.reason)
        for folio in self._folios(order):
            folio.put(standing)
        if isinstance(event, ev.Entered):
            self.activity[order.user].entered += 1
        elif isinstance(event, ev.Amended) and event.reason:
            self.activity[order.user].lost_priority += 1
        self._tell(event, order.user, event.by or order.user)

    def _fill(self, trade: ev.Traded, side: Side, order: Order) -> None:
        if order.user in self._bots:
            return
        notice = self._notice(trade, side)
        for folio in self._folios(order):
            before = folio.orders.get(order.id)
            if not (before and before.order.status in ENDED):  # a spread order's second leg
                folio.put(Standing(order, before.reason if before and order.open else None))
            folio.version += 1
            folio.fills.append(notice)
        self.activity[order.user].fills += 1
        self.activity[order.user].traded += trade.quantity
        self.activity[order.user].notices.append(notice)

    def _folios(self, order: Order) -> tuple[Folio, ...]:
        return self.of_user[order.user], self.of_member[order.member], self.of_everyone

    def _notice(self, event: ev.Event, side: Side | None = None) -> Notice:
        self._serial += 1
        return Notice(self._serial, event, side)  # type: ignore[arg-type]
