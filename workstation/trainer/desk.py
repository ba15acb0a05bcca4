"""The trainer's live screen: the exchange's view of the market, with every seat's activity."""

from typing import NamedTuple

from msgspec import Raw

from engine.market.commands import User
from workstation.i18n.events import Narrator
from workstation.i18n.language import N_, Language, fold
from workstation.rooms import access
from workstation.rooms.blotter import Notice
from workstation.rooms.setup import FIRMS
from workstation.rooms.state import Occupant, RoomState, Roster
from workstation.trading.scene import SLOWLY, Scene
from workstation.trading.screen import Frame, Screen
from workstation.trading.socket import SeatSocket
from workstation.trading.tables import Table
from workstation.web.templates import macro


class Need(NamedTuple):
    """Why a student may need help. The desk sorts by `urgency`."""

    urgency: int
    text: str
    times: int = 0


class SeatActivity(NamedTuple):
    occupant: Occupant
    present: bool
    entered: int
    refused: int
    traded: int
    latest: Notice | None
    need: Need | None


def _need(state: RoomState, occupant: Occupant) -> Need | None:
    venue, user = state.venue, occupant.user
    done = state.blotter.activity[user.name]
    if occupant.removed:
        return None
    if done.refused_in_a_row > 1:
        return Need(10 + done.refused_in_a_row, N_("{count} refusals in a row"), done.refused_in_a_row)
    if user.name in venue.risk.killed:
        return Need(4, N_("Kill switch"))
    if venue.risk.calls and any(
        venue.members.account(user.member, n).kept_in in venue.risk.calls for n in user.accounts
    ):
        return Need(3, N_("Margin call"))
    if (
        not done.entered
        and state.blotter.of_everyone.version
        and any(one.order_types for one in venue.schedule.states.values())
    ):
        return Need(2 if user.name in state.present else 1, N_("No order yet"))
    return None


class DeskScreen(Screen):
    _roster: Roster | None = None  # as last drawn; a new roster is drawn at once, without waiting for a slow frame

    def __init__(self, _: Language) -> None:
        super().__init__(_, None)
        self._seats = Table()

    def draw(self, state: RoomState, number: int) -> Frame:
        frame = super().draw(state, number)
        if "reset" in frame:
            self._seats = Table()
        if "reset" in frame or state.roster is not self._roster or number % SLOWLY == 0:
            self._roster = state.roster
            changes = self._seats.changes(number, lambda: self._activity(state), lambda row: self._seat(state, row))
            if changes:
                frame.setdefault("rows", {})["seats"] = changes
        return frame

    def own_panels(self, state: RoomState, scene: Scene, viewer: User | None, code: str) -> dict[str, Raw]:
        chosen = state.name_of(self.look.seat) if self.look.seat in state.roster else None
        draw = macro(self._, "trainer/rows.html", "chosen")
        rows = [row for row in self._seats.rows.values() if not row.occupant.removed]
        counts = (len(rows), sum(row.present for row in rows), sum(row.need is not None for row in rows))
        return super().own_panels(state, scene, viewer, code) | {
            "chosen": self.own_panel("chosen", chosen, lambda: draw(chosen)),
            "standing": self.own_panel(
                "standing", counts, lambda: macro(self._, "trainer/rows.html", "counts")(*counts)
            ),
            "addressees": self.own_panel("addressees", state.roster, lambda: self._addressees(state)),
        }

    def _addressees(self, state: RoomState) -> str:
        seated = sorted((one for one in state.roster.values() if not one.removed), key=lambda one: fold(one.name))
        return str(
            macro(self._, "trainer/rows.html", "addressees")(sorted({one.user.member for one in seated}), seated)
        )

    def _activity(self, state: RoomState) -> dict[int, SeatActivity]:
        """A row for each seat, in the order of arrival. An unchanged row is reused, so the table does not resend it."""
        rows = {}
        for n, (user, occupant) in enumerate(state.roster.items(), 1):
            of = state.blotter.activity[user]
            latest = of.notices[-1] if of.notices else None
            traded = state.venue.house().trade_book.sheet(user).quantity
            row = SeatActivity(
                occupant, user in state.present, of.entered, of.refused, traded, latest, _need(state, occupant)
            )
            rows[-n] = self._seats.rows[-n] if self._seats.rows.get(-n) == row else row
        return rows

    def _seat(self, state: RoomState, row: SeatActivity) -> str:
        members = dict.fromkeys(
            [*FIRMS, *(u.member for u in state.simulation.scenario.users), row.occupant.user.member]
        )
        line = row.latest and Narrator(self._, state.venue).message(row.latest.event, row.latest.side)
        return str(macro(self._, "trainer/rows.html", "seat")(state.room, row, members, line))


class DeskSocket(SeatSocket):
    admit = staticmethod(access.at_desk)

    async def new_screen(self) -> Screen:
        return DeskScreen(self._)
