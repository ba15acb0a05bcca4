"""A simulation whose scenario's tasks are marked as it plays."""

import datetime as dt

from msgspec.structs import replace

from engine.market import commands as cmd
from engine.reference.times import instant
from engine.simulation import scenario as sc
from engine.simulation import steps as st
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.simulation import Simulation
from engine.training.tasks.marking import Marker


class MarkedSimulation(Simulation):
    def __init__(self, scenario: sc.Scenario, seed: int) -> None:
        super().__init__(scenario, seed)
        self.marker = Marker(scenario, self.venue, self.refs)

    def begin_task(self, number: int) -> None:
        """Bring the clock to the task's time, and mark from there. One past the last task ends the marking."""
        tasks = self.scenario.tasks
        if number < len(tasks) and (at := tasks[number].at) is not None:
            self.run_until(self._instant(at))
        self._keep(JournalEntry(cmd.Advance(self.clock, None), [], task=number))

    def act_as_student(self, step: st.Step) -> JournalEntry:
        """Play one step of a task's solution, as if the student had sent it."""
        if step.at is not None:
            self.run_until(self._instant(step.at))
        entry = self.submit(self._command(replace(step, user=self.scenario.student)))
        if isinstance(step, st.NewOrderStep):
            self._name_order(step, entry)
        return entry

    def _instant(self, at: dt.time | dt.datetime) -> int:
        return instant(at.date(), at.time()) if isinstance(at, dt.datetime) else instant(self.venue.day, at)

    def _follow(self, entry: JournalEntry) -> None:
        super()._follow(entry)
        if self.scenario.tasks:
            self.marker.follow(entry)
