"""The desk halts and resumes a contract, or the whole market."""

from typing import Any, ClassVar

from engine.market import commands as cmd
from engine.market.sessions.hours import reopening_deadline
from workstation.i18n.language import N_
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk

MOST_SHOWN = 50


class Halt(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("Trading is halted.")
    state: Text
    contract: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.Halt(reader.at, reader.user, self.contract or None, self.state)


class Resume(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("Trading resumes.")
    contract: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        return cmd.Resume(reader.at, reader.user, self.contract or None)


def _look(view: View) -> dict[str, Any]:
    venue = view.venue
    own = [x for x in venue.listings.values() if x.state.halt and x.state != venue.schedule.halt and not x.expired]
    return {
        "code": view.listing.contract.code,
        "states": [state for state in venue.edition.states if state.halt],
        "market": venue.schedule.halt,
        "deadline": reopening_deadline(venue),
        "halted": [(listing.contract.code, listing.state.name) for listing in own[:MOST_SHOWN]],
    }


TOOL = Tool("halts", N_("Halts"), 50, _look, at_the_desk, {"halt": Halt, "resume": Resume})
