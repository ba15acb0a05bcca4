"""One open replay: where it stands, and the screen that shows that. It blocks, so its socket keeps it off the loop."""

from typing import Literal, cast

from engine.reference.editions import Market
from engine.reference.times import SECOND
from workstation.i18n.language import Language
from workstation.journal.store import Pace
from workstation.replay.recording import recording_of
from workstation.replay.timeline import Moment, Timeline
from workstation.replay.viewers import Viewer
from workstation.rooms.state import read_roster
from workstation.trading import requests as rq
from workstation.trading.scene import SLOWLY
from workstation.trading.screen import Frame, Screen
from workstation.web.templates import macro


class Seek(rq.Request, frozen=True, kw_only=True):
    """Go to a notch of the slider, or else to a moment."""

    notch: rq.Id | None = None
    at: rq.Id = 0
    step: rq.Id | None = None


class Jump(rq.Request, frozen=True, kw_only=True):
    to: Literal["event", "order"]
    back: bool = False


Move = Seek | Jump | rq.Clock


class Player(Screen):
    unhurried = True

    def __init__(self, _: Language, viewer: Viewer) -> None:
        _ = _.of(cast(Market, viewer.run.market))
        super().__init__(_, viewer.user)
        self.timeline = Timeline(recording_of(viewer.run), viewer.user)
        self.moment = self.timeline.start
        self.pace = Pace(running=False, speed=5)
        self._roster = read_roster(viewer.run.room_id)
        self._place = self.timeline.place(self.moment)
        self._state = self.timeline.recording.rebuilt(self._place)
        self._frames = 0
        self._told: dict[str, object] = {}
        self._states = str(macro(_, "replay/parts.html", "states")(self.timeline.states))

    def move(self, move: Move) -> None:
        timeline, running, speed = self.timeline, *self.pace
        match move:
            case Seek(notch=int(notch)):
                self.moment = timeline.at_notch(notch)
            case Seek():
                self.moment = timeline.settled(Moment(move.at, move.step))
            case Jump():
                among, find = self._stops(move.to), timeline.before if move.back else timeline.after
                self.moment, running = find(self.moment, among) or self.moment, False
            case rq.Clock():
                if move.running and timeline.is_end(self.moment):
                    self.moment = timeline.start
                running, speed = running if move.running is None else move.running, move.speed or speed
        self.pace = Pace(running, speed)

    def play(self, seconds: float) -> None:
        if self.pace.running:
            self.moment = self.timeline.later(self.moment, round(seconds * self.pace.speed * SECOND))
            self.pace = self.pace._replace(running=not self.timeline.is_end(self.moment))

    def picture(self) -> Frame:
        """Frames are numbered far apart, so that the panels which a live room draws slowly are never behind."""
        place = self.timeline.place(self.moment)
        self._state = self.timeline.recording.rebuilt(place, (self._state, self._place.entries))
        self._state.roster, self._state.pace, self._place = self._roster, self.pace, place
        self._frames += 1
        frame = self.draw(self._state, self._frames * 2 * SLOWLY + self._turn)
        facts = frame.pop("facts", self._told) | self._position()
        if facts != self._told:
            frame["facts"] = self._told = facts
        if self._frames == 1:
            frame["panels"]["states"] = self._states
        return frame

    def _stops(self, kind: str) -> list[int]:
        return self.timeline.steps if kind == "event" else self.timeline.orders

    def _position(self) -> dict[str, object]:
        timeline, moment = self.timeline, self.moment
        return {
            **moment._asdict(),
            "notch": timeline.notch(moment),
            "last_notch": len(timeline.notches) - 1,
            "start": timeline.start.at,
            "end": timeline.end.clock,
            "behind": [kind for kind in ("event", "order") if timeline.before(moment, self._stops(kind))],
            "ahead": [kind for kind in ("event", "order") if timeline.after(moment, self._stops(kind))],
        }
