"""Marking a task from the journal. The outcome earns the marks, so any right way passes, and wrong orders cost some."""

from fractions import Fraction

from msgspec import Struct

from engine.market import events as ev
from engine.market import visibility
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.scenario import Scenario, Task
from engine.training.tasks.faults import Deduction, Inspector
from engine.training.tasks.goals import Finding, Judge
from engine.training.tasks.ledger import Ledger

FULL_MARKS = 100

Goal = int | str  # an order goal's place in the task, or the key of another goal


class Mark(Struct, frozen=True):
    """`done` says that every goal is met. `score` is from 0 to 100: what was `earned`, less the deductions."""

    done: bool
    score: int
    findings: tuple[Finding, ...]
    events: dict[str, bool]  # the task's other goals by key, such as `refused`
    deductions: tuple[Deduction, ...]
    held: frozenset[Goal]  # met before the student did anything, so they earn nothing and must stay met
    asked: tuple[bool, ...]  # whether each of the others is met
    earned: int

    @property
    def exact_score(self) -> Fraction:
        """As `score`, but with what was earned not rounded down to a whole mark."""
        earned = Fraction(FULL_MARKS * sum(self.asked), len(self.asked)) if self.asked else Fraction(FULL_MARKS)
        return max(Fraction(0), earned - sum(deduction.cost for deduction in self.deductions))


class Marker:
    def __init__(self, scenario: Scenario, venue: Venue, refs: dict[str, int]) -> None:
        self.number: int | None = None  # of the task in hand; one past the last when all are done
        self.actions: list[JournalEntry] = []  # the student's own, in this task
        self.refs = refs
        self.ledger = Ledger()
        self._scenario = scenario
        self._venue = venue
        self.judge = Judge(self.ledger, venue)
        self.began_on = scenario.date
        self._states: set[str] = set()  # that the task's contract has been in
        self._held_events: frozenset[Goal] = frozenset()
        self._held_orders: frozenset[Goal] = frozenset()

    @property
    def task(self) -> Task | None:
        tasks = self._scenario.tasks
        return tasks[self.number] if self.number is not None and self.number < len(tasks) else None

    @property
    def listing(self) -> Listing:
        """The contract that the task's `state` and `equilibrium` are about."""
        return self._venue.listings[(self.task and self.task.contract) or self._scenario.first_code]

    def order(self, ref: str) -> Order | None:
        """The order that the scenario calls `ref`, as it stands."""
        return self.ledger.now.get(self.refs.get(ref, 0))

    def follow(self, entry: JournalEntry) -> None:
        if entry.task is not None:
            self._begin(entry.task)
        own = entry.step is None and entry.command.user is not None and entry.command.user == self._scenario.student
        if own and self.task:
            if not self.actions:
                self._held_orders = _met(self._findings())
            self.actions.append(entry)
        self.ledger.follow(entry, own=own)
        if self.task:
            self._states.add(self.listing.state.name)

    def mark(self) -> Mark:
        findings, events = self._findings(), self._events()
        held = self._held_events | (self._held_orders if self.actions else _met(findings))
        goals: list[tuple[Goal, bool]] = [*((n, f.met) for n, f in enumerate(findings)), *events.items()]
        asked = tuple(met for goal, met in goals if goal not in held)
        spoiled = [
            Deduction("spoiled", next(iter(findings[goal].orders), None) if isinstance(goal, int) else None)
            for goal, met in goals
            if goal in held and not met
        ]
        deductions = (*spoiled, *self._faults(findings))
        earned = FULL_MARKS * sum(asked) // len(asked) if asked else FULL_MARKS
        score = max(0, earned - sum(deduction.cost for deduction in deductions))
        return Mark(all(met for _, met in goals), score, findings, events, deductions, held, asked, earned)

    def equilibrium(self) -> int | None:
        """The indicated price during order collection, and the latest auction's after it."""
        indication = visibility.indication(self.listing)
        return indication.price if indication else self.listing.today.auction_price()

    def _begin(self, number: int) -> None:
        for finding in self._findings():
            if finding.goal.name and finding.orders:
                self.refs[finding.goal.name] = max(finding.orders, key=lambda order: (order.open > 0, order.id)).id
        self.number, self.actions, self.began_on = number, [], self._venue.day
        self.ledger.begin_task()
        self._states = {self.listing.state.name}
        self._held_events = frozenset(key for key, met in self._events().items() if met)

    def _pool(self) -> list[Order]:
        """The orders that the student entered in this task, and those that the task lets them replace."""
        free = {self.refs.get(ref) for ref in self.task.may_replace} if self.task else set()
        return [order for order in self.ledger.now.values() if self.ledger.is_new(order) or order.id in free]

    def _findings(self) -> tuple[Finding, ...]:
        return tuple(
            self.judge.named(goal, self.order(goal.ref)) if goal.ref else self.judge.among(goal, self._pool())
            for goal in (self.task.orders if self.task else ())
        )

    def _events(self) -> dict[str, bool]:
        task, found = self.task, {}
        if task is None:
            return {}
        if task.refused is not None:
            refusals = (event for entry in self.actions for event in entry.events if isinstance(event, ev.Refused))
            found["refused"] = any(task.refused in (refusal.code, refusal.reason.rule) for refusal in refusals)
        if task.listed is not None:
            found["listed"] = task.listed in self._venue.listings
        if task.applied is not None:
            found["applied"] = self.refs.get(task.applied) in {order.id for order in self._applied_for()}
        if task.state is not None:
            found["state"] = task.state in self._states
        if task.equilibrium is not None:
            price = self.equilibrium()
            found["equilibrium"] = price is not None and self.listing.contract.decimal(price) == task.equilibrium
        return found

    def _faults(self, findings: tuple[Finding, ...]) -> list[Deduction]:
        if self.task is None or not self.actions:
            return []
        inspector = Inspector(self.ledger, self.judge, self.task, findings)
        pool = {order.id for order in self._pool()}
        faults = [(inspector.fault(order, in_pool=id in pool), order) for id, order in self.ledger.now.items()]
        needless = (order for order in self._applied_for() if order.id != self.refs.get(self.task.applied or ""))
        faults += [("applied", order) for order in needless]
        return [Deduction(fault, order) for fault, order in faults if fault]

    def _applied_for(self) -> list[Order]:
        return [event.order for entry in self.actions for event in entry.events if isinstance(event, ev.Applied)]


def _met(findings: tuple[Finding, ...]) -> frozenset[Goal]:
    return frozenset(n for n, finding in enumerate(findings) if finding.met)
