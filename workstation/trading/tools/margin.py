"""Collateral against margin, with each scenario's loss, and paying in or out."""

from typing import Literal

from engine.clearing.margin import scenarios
from engine.market import commands as cmd
from engine.market.post_trade.collateral import call_percent, depositories
from engine.market.reasons import Refusal
from engine.market.state import statements
from engine.market.state.venue import Venue
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, everywhere, needing
from workstation.trading.tools.firms import accounts_in_view


def _look(view: View) -> Context:
    venue, (accounts, whose) = view.venue, accounts_in_view(view)
    shown = []
    for account in accounts:
        risks = statements.risks(venue, account)
        statement = statements.statement_of(venue, account)
        shown.append((account, statement, risks, statements.required(risks), venue.risk.calls.get(account)))
    levels = {"call_percent": call_percent(venue), "watched": venue.edition.margins.watched}
    moves = scenarios(venue.settings.terms.extreme_multiple)
    return {"whose": whose, "accounts": shown, "terms": venue.settings.terms, "scenarios": moves, **levels}


def _waiting(venue: Venue, viewer: cmd.User | None) -> int:
    return len(venue.risk.calls.keys() & depositories(venue, viewer)) if venue.risk.calls else 0


TOOL = Tool("margin", N_("Margin"), _look, needing("margin", everywhere), waiting=_waiting)


@TOOL.form("deposit", N_("The money is moved."))
def _deposit(
    reader: OrderReader, member: Text, account: Text, amount: Text, way: Literal["in", "out"] = "in"
) -> cmd.Command:
    lira = typed.read_amount(amount)
    if lira < 0:
        raise Refusal("value_out_of_range", "not_an_amount")
    return cmd.Deposit(reader.at, reader.user, account, lira if way == "in" else -lira, member)
