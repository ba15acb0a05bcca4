"""The desk records that all of one member's trades are given up to another."""

from engine.market import commands as cmd
from workstation.i18n.language import N_
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk, human_firms, needing, using


def _look(view: View) -> Context:
    return {"firms": human_firms(view.venue), "agreements": dict(view.venue.trades.agreements)}


TOOL = Tool("agreements", N_("Automatic give-up"), _look, using("give_up", needing("standing_give_up", at_the_desk)))


@TOOL.form("agree", N_("It is announced."))
def _agree(reader: OrderReader, member: Text, taker: Text = "", account: Text = "") -> cmd.Command:
    return cmd.AgreeGiveUp(reader.at, reader.user, member, taker or None, account.strip() or None)
