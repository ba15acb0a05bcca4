"""A scenario in motion: one exchange, its clock, the file's steps and the bots.

`viop run` and every room play scenarios through this class, so they cannot disagree.
"""

from collections.abc import Iterable, Mapping, Sequence

from engine.market import commands as cmd
from engine.market.events import Entered
from engine.market.exchange import Exchange
from engine.market.sessions.timetable import next_change
from engine.market.state.schedule import TimetableRow
from engine.reference.times import MINUTE, SECOND, instant
from engine.simulation import scenario as sc
from engine.simulation import steps as st
from engine.simulation.bots import Bots
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.rescheduling import moved_times
from engine.simulation.translation import account_of, command_of

BEAT = SECOND  # the bots act, and the indication is published, once in each beat
LONGEST_BUSY_STRETCH = 6 * MINUTE  # when the clock jumps further within one state, only its last stretch has beats


class Simulation:
    def __init__(self, scenario: sc.Scenario, seed: int) -> None:
        self.scenario = scenario
        self.exchange = Exchange(scenario.rules, seed)
        self.venue = self.exchange.venue
        self.bots = Bots(scenario, seed)
        self.clock = instant(scenario.date)
        self.refs: dict[str, int] = {}  # order ids by the file's names for them
        self.steps_played = 0
        self.step_times = [instant(at.date(), at.time()) for at in scenario.step_moments()]
        self._entries: list[JournalEntry] = []

    def open(self) -> None:
        """List the contracts and admit the users, at midnight."""
        scenario = self.scenario
        self.submit(cmd.OpenMarket(self.clock, None, scenario.listed(), scenario.families()))
        for setup in scenario.accounts:
            self.submit(cmd.SetAccount(self.clock, None, account_of(setup)))
        users = [cmd.User(u.name, u.member, u.role, u.accounts, partition=u.partition) for u in scenario.users]
        for user in users + self.bots.users:
            self.submit(cmd.SetUser(self.clock, None, user))
        for command in self.bots.appointments(self.venue, self.clock):
            self.submit(command)

    def restore(self, entries: Iterable[JournalEntry], clock: int) -> None:
        for entry in entries:
            before = self.venue.schedule.published
            self.exchange.restore(entry.events)
            self._follow_hours(entry, before)
            self._follow(entry)
        self.clock = clock

    def take_entries(self) -> list[JournalEntry]:
        """All that has happened since the last call."""
        entries, self._entries = self._entries, []
        return entries

    def submit(
        self, command: cmd.Command, *, step: int | None = None, request: str | None = None, message: str | None = None
    ) -> JournalEntry:
        before = self.venue.schedule.published
        entry = JournalEntry(command, self.exchange.apply(command), step, request, None, message)
        self._follow_hours(entry, before)
        if entry.events or step is not None:
            self._keep(entry)
        return entry

    def run_until(self, to: int) -> None:
        """Move the clock, playing every step that falls due."""
        while self.steps_played < len(self.step_times) and self.step_times[self.steps_played] <= to:
            self.play_step()
        self._pass_time(to)

    def play_step(self) -> JournalEntry:
        n = self.steps_played
        self._pass_time(self.step_times[n])
        return self.submit(self._command(self.scenario.steps[n]), step=n)

    def skip_state(self) -> None:
        self.run_until(next_change(self.venue))

    def _pass_time(self, to: int) -> None:
        while self.clock < to:
            end = min(to, next_change(self.venue))
            if any(state.order_types for state in self.venue.schedule.states.values()):
                first = max(self.clock, end - LONGEST_BUSY_STRETCH) // BEAT + 1
                if end - self.clock > LONGEST_BUSY_STRETCH:
                    self._meet_obligations()
                for at in range(first * BEAT, end + 1, BEAT):
                    self._beat(at)
                    if next_change(self.venue) < end:  # a bot has tripped a circuit breaker
                        end = at
                        break
            self.clock = end
            changing = end == next_change(self.venue)
            closing = changing and self._session_ends()
            self.submit(cmd.Advance(end, None))
            if closing and (prices := self.bots.prices.closing(self.venue, end)):
                self.submit(cmd.CloseSpots(end, None, prices))
            if changing:
                self._meet_obligations()

    def _meet_obligations(self) -> None:
        for command in self.bots.meet_obligations(self.venue, self.clock):
            self.submit(command)

    def _session_ends(self) -> bool:
        """Whether the next change of state ends the normal session, and with it that of the spot market."""
        schedule = self.venue.schedule
        state = schedule.states.get(schedule.agenda[0].timetable) if schedule.agenda else None
        normal = state is not None and state.matching == "continuous" and not state.evening
        return normal and "spot_market" in self.venue.edition.traits

    def _beat(self, at: int) -> None:
        if at < next_change(self.venue):  # at the very moment of a change, the bots would act on the old state
            for command in self.bots.act(self.venue, at):
                self.submit(command)
            self.submit(cmd.Advance(at, None))

    def _keep(self, entry: JournalEntry) -> None:
        self._entries.append(entry)
        self._follow(entry)

    def _follow(self, entry: JournalEntry) -> None:
        if entry.step is not None:
            self.steps_played = entry.step + 1
            self._name_order(self.scenario.steps[entry.step], entry)

    def _follow_hours(self, entry: JournalEntry, before: Mapping[str, Sequence[TimetableRow]]) -> None:
        """When the desk moves a state, the steps that were written for it move too. A file times its own moves."""
        if entry.step is None and isinstance(entry.command, cmd.MoveState | cmd.RecoverSite):
            self.set_step_times(moved_times(self.scenario, self.venue, self.step_times, self.steps_played, before))

    def set_step_times(self, times: list[int]) -> None:
        if times != self.step_times:
            self.step_times = times
            self.bots.time_shocks(times)

    def _name_order(self, step: st.Step, entry: JournalEntry) -> None:
        """A stop whose trigger is changed becomes a new order, and keeps its name."""
        if isinstance(step, st.OrderStep):
            entered = (event.order.id for event in entry.events if isinstance(event, Entered))
            names = [step.ref, step.other_ref] if isinstance(step, st.ReportTradeStep) else [step.ref]
            self.refs.update((name, id) for name, id in zip(names, entered, strict=False) if name)

    def _command(self, step: st.Step) -> cmd.Command:
        return command_of(step, self.clock, self.scenario, self.venue, self.refs)
