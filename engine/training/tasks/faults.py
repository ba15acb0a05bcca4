"""What costs marks beside the goals: wrong and stray orders. An order is charged for once."""

from typing import Literal

from msgspec import Struct

from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.simulation.scenario import OrderGoal, Task
from engine.training.tasks.goals import Finding, Judge, counts_only_trades, is_bolder
from engine.training.tasks.ledger import Ledger

Fault = Literal["stray", "excess", "disturbed", "spoiled", "withdrawn", "corrected", "left", "applied"]
COSTS: dict[Fault, int] = {
    "stray": 50,  # an order that the task does not call for is live, or has traded
    "excess": 50,  # orders on the right terms are in the market for more than the task asks
    "disturbed": 50,  # an order that the task does not concern was changed
    "spoiled": 50,  # something that had to stay as it was did not
    "applied": 50,  # the student applied to cancel trades that were no error
    "withdrawn": 20,  # a wrong order reached the market, and ended before it could do harm
    "corrected": 20,  # an order is right now, but could have traded beyond what the task allows
    "left": 20,  # an inactive order that the task does not call for was left behind
}


class Deduction(Struct, frozen=True):
    fault: Fault
    order: Order | None

    @property
    def cost(self) -> int:
        return COSTS[self.fault]


class Inspector:
    def __init__(self, ledger: Ledger, judge: Judge, task: Task, findings: tuple[Finding, ...]) -> None:
        self._ledger = ledger
        self._judge = judge
        self._task = task
        self._findings = findings
        self._claims: dict[int, list[Finding]] = {}
        for finding in findings:
            for order in finding.orders:
                self._claims.setdefault(order.id, []).append(finding)
        self._pooled = [goal for goal in task.orders if goal.ref is None]
        self._never_doubled = [goal for goal in self._pooled if not self._doubled(goal)]

    def fault(self, order: Order, *, in_pool: bool) -> Fault | None:
        ledger = self._ledger
        if claims := self._claims.get(order.id):
            return self._of_claimed(order, claims)
        if not in_pool:
            before = ledger.before[order.id]
            changed = any(version != before for version in ledger.versions.get(order.id, ()))
            return "disturbed" if changed and order != before else None
        if self._task.equilibrium is not None and not self._task.orders:
            return None  # any orders may be the means
        if order.id not in ledger.versions and not any(finding.met for finding in self._findings):
            return None  # nothing has taken its place yet
        if order.id in ledger.fills or order.status not in (*ENDED, "inactive"):
            return "stray"
        if order.status == "inactive":
            return "left"
        return "withdrawn" if order.id in ledger.sent and self._was_wrong(order) else None

    def _of_claimed(self, order: Order, claims: list[Finding]) -> Fault | None:
        goals = [claim.goal for claim in claims]
        if order.status == "inactive" and all(goal.ref is None and goal.status is None for goal in goals):
            return "left"
        rest_is_prescribed = any(goal.open is not None for goal in self._task.orders)
        if order.open and rest_is_prescribed and all(map(counts_only_trades, goals)):
            return "stray"
        if any(_ends_in_excess(claim, order) for claim in claims):
            return "excess"
        return "corrected" if any(claim.met and self._overreached(claim.goal, order) for claim in claims) else None

    def _was_wrong(self, order: Order) -> bool:
        """Whether an order that ended unused was a mistake. Cancelling a right order and entering it again is none."""
        if not self._ledger.is_new(order):
            return any(self._overreached(goal, order) for goal in self._pooled)
        size = self._ledger.sizes[order.id]
        return not any(
            self._judge.has_terms(goal, order)
            and size <= (goal.quantity or size)
            and not self._overreached(goal, order)
            for goal in self._never_doubled
        )

    def _doubled(self, goal: OrderGoal) -> bool:
        """Whether orders on the goal's terms ever stood in the market for more than it asks, taken together."""
        standing: dict[int, int] = {}
        total, wanted = 0, _wanted(goal)
        for order in self._ledger.history:
            counts = order.status in ("open", "untriggered") and self._judge.has_terms(goal, order)
            total -= standing.get(order.id, 0)
            standing[order.id] = order.open if counts else 0
            total += standing[order.id]
            if wanted and total > wanted:
                return True
        return False

    def _overreached(self, goal: OrderGoal, order: Order) -> bool:
        """Whether the student let it stand in the market larger or bolder than both the goal and its old self."""
        ledger, price = self._ledger, self._judge.price
        stood = [version for version in ledger.versions.get(order.id, ()) if version.status == "open"]
        if goal.status == "inactive":
            return bool(stood) and ledger.is_new(order)
        old, wanted = ledger.before.get(order.id), _wanted(goal)
        too_large = wanted and any(version.open > max(wanted, old.open if old else 0) for version in stood)
        allowed = [bound for bound in (goal.price, old and price(old)) if bound] if goal.price else []
        prices = filter(None, map(price, stood)) if allowed else ()
        return bool(too_large) or any(all(is_bolder(order, at, bound) for bound in allowed) for at in prices)


def _ends_in_excess(finding: Finding, order: Order) -> bool:
    """Whether this order takes a goal's orders past what it asks for. Only the last of them is charged."""
    live = [each for each in finding.orders if each.status == "open"]
    wanted = _wanted(finding.goal) if finding.goal.ref is None else None
    return bool(wanted and order in live[-1:] and sum(each.open for each in live) > wanted)


def _wanted(goal: OrderGoal) -> int | None:
    """The most that the goal ever needs in the market, if it says."""
    return goal.quantity or (goal.open and goal.open + (goal.traded or 0))
