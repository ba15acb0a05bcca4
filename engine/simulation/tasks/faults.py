"""What costs marks beside the goals: wrong and stray orders. An order is charged for once."""

from typing import Literal

from msgspec import Struct

from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.simulation.scenario import OrderGoal, Task
from engine.simulation.tasks.goals import Finding, Judge, counts_only_trades, is_bolder
from engine.simulation.tasks.ledger import Ledger

Fault = Literal["stray", "disturbed", "spoiled", "withdrawn", "corrected", "left"]
COSTS: dict[Fault, int] = {
    "stray": 50,  # an order that the task does not call for is live, or has traded
    "disturbed": 50,  # an order that the task does not concern was changed
    "spoiled": 50,  # something that had to stay as it was did not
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

    def fault(self, order: Order, *, in_pool: bool) -> Fault | None:
        claims = [finding for finding in self._findings if order in finding.orders]
        if claims:
            return self._of_claimed(order, claims)
        if not in_pool:
            before = self._ledger.before[order.id]
            changed = any(version != before for version in self._ledger.versions.get(order.id, ()))
            return "disturbed" if changed and order != before else None
        if self._task.equilibrium is not None and not self._task.orders:
            return None  # any orders may be the means
        if order.id in self._ledger.fills or order.status not in (*ENDED, "inactive"):
            return "stray"
        if order.status == "inactive":
            return "left"
        return "withdrawn" if order.id in self._ledger.sent and not self._was_right(order) else None

    def _of_claimed(self, order: Order, claims: list[Finding]) -> Fault | None:
        goals = [claim.goal for claim in claims]
        if order.status == "inactive" and all(goal.ref is None and goal.status is None for goal in goals):
            return "left"
        rest_is_prescribed = any(goal.open is not None for goal in self._task.orders)
        if order.open and rest_is_prescribed and all(map(counts_only_trades, goals)):
            return "stray"
        return "corrected" if any(claim.met and self._overreached(claim.goal, order) for claim in claims) else None

    def _was_right(self, order: Order) -> bool:
        """Whether an order that ended unused would have served a goal, so that entering it again is no mistake."""
        return any(
            goal.ref is None
            and self._judge.has_terms(goal, order)
            and not self._overreached(goal, order)
            and self._ledger.sizes[order.id] <= (goal.quantity or self._ledger.sizes[order.id])
            for goal in self._task.orders
        )

    def _overreached(self, goal: OrderGoal, order: Order) -> bool:
        """Whether the student let it stand in the market larger or bolder than both the goal and its old self."""
        ledger, price = self._ledger, self._judge.price
        stood = [version for version in ledger.versions.get(order.id, ()) if version.status == "open"]
        if goal.status == "inactive":
            return bool(stood) and ledger.is_new(order)
        old = ledger.before.get(order.id)
        wanted = goal.quantity or (goal.open and goal.open + (goal.traded or 0))
        too_large = wanted and any(version.open > max(wanted, old.open if old else 0) for version in stood)
        allowed = [bound for bound in (goal.price, old and price(old)) if bound] if goal.price else []
        prices = filter(None, map(price, stood)) if allowed else ()
        return bool(too_large) or any(all(is_bolder(order, at, bound) for bound in allowed) for at in prices)
