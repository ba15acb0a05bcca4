"""Each student's results, for the trainer."""

from engine.market import commands as cmd
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.trading.tool import Context, OrderReader, Tool, View, at_the_desk
from workstation.trading.tools.leaderboard import ranking


def _look(view: View) -> Context:
    state, rows = view.state, []
    for user, statement in ranking(state):
        done, sheet = state.blotter.activity[user], view.venue.house().trade_book.sheet(user)
        refusals = sorted(done.refusals.values(), key=lambda refusal: -refusal[0])
        told = [(count, explain(view.language, reason)) for count, reason in refusals]
        counts = (done.entered, sheet.fills, sheet.quantity, done.lost_priority, done.refused)
        rows.append((user, state.name_of(user), counts, told, statement))
    return {"rows": rows, "shown": view.venue.settings.leaderboard}


TOOL = Tool("debrief", N_("Debrief"), _look, at_the_desk, public=True)


@TOOL.form("show")
def _show(reader: OrderReader, shown: bool) -> cmd.Command:
    return cmd.ShowLeaderboard(reader.at, reader.user, shown)
