"""Each student's results, for the trainer."""

from typing import Any

from engine.market import commands as cmd
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.trading.orders import OrderReader
from workstation.trading.tool import Form, Tool, View, at_the_desk
from workstation.trading.tools.leaderboard import ranking


class Show(Form, frozen=True, kw_only=True):
    shown: bool

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.ShowLeaderboard(reader.at, reader.user, self.shown)


def _look(view: View) -> dict[str, Any]:
    state, rows = view.state, []
    for user, statement in ranking(state):
        done = state.blotter.activity[user]
        refusals = sorted(done.refusals.values(), key=lambda refusal: -refusal[0])
        told = [(count, explain(view.language, reason)) for count, reason in refusals]
        counts = (done.entered, done.fills, done.traded, done.lost_priority, done.refused)
        rows.append((user, state.name_of(user), counts, told, statement))
    return {"rows": rows, "shown": view.venue.settings.leaderboard}


TOOL = Tool("debrief", N_("Debrief"), 60, _look, at_the_desk, {"show": Show}, public=True)
