"""The projector's screen. It is the trainer's, but the class watches it, so it reads the market as a participant."""

from collections.abc import Callable
from typing import Any

from msgspec import Raw

from engine.market import visibility
from engine.market.events import Announced
from engine.market.state.listing import Listing
from engine.reference.times import clock_face
from workstation.i18n.events import announcement
from workstation.rooms.state import RoomState
from workstation.trading import explainer, market
from workstation.trading.ribbon import next_stated_change, ribbon
from workstation.trading.scene import SLOWLY, Scene
from workstation.trading.screen import Frame, Screen
from workstation.web.templates import macro

LEVELS = 5
OWN, SHARED = "presenting/panels.html", "trading/panels.html"


class ProjectorScreen(Screen):
    def draw(self, state: RoomState, number: int) -> Frame:
        self._ = self._.of(state.venue.edition.market)
        code, self._page = self._contracts(state, fresh=state.run != self._facts.get("run"))
        listing = state.venue.listings[code]
        return self._unsent(self.panels(state, Scene.of(state, number), listing), self.facts(state, listing))

    def panels(self, state: RoomState, scene: Scene, listing: Listing) -> dict[str, Raw]:
        _, code = self._, listing.contract.code
        tape, matched = state.blotter.tape[code], _layout(listing) == "uncross"
        panels = {"working": self._working(state, listing)}

        def add(template: str, name: str, look: Callable[[], Any], every: int = 1) -> None:
            key = ("projector", name, _, code, listing.state.name)
            panels[name] = scene.panel(key, look, macro(_, template, name), every)

        add(OWN, "state", lambda: ribbon(state.venue, listing))
        add(OWN, "contracts", lambda: (code, tuple(dict.fromkeys([*self._page.codes, code]))))
        add(OWN, "price", lambda: (market.summary(state, listing, exchange=False), matched), 2)
        add(OWN, "joined", lambda: sum(not sitter.removed for sitter in state.roster.values()))
        add(OWN, "news", lambda: self._latest_news(state))
        add(SHARED, "chart", lambda: market.chart(state, listing), 2)
        add(SHARED, "depth", lambda: _top_of_book(state, listing))
        add(SHARED, "tape", lambda: (listing.contract, tuple(tape)[-LEVELS:]), SLOWLY)
        return panels

    def facts(self, state: RoomState, listing: Listing) -> dict[str, object]:
        return {
            "run": state.run,
            "contract": listing.contract.code,
            "layout": _layout(listing),
            "depth_access": visibility.depth_access(state.venue, listing),
            "clock": clock_face(state.clock),
            "running": state.pace.running,
            "speed": state.pace.speed,
            "until": next_stated_change(state.venue),
        }

    def _latest_news(self, state: RoomState) -> tuple[bool, str] | None:
        events = (notice.event for notice in reversed(state.blotter.public))
        return next(((e.news, announcement(self._, e)) for e in events if isinstance(e, Announced)), None)

    def _working(self, state: RoomState, listing: Listing) -> Raw:
        auction = visibility.auction(listing)
        return self.own_panel(
            "working",
            (state.run, listing.contract.code, auction and auction.held_at),
            lambda: explainer.working_html(self._, listing.contract, auction.working) if auction else "",
        )


def _top_of_book(state: RoomState, listing: Listing) -> market.Depth:
    depth = market.depth(state, listing, exchange=False, by_order=False)
    return depth._replace(bids=depth.bids[:LEVELS], asks=depth.asks[:LEVELS])


def _layout(listing: Listing) -> str:
    """Which picture the projector shows. It goes by the timetable, so that a halt leaves the picture standing."""
    if listing.auction_due:
        return "collect"
    if listing.today.auction is None and listing.scheduled.matching != "continuous":
        return "waiting"
    return "uncross" if listing.scheduled.matching == "uncross" else "trading"
