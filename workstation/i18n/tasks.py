"""A task's goals and its mark in words, for the student who wants to know why and the trainer who must trust it."""

from collections.abc import Iterator
from decimal import Decimal

from engine.market import commands as cmd
from engine.market import events as ev
from engine.matching.order import Order
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.scenario import OrderGoal
from engine.training.simulation import MarkedSimulation
from engine.training.tasks.faults import Deduction, Fault
from engine.training.tasks.goals import Finding
from engine.training.tasks.marking import FULL_MARKS, Goal, Mark
from workstation.i18n.events import Message, Narrator
from workstation.i18n.language import N_, NO_VALUE, Language
from workstation.i18n.terms import term

MOST_ACTIONS = 60

_FAULTS: dict[Fault, str] = {
    "stray": N_("The task does not call for order {number}, which is live or has traded."),
    "excess": N_("With order {number}, more is in the market than the task asks for."),
    "disturbed": N_("Order {number} was changed, although the task does not concern it."),
    "spoiled": N_("Order {number} had to stay as it was, and did not."),
    "withdrawn": N_("Order {number} was wrong when it reached the market. It ended without trading."),
    "corrected": N_("Until it was corrected, order {number} could have traded beyond what the task allows."),
    "applied": N_("The task does not call for an application to cancel the trades of order {number}."),
    "left": N_("Order {number} was left behind as an inactive order."),
}
_TOTALS = {
    "quantity": N_("quantity {value}"),
    "open": N_("{value} open"),
    "traded": N_("{value} traded"),
    "worst_price": N_("no trade worse than {value}"),
}
_PRIORITY = {"kept": N_("time priority kept"), "lost": N_("time priority lost")}
_ATTEMPTS: dict[type[cmd.Command], str] = {
    cmd.Amend: "amend",
    cmd.Cancel: "cancel",
    cmd.CancelAll: "cancel",
    cmd.Inactivate: "inactivate",
    cmd.Activate: "activate",
    cmd.ApplyToCancel: "apply",
    cmd.ReportTrade: "report",
    cmd.CreateContract: "create",
}


def checklist(_: Language, simulation: MarkedSimulation) -> list[Message]:
    """A line for each goal of the task in hand. The tone of one that is met is "trade"."""
    report = _Report(_, simulation)
    return [Message(text, "trade" if met else "plain") for _goal, text, met in report.goals()]


def evidence(_: Language, simulation: MarkedSimulation) -> list[Message]:
    """The goals, the deductions, the score's arithmetic, and what the candidate did."""
    report = _Report(_, simulation)
    deductions = map(report.deduction, report.mark.deductions)
    return [*report.verdicts(), *deductions, report.arithmetic(), *report.actions()]


class _Report:
    def __init__(self, _: Language, simulation: MarkedSimulation) -> None:
        self._ = _.of(simulation.venue.edition.market)
        self.venue = simulation.venue
        self.marker = simulation.marker
        self.mark: Mark = self.marker.mark()

    def goals(self) -> Iterator[tuple[Goal, str, bool]]:
        _, task, events = self._, self.marker.task, self.mark.events
        for n, finding in enumerate(self.mark.findings):
            yield n, self._wanted(finding.goal), finding.met
        if task and task.refused is not None:
            yield "refused", _("The exchange refuses the request that the task describes"), events["refused"]
        if task and task.listed is not None:
            yield "listed", _("The flexible contract {contract} is listed", contract=task.listed), events["listed"]
        if task and task.applied is not None:
            name = self._name(self.marker.order(task.applied))
            yield "applied", f"{term(_, 'action', 'apply')}: {name}", events["applied"]
        if task and task.state is not None:
            state = term(_, "state", task.state)
            yield "state", _("The market reaches this state: {state}", state=state), events["state"]
        if task and task.equilibrium is not None:
            yield "equilibrium", _("The equilibrium price is {price}", price=task.equilibrium), events["equilibrium"]

    def verdicts(self) -> Iterator[Message]:
        _ = self._
        for goal, text, met in self.goals():
            if goal in self.mark.held:
                verdict = _("Condition kept: {goal}.", goal=text) if met else _("Condition broken: {goal}.", goal=text)
            else:
                verdict = _("Goal met: {goal}.", goal=text) if met else _("Goal not met: {goal}.", goal=text)
            yield Message(verdict, "trade" if met else "refusal")
            if isinstance(goal, int):
                yield Message(self._found(self.mark.findings[goal]))
            elif goal == "equilibrium":
                price = _.price(self.marker.listing.contract, self.marker.equilibrium())
                yield Message(_("Found: {what}.", what=price))

    def deduction(self, deduction: Deduction) -> Message:
        _, order = self._, deduction.order
        why = _("A condition was broken.")
        if order is not None:
            why = _(_FAULTS[deduction.fault], number=str(order.number)) + f" ({self._terms(order)})"
        return Message(_("{cost} marks off: {why}", cost=deduction.cost, why=why), "warning")

    def arithmetic(self) -> Message:
        _, mark = self._, self.mark
        text = _(
            "Goals met: {met} of {asked}, which earns {earned} of {full} marks.",
            met=sum(mark.asked),
            asked=len(mark.asked),
            earned=mark.earned,
            full=FULL_MARKS,
        )
        costs = [deduction.cost for deduction in mark.deductions]
        working = " − ".join(map(str, (mark.earned, *costs)))
        if sum(costs) > mark.earned:
            score = _("Score: {working} is below zero, so 0.", working=working)
        else:
            result = f"{working} = {mark.score}" if costs else working
            score = _("Score: {working}.", working=result)
        return Message(f"{text} {score}", "market")

    def actions(self) -> Iterator[Message]:
        _, actions = self._, self.marker.actions
        if not actions:
            yield Message(_("The candidate sent nothing to the exchange."))
        for n, entry in enumerate(actions[:MOST_ACTIONS], 1):
            yield Message(_("Action {n}: {what}", n=n, what=" ".join(self._story(entry))))
        if len(actions) > MOST_ACTIONS:
            yield Message(_("Later actions, marked but not listed: {count}.", count=len(actions) - MOST_ACTIONS))

    def _wanted(self, goal: OrderGoal) -> str:
        _ = self._
        parts = self._parts(goal, goal.price, goal.type, goal)
        parts += [_(text, value=getattr(goal, key)) for key, text in _TOTALS.items() if getattr(goal, key) is not None]
        parts += [term(_, "status", goal.status)] if goal.status else []
        parts += [_(_PRIORITY[goal.priority])] if goal.priority else []
        if goal.ref is None:
            return ", ".join(parts) or _("Any order")
        order = self.marker.order(goal.ref)
        return f"{self._name(order)} ({', '.join(parts)})" if parts else self._name(order)

    def _name(self, order: Order | None) -> str:
        return self._("Order {number}", number=str(order.number) if order else NO_VALUE)

    def _found(self, finding: Finding) -> str:
        _, goal = self._, finding.goal
        if not finding.orders:
            none = _("no trade on these terms") if goal.traded else _("no order on these terms")
            return _("Found: {what}.", what=none)
        parts = [f"{self._name(order)} ({self._terms(order, goal)})" for order in finding.orders]
        if goal.worst_price is not None and finding.worst_price is not None:
            parts.append(_("the worst trade was at {price}", price=finding.worst_price))
        if goal.priority:
            parts.append(_(_PRIORITY["kept" if finding.priority_kept else "lost"]))
        return _("Found: {what}.", what="; ".join(parts))

    def _terms(self, order: Order, goal: OrderGoal | None = None) -> str:
        """An order as it stands. Its trades are those of this task."""
        _, ledger = self._, self.marker.ledger
        traded = sum(quantity for _price, quantity in ledger.fills.get(order.id, ()))
        totals = {"quantity": ledger.sizes[order.id]} if not order.open or (goal and goal.quantity) else {}
        totals |= {"open": order.open, "traded": traded}
        parts = [_(_TOTALS[key], value=value) for key, value in totals.items()]
        return ", ".join([*self._order_parts(order, goal), *parts, term(_, "status", order.status)])

    def _order_parts(self, order: Order, goal: OrderGoal | None = None) -> list[str]:
        price = None if order.price is None else self.venue.listings[order.contract].contract.decimal(order.price)
        type = self.marker.ledger.types[order.id]
        shown = type != "limit" or (goal and goal.type)
        return self._parts(order, price, type if shown else None, goal)

    def _parts(
        self, terms: Order | OrderGoal | cmd.Enter, price: Decimal | None, type: str | None, goal: OrderGoal | None
    ) -> list[str]:
        """Goals and orders are told in the same order, so that the eye finds the difference."""
        _ = self._
        position = terms.position if terms.position == "close" or (goal and goal.position) else None
        stop = self.marker.judge.stop(terms) if isinstance(terms, Order) else terms.stop
        other = None if isinstance(terms, cmd.Enter) else terms.counterparty
        heading = [terms.side and term(_, "side", terms.side), terms.contract, price and f"@ {_.number(price)}"]
        trigger = [stop.contract, term(_, "trigger", f"{stop.on} {stop.when}"), _.number(stop.price)] if stop else []
        parts = [
            " ".join(part for part in heading if isinstance(part, str)),
            type and term(_, "type", type),
            terms.validity and term(_, "validity", terms.validity),
            terms.until and _("until {date}", date=terms.until),
            terms.account and _("account {account}", account=terms.account),
            position and term(_, "position", position),
            terms.reference and f"“{terms.reference}”",
            _("Evening too") if terms.evening else None,
            term(_, "condition", "all_or_none") if terms.all_or_none else None,
            _("self-match id {name}", name=terms.self_match.id) if terms.self_match else None,
            _("shows {count}", count=terms.peak) if terms.peak else None,
            term(_, "condition", "short_sale") if terms.short else None,
            " ".join(filter(None, trigger)),
            other and _("a trade report with {member}", member=other),
        ]
        return [part for part in parts if part]

    def _story(self, entry: JournalEntry) -> Iterator[str]:
        """What came of one action, leaving out the orders that it met."""
        narrator, command = Narrator(self._, self.venue), entry.command
        own = {e.order.id for e in entry.events if isinstance(e, ev.OrderEvent) and e.by}
        for event in entry.events:
            if isinstance(event, ev.Refused):
                yield f"{self._attempt(command)}."
            if isinstance(event, ev.Traded):
                yield from (narrator.fill(event, side).text for side, o in event.parties() if o.id in own)
            elif isinstance(event, ev.Refused | ev.Applied | ev.Listed) or (
                isinstance(event, ev.OrderEvent) and event.order.id in own
            ):
                line = narrator.message(event)
                yield line.text if line else ""
            if isinstance(event, ev.Entered | ev.Amended) and event.order.id in own:
                yield f"({', '.join(self._order_parts(event.order)[1:])})"

    def _attempt(self, command: cmd.Command) -> str:
        """A request that was refused."""
        _ = self._
        if isinstance(command, cmd.Enter):
            parts = self._parts(command, command.price, command.type, None)
            return ", ".join([*parts, _(_TOTALS["quantity"], value=command.quantity)])
        order = self.marker.ledger.now.get(getattr(command, "order", 0))
        action = term(_, "action", _ATTEMPTS.get(type(command), "enter"))
        return f"{action}: {self._name(order)}" if order else action
