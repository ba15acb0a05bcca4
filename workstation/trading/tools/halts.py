"""The desk halts and resumes a contract, or the whole market."""

from engine.market import commands as cmd
from engine.market.sessions.hours import reopening_deadline
from workstation.i18n.language import N_
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk

MOST_SHOWN = 50


def _look(view: View) -> Context:
    venue = view.venue
    own = [listing for listing in venue.listings.values() if listing.own_halt and not listing.expired]
    return {
        "code": view.listing.contract.code,
        "states": [state for state in venue.edition.states if state.halt],
        "market": venue.schedule.halt,
        "stopped": any(x.interlude and x.interlude.state.halt for x in venue.listings.values()),
        "deadline": reopening_deadline(venue),
        "halted": [(listing.contract.code, listing.own_halt) for listing in own[:MOST_SHOWN]],
    }


TOOL = Tool("halts", N_("Halts"), _look, at_the_desk)


@TOOL.form("halt", N_("Trading is halted."))
def _halt(reader: OrderReader, state: Text, contract: Text = "") -> cmd.Command:
    return cmd.Halt(reader.at, reader.user, contract or None, state)


@TOOL.form("resume", N_("Trading resumes."))
def _resume(reader: OrderReader, contract: Text = "") -> cmd.Command:
    return cmd.Resume(reader.at, reader.user, contract or None)
