"""What the coach makes of a task: done, still open, or out of reach, and what to point out to the student.

The marker decides whether the goals are met. The coach also wants the market left as the later tasks expect it.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from msgspec.structs import replace

from engine.market import events as ev
from engine.market import visibility
from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.simulation.scenario import OrderGoal, Task
from engine.training.simulation import MarkedSimulation
from engine.training.tasks.goals import Finding
from engine.training.tasks.marking import Mark
from workstation.i18n.events import Narrator
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.tables.typed import answer_readings

_FIELDS = {
    "contract": N_("the contract"),
    "side": N_("the side"),
    "price": N_("the price"),
    "type": N_("the type"),
    "validity": N_("the validity"),
    "until": N_("the date"),
    "account": N_("the account"),
    "position": N_("the position flag"),
    "reference": N_("the reference"),
    "evening": N_("the evening flag"),
    "all_or_none": N_("the all-or-none condition"),
    "peak": N_("the part that shows"),
    "short": N_("the short sale flag"),
    "self_match": N_("the self-match prevention"),
    "stop": N_("the stop condition"),
    "counterparty": N_("the other member"),
    "quantity": N_("the quantity"),
    "status": N_("the status"),
}


class Verdict(NamedTuple):
    state: Literal["open", "done", "lost"]
    pointer: str = ""


def judge(_: Language, simulation: MarkedSimulation, *, answered: bool) -> Verdict:
    """`answered` says that the coach has been given the right answer to the task in hand."""
    task, mark = simulation.marker.task, simulation.marker.mark()
    if task is None:
        return Verdict("done")
    if cause := next(_losses(_, simulation, task, mark), ""):
        return Verdict("lost", cause)
    pointer = next(_wrong_orders(_, simulation, task, mark), "")
    if mark.done and not pointer and (answered or task.answer is None):
        return Verdict("done")
    return Verdict("open", _refusal(_, simulation, task) or pointer)


def is_right(task: Task, text: str) -> bool:
    return task.answer in answer_readings(text)


def clock_is_free(simulation: MarkedSimulation) -> bool:
    """The clock waits at the state that a task asks for, so nobody runs past it. After the last task it is free."""
    task = simulation.marker.task
    return task is None or (task.clock and simulation.marker.listing.state.name != task.state)


def _losses(_: Language, simulation: MarkedSimulation, task: Task, mark: Mark) -> Iterator[str]:
    """The mistakes that cannot be undone, in words."""
    venue, listing = simulation.venue, simulation.marker.listing
    for deduction in mark.deductions:
        if (order := deduction.order) is None:
            continue
        number = str(order.number)
        if deduction.fault == "disturbed":
            yield _("Order {number} was changed, and the lesson needs it as it was.", number=number)
        elif deduction.fault == "applied":
            yield _("Order {number} was no error, and an application cannot be taken back.", number=number)
        elif deduction.fault == "stray" and (order.filled or not venue.listings[order.contract].state.cancel):
            loss = (
                _("Order {number} is not what the task asks for, and it has traded.", number=number)
                if order.filled
                else _("Order {number} is not what the task asks for, and it is too late to cancel it.", number=number)
            )
            fields = _nearest(_, simulation, mark, order)
            yield _joined(loss, _firing(_, simulation, order), fields and _("Check {fields}.", fields=fields))
    for finding in mark.findings:
        if not finding.met and finding.orders:
            yield from _lost_goal(_, finding)
    states = [row.state for row in visibility.timetable(venue, listing)]
    passed = states[: states.index(listing.scheduled.name)] if venue.day == simulation.marker.began_on else states
    if task.state in passed:
        yield _("The clock has gone past “{state}”.", state=term(_, "state", task.state))


def _lost_goal(_: Language, finding: Finding) -> Iterator[str]:
    goal, number = finding.goal, str(finding.orders[-1].number)
    ended = all(order.status in ENDED for order in finding.orders)
    if goal.traded is not None and finding.traded > goal.traded:
        yield _("{traded} traded, and the task asks for {wanted}.", traded=finding.traded, wanted=goal.traded)
    elif goal.ref and ended:
        yield _("Order {number} has ended, and the task needs it.", number=number)
    elif goal.priority == "kept" and not finding.priority_kept:
        yield _("Order {number} has lost its place in the queue, and nothing gives it back.", number=number)
    elif goal.priority == "kept" and sum(order.open for order in finding.orders) < (goal.open or 0):
        yield _("Order {number} is too small now, and a larger quantity would cost it its place.", number=number)
    elif ended and goal.traded and goal.traded == finding.traded and not (goal.open and goal.type in (None, "limit")):
        yield _("Order {number} has traded, but not in the way that the task asks.", number=number)


def _refusal(_: Language, simulation: MarkedSimulation, task: Task) -> str:
    """Why the student's latest action was refused, unless that refusal is the point of the task."""
    for entry in simulation.marker.actions[-1:]:
        for event in entry.events:
            if isinstance(event, ev.Refused) and task.refused not in (event.code, event.reason.rule):
                reason = explain(_, event.reason).what
                if task.refused:
                    return _("That was refused, but by another rule than the one we are after. {reason}", reason=reason)
                return _("{reason} A refusal changes nothing, so put it right and send it again.", reason=reason)
    return ""


def _wrong_orders(_: Language, simulation: MarkedSimulation, task: Task, mark: Mark) -> Iterator[str]:
    """The mistakes that can still be put right, in words."""
    for deduction in mark.deductions:
        if deduction.order is None or deduction.fault not in ("stray", "left"):
            continue
        number = str(deduction.order.number)
        if fields := _nearest(_, simulation, mark, deduction.order):
            text = N_("Order {number} is not quite right: check {fields}. Cancel it and try again.")
            yield _joined(_(text, number=number, fields=fields), _firing(_, simulation, deduction.order))
        elif task.refused:
            yield _("Order {number} was accepted, and we are after a refusal. Cancel it.", number=number)
        else:
            yield _("The task does not need order {number}. Cancel it.", number=number)
    for finding in mark.findings:
        if finding.goal.name and len(finding.orders) > 1:
            yield _("Make it one order: a later task comes back to it.")
        elif not finding.met:
            yield from _shortfall(_, simulation, finding)
    ledger = simulation.marker.ledger
    for event in simulation.marker.actions[-1].events if simulation.marker.actions else ():
        order = ledger.now.get(event.order.id) if isinstance(event, ev.Entered) else None
        if order and ledger.is_spent(order) and (fields := _nearest(_, simulation, mark, order)):
            text = N_("Order {number} ended without trading. Check {fields}.")
            yield _joined(_(text, number=str(order.number), fields=fields), _firing(_, simulation, order))


def _shortfall(_: Language, simulation: MarkedSimulation, finding: Finding) -> Iterator[str]:
    """What is still missing from a goal on which the student has made a start."""
    goal, touched = finding.goal, [o for o in finding.orders if o.id in simulation.marker.ledger.versions]
    standing = sum(order.open for order in finding.orders)
    if goal.traded and 0 < finding.traded < goal.traded:
        yield _("{traded} traded, and the task asks for {wanted}.", traded=finding.traded, wanted=goal.traded)
    elif touched and goal.ref is None and goal.open not in (None, standing):
        yield _("That leaves {open} waiting, and the task asks for {wanted}.", open=standing, wanted=goal.open)
    elif touched:
        fields = _named(_, _differences(simulation, goal, touched[-1]) or {"price"})
        yield _("Order {number} is not there yet. Check {fields}.", number=str(touched[-1].number), fields=fields)


def _nearest(_: Language, simulation: MarkedSimulation, mark: Mark, order: Order) -> str:
    """How the order differs from the new order that it most resembles, of those still wanted."""
    goals = (finding.goal for finding in mark.findings if not finding.met and finding.goal.ref is None)
    return _named(_, min((_differences(simulation, goal, order) for goal in goals), key=len, default=set()))


def _named(_: Language, keys: set[str]) -> str:
    """Names the fields and not their right values, which are for the student to find."""
    return ", ".join(_(name) for key, name in _FIELDS.items() if key in keys)


def _differences(simulation: MarkedSimulation, goal: OrderGoal, order: Order) -> set[str]:
    """The keys of `_FIELDS` in which the order is not what the goal asks for."""
    keys = set(simulation.marker.judge.wrong_terms(goal, order))
    size = simulation.marker.ledger.sizes[order.id]
    if goal.quantity not in (None, size):
        keys.add("quantity")
    if order.status in ENDED:
        return keys
    if not goal.traded and goal.open not in (None, order.open if goal.ref else size):
        keys.add("quantity")
    if (order.status == "inactive") != (goal.status == "inactive"):
        keys.add("status")  # any other status is the exchange's doing
    elif not keys or (order.status == "untriggered" and goal.status != "untriggered"):
        keys.add(_obstacle(order))
    return keys


def _obstacle(order: Order) -> str:
    """The field that keeps a live order out of the book, or from trading."""
    if order.status == "untriggered":
        return "stop" if order.trigger else "validity"
    return "all_or_none" if order.all_or_none and order.status == "open" else "price"


def _firing(_: Language, simulation: MarkedSimulation, order: Order) -> str:
    """Why the order is no longer a waiting stop, if it was one."""
    trigger = simulation.marker.ledger.triggers[order.id]
    if trigger is None or order.trigger is not None:
        return ""
    condition = Narrator(_, simulation.venue).trigger(replace(order, trigger=trigger))
    for entry in simulation.marker.actions:
        kinds = {type(e) for e in entry.events if isinstance(e, ev.OrderEvent) and e.order.id == order.id}
        if ev.Triggered in kinds and kinds & {ev.Entered, ev.Activated}:
            return _("The stop fired at once, because its condition held already: {condition}.", condition=condition)
    return _("The stop fired when its condition was met: {condition}.", condition=condition)


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
