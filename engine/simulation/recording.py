"""From a run's journal to a scenario that plays the same market again, with nobody's name or words in it."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from msgspec.structs import asdict, replace

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.times import moment
from engine.simulation import scenario as sc
from engine.simulation import steps as st
from engine.simulation.bots import Bots
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import RESERVED
from engine.simulation.simulation import LONGEST_BUSY_STRETCH

_STEPS = {step.command: step for step in st.STEP_KINDS.values() if step.command}


class Recording:
    """Builds a scenario from a run's entries, given in order. `start` is where the run's clock began.

    What was refused changed nothing, and is left out. So are the `expect` keys and tasks, which were written for a
    market without these orders.
    """

    def __init__(self, scenario: sc.Scenario, seed: int, start: int) -> None:
        self._base = replace(scenario, seed=seed, start=moment(start).time(), student=None, tasks=())
        self._start = start
        self._bots = {user.name for user in Bots(scenario, seed).users}
        self._steps: list[tuple[int, st.Step]] = []
        self._played = 0
        self._seats: dict[str, cmd.User] = {}
        self._users = {user.name: user for user in scenario.users}  # by their names in the run
        self._accounts = {(account.member, account.number): account for account in scenario.accounts}
        self._refs: dict[int, str] = {}
        self._new_names = _unused("trader-", set(self._users))
        self._new_refs = _unused("R", {step.ref for step in scenario.steps if isinstance(step, st.OrderStep)})
        self._stop = 0  # the latest moment at which the scenario's clock will stop: a step or a change of state
        self._changed = 0  # the latest change of state, at which the dealer quotes however the clock moves
        self._busy: list[int] = []  # when the bots have acted since then

    def follow(self, entry: JournalEntry) -> None:
        command = entry.command
        if self._stop < self._start < command.at:
            self._pause(self._start)
        if entry.step is not None:
            self._played = entry.step + 1
            self._add(command.at, self._base.steps[entry.step], entry)
        elif command.user in self._bots:
            self._busy += [command.at] * (command.at != self._changed)
        elif command.at < self._start and not isinstance(command, cmd.SetAccount | cmd.SetUser | cmd.Advance):
            pass  # the scenario will set that up again
        elif step := self._action(entry) or self._seating(command):
            self._add(command.at, step, entry)
        elif entry.task is not None:
            self._pause(command.at)
        elif any(isinstance(event, ev.StateChanged | ev.InterludeChanged) for event in entry.events):
            self._stop_at(command.at)
            self._changed = command.at

    def finish(self, clock: int) -> sc.Scenario:
        """The run up to `clock`, and then the steps that it had not come to."""
        if self._stop < self._start:
            self._pause(self._start)
        self._pause(clock)
        coming = list(zip(self._base.step_moments(), self._base.steps, strict=True))[self._played :]
        timed = [(moment(at), step) for at, step in self._steps] + coming
        scenario = replace(self._base, users=tuple(self._users.values()), accounts=tuple(self._accounts.values()))
        return scenario.with_steps((at, replace(step, expect=None)) for at, step in timed)

    def _action(self, entry: JournalEntry) -> st.Step | None:
        command = entry.command
        # A cancel of all orders can be done in part and refused in part, and then the refusal comes last.
        in_part = any(isinstance(event, ev.Cancelled) and event.by == command.user for event in entry.events)
        if not in_part and any(isinstance(event, ev.Refused) for event in entry.events):
            return None
        if isinstance(command, cmd.SetAccount) and not command.account.member.startswith(RESERVED):
            given: dict[str, Any] = {key: value for key, value in asdict(command.account).items() if value}
            key = (command.account.member, command.account.number)
            held = any((user.member, number) == key for user in self._users.values() for number in user.accounts)
            if command.at >= self._start and (held or key in self._accounts):
                return st.SetAccountStep(**given)
            self._accounts.setdefault(key, sc.AccountSetup(**given))
            return None
        if type(command) not in _STEPS:
            return None
        keys = {key: value for key, value in asdict(command).items() if key not in ("at", "order", "reference")}
        keys["user"] = command.user and self._user(command.user).name
        if isinstance(command, cmd.SetUserLimits | cmd.Kill):
            keys["name"] = self._user(command.name).name
        elif isinstance(command, cmd.Halt | cmd.Resume | cmd.SetBreaker | cmd.CallAuction):
            keys["whole_market"] = command.contract is None
        elif isinstance(command, cmd.Enter | cmd.ReportTrade):
            keys["ref"] = next(self._new_refs)
        elif order := getattr(command, "order", None):
            keys["ref"] = self._refs.get(order, f"#{order}")
        return _STEPS[type(command)](**keys)

    def _seating(self, command: cmd.Command) -> st.Step | None:
        """A change of firm or role matters only for someone who has acted."""
        if isinstance(command, cmd.SetUser):
            who = command.who
            known = who.name in self._seats and who.name in self._users
            self._seats[who.name] = who
            if known:
                user = self._users[who.name]
                accounts = None if who.accounts == user.accounts else who.accounts
                return st.AssignStep(name=user.name, member=who.member, role=who.role, accounts=accounts)
        elif isinstance(command, cmd.RemoveUser) and command.name in self._users:
            return st.RemoveStep(name=self._users[command.name].name)
        return None

    def _user(self, name: str) -> sc.UserSetup:
        if name not in self._users:
            seat = self._seats[name]
            self._users[name] = sc.UserSetup(next(self._new_names), seat.member, seat.accounts, seat.role)
        return self._users[name]

    def _add(self, at: int, step: st.Step, entry: JournalEntry) -> None:
        self._stop_at(at)
        self._steps.append((at, step))
        entered = next((event.order.id for event in entry.events if isinstance(event, ev.Entered)), None)
        if isinstance(step, st.OrderStep) and entered:
            self._refs[entered] = step.ref

    def _pause(self, at: int) -> None:
        self._stop_at(at)
        if not self._steps or self._steps[-1][0] != at:
            self._steps.append((at, st.Step()))

    def _stop_at(self, at: int) -> None:
        """Bots play only the last stretch before a stop. Where they played more, the clock needs more stops."""
        if earlier := [beat for beat in self._busy if beat <= at - LONGEST_BUSY_STRETCH]:
            pauses = range(earlier[-1], self._stop, -LONGEST_BUSY_STRETCH)
            self._steps += [(pause, st.Step()) for pause in reversed(pauses)]
        self._stop, self._busy = at, []


def _unused(prefix: str, taken: set[str]) -> Iterator[str]:
    return (name for n in count(1) if (name := f"{prefix}{n}") not in taken)
