"""The panels that many screens share. Each is looked at once a frame, and drawn once for each language."""

from collections.abc import Callable, Hashable
from datetime import date
from functools import partial
from time import monotonic
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from msgspec import Raw, json

from engine.market import visibility
from engine.market.equities import index
from engine.market.equities.securities import in_use
from engine.market.state.listing import Listing
from engine.matching.auction import Share
from engine.matching.order import Order
from engine.reference import calendar
from engine.reference.times import MINUTE, clock_face, instant, moment
from workstation.i18n import securities
from workstation.i18n.language import Language
from workstation.rooms.blotter import FEW
from workstation.rooms.state import RoomState
from workstation.trading import explainer, market
from workstation.trading.ribbon import next_stated_change, ribbon
from workstation.trading.watch import WatchList
from workstation.web.templates import macro

SLOWLY = 5  # frames between pictures of a panel that need not be instant
BEFORE_COLLECTION = 2 * MINUTE  # where "The next morning" brings the clock
FORGOTTEN = 50  # frames after which a panel that nobody has looked at is let go
FRESH = 0.025  # seconds for which one look at the depth serves, while a large hall is being sent its frame


class Viewpoint(NamedTuple):
    """All that decides what the shared panels show."""

    language: Language
    contract: str
    exchange: bool
    by_order: bool
    explainer: bool
    market: str | None  # the contract in the panel of that name, if the layout has it
    guide: bool


class Picture(NamedTuple):
    panels: dict[str, Raw]  # HTML, already encoded as JSON, by the id of its place on the page
    facts: dict[str, object]


class _Drawn(NamedTuple):
    frame: int
    value: object
    html: Raw


class Scene:
    def __init__(self) -> None:
        self._frame, self._looked = -1, 0.0
        self._pictures: dict[Viewpoint, Picture] = {}
        self._places: dict[tuple[str, str, int | None], dict[int, tuple[int, int]]] = {}
        self._drawn: dict[Hashable, _Drawn] = {}
        self._rows: dict[tuple[Language, str], tuple[int, market.Quote, str]] = {}

    @staticmethod
    def of(state: RoomState, frame: int) -> "Scene":
        scene = _scenes.get(state) or _scenes.setdefault(state, Scene())
        if scene._frame != frame:
            scene._frame, scene._looked, scene._pictures, scene._places = frame, monotonic(), {}, {}
            if frame % FORGOTTEN == 0:
                scene._drawn = {key: drawn for key, drawn in scene._drawn.items() if frame - drawn.frame < FORGOTTEN}
        elif monotonic() - scene._looked > FRESH:
            scene._looked, scene._pictures = monotonic(), {}
        return scene

    def picture(self, state: RoomState, view: Viewpoint) -> Picture:
        if view not in self._pictures:
            listing = state.venue.listings[view.contract]
            self._pictures[view] = Picture(self._panels(state, listing, view), _facts(view.language, state, listing))
        return self._pictures[view]

    def watch(self, state: RoomState, _: Language, page: WatchList) -> Raw:
        """Each row is drawn once for all the pages that have it. A long page is looked at less often."""

        def row(code: str) -> str:
            drawn = self._rows.get((_, code))
            if drawn is None or drawn[0] != self._frame:
                quote = market.quote(state, state.venue.listings[code], exchange=False)
                html = drawn[2] if drawn and drawn[1] == quote else str(macro(_, "trading/panels.html", "quote")(quote))
                drawn = self._rows[_, code] = (self._frame, quote, html)
            return drawn[2]

        def draw(rows: tuple[str, ...]) -> str:
            return "".join(rows) + str(macro(_, "trading/panels.html", "watch_end")(page))

        every = 1 if len(page.codes) <= FEW else SLOWLY
        return self.panel(("watch", _, page), lambda: tuple(map(row, page.codes)), draw, every)

    def place(self, state: RoomState, order: Order) -> tuple[int, int] | None:
        level = (order.contract, order.side, order.price)
        if level not in self._places:
            self._places[level] = visibility.queue_places(state.venue, state.venue.listings[order.contract], order)
        return self._places[level].get(order.id)

    def panel(self, key: Hashable, look: Callable[[], Any], draw: Callable[[Any], str], every: int = 1) -> Raw:
        """The same object comes back until the panel's value changes, so a screen compares by identity."""
        drawn = self._drawn.get(key)
        if drawn is None or self._frame - drawn.frame >= every:
            value = look()
            html = drawn.html if drawn and drawn.value == value else Raw(json.encode(str(draw(value))))
            drawn = self._drawn[key] = _Drawn(self._frame, value, html)
        return drawn.html

    def _panels(self, state: RoomState, listing: Listing, view: Viewpoint) -> dict[str, Raw]:
        _, code, exchange, by_order, explaining, about, guided = view
        panels = {}

        def add(name: str, variant: Hashable, look: Callable[[], Any], every: int = 1) -> None:
            draw = lambda value: macro(_, "trading/panels.html", name)(value)  # noqa: E731
            panels[name] = self.panel((name, _, variant), look, draw, every)

        add("ribbon", code, lambda: ribbon(state.venue, listing))
        add("index", None, lambda: index.reading(state.venue, state.clock), SLOWLY)
        if about:
            shown = state.venue.listings[about]
            depth = partial(market.depth, state, shown, exchange=exchange, by_order=by_order)
            add("summary", (about, exchange), lambda: market.summary(state, shown, exchange=exchange))
            add("depth", (about, exchange, by_order), depth, 0)
            add("chart", (about, shown.state.name), lambda: market.chart(state, shown), SLOWLY)
            add("tape", about, lambda: (shown.contract, tuple(state.blotter.tape[about])), 2)
        if guided and not _.terse:
            add("guide", code, lambda: _guide(_, listing))
        if explaining and not _.terse:
            panels["working"] = self.panel(
                ("working", _, code, exchange, listing.state.name),
                lambda: visibility.auction(listing, exchange=exchange),
                lambda auction: _explanation(_, state, listing, auction, exchange=exchange),
                SLOWLY,
            )
        return panels


_scenes: WeakKeyDictionary[RoomState, Scene] = WeakKeyDictionary()


def _facts(_: Language, state: RoomState, listing: Listing) -> dict[str, object]:
    """What the page's own script and style sheet act on."""
    return {
        "run": state.run,
        "market": state.venue.edition.market,
        "morning": clock_face(instant(state.venue.day, state.venue.edition.first_collection) - BEFORE_COLLECTION)[:5],
        "contract": listing.contract.code,
        "phase": listing.state.matching,
        "state": listing.state.name,
        "depth_access": visibility.depth_access(state.venue, listing),
        "clock": clock_face(state.clock),
        "day": moment(state.clock).date().isoformat(),
        "date": _date(_, moment(state.clock).date()),
        "tomorrow": calendar.next_business_day(moment(state.clock).date()).isoformat(),
        "running": state.pace.running or state.bound_for is not None,
        "speed": state.pace.speed,
        "until": next_stated_change(state.venue),
        "revealed": state.venue.settings.depth_revealed,
        "trouble": state.in_trouble,
    }


def _guide(_: Language, listing: Listing) -> tuple[object, ...]:
    offering = securities.offering(_, listing.offering) if listing.offering else ""
    terms = (in_use(listing, names) for names in (listing.state.validities, listing.state.order_types))
    return listing.state, listing.contract, offering, listing.interlude is not None, *terms


def _date(_: Language, day: date) -> str:
    if not calendar.is_business_day(day):
        return _("{date} · closed", date=day)
    return _("{date} · half day", date=day) if calendar.is_half_day(day) else _.date(day)


def _explanation(
    _: Language, state: RoomState, listing: Listing, auction: visibility.Auction | None, *, exchange: bool
) -> str:
    layout = macro(_, "auction/explainer.html", "explanation")
    if auction is None:
        return str(layout(listing.contract, None, "", ""))

    def name(share: Share) -> str:
        return state.name_of(share.user) if exchange else ""

    contract, working = listing.contract, auction.working
    margin = explainer.shares_html(_, contract, working, explainer.at_the_margin(working, auction.shares), name)
    return str(layout(contract, auction, explainer.working_html(_, contract, working), margin))
