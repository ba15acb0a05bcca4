"""Marking a task from the journal. Only the outcome counts, so any right way passes.

The marker follows every entry. It keeps each order as it stood when the task began and as it stands now, and notes
which ones the student entered or changed in between.
"""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.market import events as ev
from engine.market import visibility
from engine.market.commands import Enter
from engine.market.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.simulation.entry import Entry
from engine.simulation.scenario import OrderGoal, Scenario, Task

FULL_MARKS = 100
Fault = Literal["stray", "withdrawn", "disturbed", "spoiled"]
COSTS: dict[Fault, int] = {
    "stray": 50,  # an order that nobody asked for is live, or has traded
    "withdrawn": 20,  # such an order was entered, and ended before it could do harm
    "disturbed": 50,  # an order that the task does not concern was changed
    "spoiled": 50,  # something that had to stay as it was did not
}
_FILTERS = ("contract", "side", "type", "validity", "until", "account", "position", "reference", "status")


class Finding(Struct, frozen=True):
    """One goal, with the orders that were held against it."""

    goal: OrderGoal
    met: bool
    orders: tuple[Order, ...]
    traded: int
    priority_kept: bool


class Deduction(Struct, frozen=True):
    fault: Fault
    order: Order | None


class Mark(Struct, frozen=True):
    """`done` says that every goal is met. `score` is from 0 to 100, after the deductions."""

    done: bool
    score: int
    findings: tuple[Finding, ...]
    events: dict[str, bool]  # the task's other goals by key: `refused`, `state` and `equilibrium`
    deductions: tuple[Deduction, ...]


class Marker:
    def __init__(self, scenario: Scenario, venue: Venue, refs: dict[str, int]) -> None:
        self.number: int | None = None  # of the task in hand; one past the last when all are done
        self.actions: list[Entry] = []  # the student's own, in this task
        self.refs = refs
        self._scenario = scenario
        self._venue = venue
        self._now: dict[int, Order] = {}
        self._before: dict[int, Order] = {}
        self._fills: dict[int, list[tuple[int, int]]] = {}  # price and quantity
        self._held: frozenset[int] | None = None  # the goals that were met before the student did anything

    @property
    def task(self) -> Task | None:
        tasks = self._scenario.tasks
        return tasks[self.number] if self.number is not None and self.number < len(tasks) else None

    def follow(self, entry: Entry) -> None:
        if entry.task is not None:
            self._begin(entry.task)
        own = entry.step is None and entry.command.user is not None and entry.command.user == self._scenario.student
        if own and self.task:
            if self._held is None:
                self._held = frozenset(n for n, finding in enumerate(self._findings()) if finding.met)
            self.actions.append(entry)
        for event in entry.events:
            if isinstance(event, ev.Traded):
                for order in (event.buy, event.sell):
                    if order.id in self._now:
                        self._now[order.id] = order
                        self._fills.setdefault(order.id, []).append((event.price, event.quantity))
            elif isinstance(event, ev.OrderEvent) and (own or entry.step is not None or event.order.id in self._now):
                self._now[event.order.id] = event.order
                if entry.step is not None:
                    self._before[event.order.id] = event.order

    def mark(self) -> Mark:
        findings, events = self._findings(), self._events()
        held = frozenset(n for n, f in enumerate(findings) if f.met) if self._held is None else self._held
        asked = [finding.met for n, finding in enumerate(findings) if n not in held] + list(events.values())
        deductions = (
            *(Deduction("spoiled", next(iter(findings[n].orders), None)) for n in sorted(held) if not findings[n].met),
            *self._faults(findings),
        )
        done = all(finding.met for finding in findings) and all(events.values())
        earned = FULL_MARKS * sum(asked) // len(asked) if asked else FULL_MARKS
        score = max(0, earned - sum(COSTS[deduction.fault] for deduction in deductions))
        return Mark(done, score, findings, events, deductions)

    def _begin(self, number: int) -> None:
        for finding in self._findings():
            if finding.goal.name and finding.orders:
                self.refs[finding.goal.name] = finding.orders[-1].id
        self.number, self.actions, self._held = number, [], None
        self._before, self._fills = dict(self._now), {}

    def _pool(self) -> list[Order]:
        """The orders that the student entered in this task, and those that the task lets them replace."""
        free = {self.refs.get(ref) for ref in self.task.may_replace} if self.task else set()
        return [order for id, order in self._now.items() if id not in self._before or id in free]

    def _findings(self) -> tuple[Finding, ...]:
        return tuple(map(self._find, self.task.orders)) if self.task else ()

    def _find(self, goal: OrderGoal) -> Finding:
        if goal.ref is None:
            chosen = considered = [order for order in self._pool() if self._fits(goal, order)]
        else:
            considered = [self._now[self.refs[goal.ref]]] if goal.ref in self.refs else []
            chosen = [order for order in considered if self._fits(goal, order)]
        if goal.ref is None and goal.open and goal.traded is None:
            chosen = considered = [order for order in chosen if order.status not in ENDED]
        fills = [(order, *fill) for order in considered for fill in self._fills.get(order.id, ())]
        traded = sum(quantity for _, _, quantity in fills)
        kept = all(o.id in self._before and o.priority == self._before[o.id].priority for o in considered)
        met = (
            bool(chosen)
            and goal.open in (None, sum(order.open for order in chosen))
            and goal.traded in (None, traded)
            and goal.quantity in (None, sum(map(self._quantity, chosen)))
            and goal.priority in (None, "kept" if kept else "lost")
            and all(self._within(order, price, goal.worst_price) for order, price, _ in fills)
        )
        return Finding(goal, met, tuple(considered), traded, kept)

    def _fits(self, goal: OrderGoal, order: Order) -> bool:
        if goal.status is None and goal.open and order.status not in ("open", *ENDED):
            return False  # a paused or inactive order is not in the market
        if goal.price is not None and (order.price is None or self._decimal(order, order.price) != goal.price):
            return False
        sent = self._as_sent(order)
        return all(
            getattr(goal, key) in (None, sent.type if key == "type" else getattr(order, key)) for key in _FILTERS
        )

    def _as_sent(self, order: Order) -> Order | Enter:
        """The command that entered it, since a market-to-limit order has become a limit order."""
        for entry in self.actions:
            entered = (event.order.id for event in entry.events if isinstance(event, ev.Entered))
            if isinstance(entry.command, Enter) and order.id in entered:
                return entry.command
        return order

    def _quantity(self, order: Order) -> int:
        sent = self._as_sent(order)
        return sent.quantity if order.status in ENDED and isinstance(sent, Enter) else order.open + order.filled

    def _within(self, order: Order, price: int, worst: Decimal | None) -> bool:
        paid = self._decimal(order, price)
        return worst is None or (paid <= worst if order.side == "buy" else paid >= worst)

    def _decimal(self, order: Order, price: int) -> Decimal:
        return self._venue.listings[order.contract].contract.decimal(price)

    def _events(self) -> dict[str, bool]:
        task, found = self.task, {}
        if task is None:
            return {}
        listing = self._venue.listings[task.contract or self._scenario.contracts[0].code]
        if task.refused is not None:
            refusals = (event for entry in self.actions for event in entry.events if isinstance(event, ev.Refused))
            found["refused"] = any(task.refused in (refusal.code, refusal.reason.rule) for refusal in refusals)
        if task.state is not None:
            found["state"] = listing.state.name == task.state
        if task.equilibrium is not None:
            indication = visibility.indication(listing)
            price = indication.price if indication else listing.today.opening_price
            found["equilibrium"] = price is not None and listing.contract.decimal(price) == task.equilibrium
        return found

    def _faults(self, findings: tuple[Finding, ...]) -> list[Deduction]:
        claimed = {order.id for finding in findings for order in finding.orders}
        pool = {order.id for order in self._pool()}
        changed = {
            event.order.id
            for entry in self.actions
            for event in entry.events
            if isinstance(event, ev.OrderEvent) and event.by and event.order != self._before.get(event.order.id)
        }
        faults = []
        for id, order in self._now.items():
            if id in claimed:
                continue
            if id in pool and (order.status not in (*ENDED, "inactive") or id in self._fills):
                faults.append(Deduction("stray", order))
            elif id not in self._before:
                faults.append(Deduction("withdrawn", order))
            elif id in changed and id not in pool:
                faults.append(Deduction("disturbed", order))
        return faults
