"""One open page: what it is looking at, what it has been sent, and so what it needs next."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, cast

from msgspec import Raw, json

from engine.market import visibility
from engine.market.commands import User
from engine.market.events import Announced, Told
from engine.market.rights import barred, rights_of
from engine.market.state.venue import Venue
from workstation.i18n.events import announcement
from workstation.i18n.language import Language
from workstation.rooms.blotter import Notice
from workstation.rooms.state import RoomState
from workstation.trading import explainer, slots, watch
from workstation.trading.layouts import FIXED, LEARN
from workstation.trading.price_alerts import PriceAlerts
from workstation.trading.requests import Look, Slot
from workstation.trading.scene import SLOWLY, Scene, Viewpoint
from workstation.trading.standing import standing
from workstation.trading.tables import Tables
from workstation.trading.tool import TOOLS, View
from workstation.web.templates import macro

Frame = dict[str, Any]
STANDINGS_A_SECOND = 100  # in a larger hall, profit and margin follow the price less often than once a second


class Screen:
    """A frame is always the difference from the present, so a page that missed some needs only the next."""

    unhurried = False  # every panel is looked at in every frame

    def __init__(self, _: Language, user: str | None) -> None:
        self._ = _
        self.user = user
        self.look = Look()
        self.answered = False  # a request has been answered since the last frame, so a tool need not wait its turn
        self._looked: Look | None = None
        self._found: tuple[object, str, watch.WatchList] | None = None
        self._tables: Tables | None = None
        self._sent: dict[str, Raw] = {}
        self._own: dict[str, tuple[object, Raw]] = {}
        self._facts: dict[str, object] = {}
        self._places: dict[int, tuple[int, int] | None] = {}
        self._fixed: dict[str, Slot] = {}  # by panel
        self._slots: dict[str, Slot] = {}  # those that hold a tool, by the id of their place on the page
        self._alerts = PriceAlerts()
        self._turn = hash(user)  # seats take turns at what is not looked at in every frame

    def draw(self, state: RoomState, number: int) -> Frame:
        venue, scene, frame = state.venue, Scene.of(state, number), Frame()
        if self.user is not None and self.user not in venue.members.users:
            return frame
        viewer = None if self.user is None else venue.members.users[self.user]
        tables = self._tables
        if tables is None or tables.state is not state or tables.viewer is not viewer:
            self._ = self._.of(venue.edition.market)
            tables = self._tables = Tables(self._, state, viewer)
            self._sent, self._own, self._facts, self._places = {}, {}, {}, {}
            frame["reset"] = True

        code, page = self._contracts(state, fresh="reset" in frame)
        changed = self.look is not self._looked or "reset" in frame
        if changed:
            self._arrange()
        shown = self._fixed.get("market")
        about = self._pinned(state, shown.pin, code, page) if shown else None
        look = self.look
        viewpoint = Viewpoint(
            self._, code, viewer is None, look.by_order, look.explainer, about, "guide" in self._fixed
        )
        picture = scene.picture(state, viewpoint)
        panels = picture.panels | self.own_panels(state, scene, viewer, code)
        if "watch" in self._fixed:
            panels["watch"] = scene.watch(state, self._, page)
        if rows := tables.changes(look.seat):
            frame["rows"] = rows
        if rows or changed:
            panels |= self._cuts(tables)

        def due(every: int) -> bool:
            return changed or self.answered or self.unhurried or (number + self._turn) % every == 0

        view = View(self._, state, viewer, venue.listings[code], look.choices)
        if due(SLOWLY if look.tool else 2 * SLOWLY):
            panels |= slots.menus(self.own_panel, scene, view, look)
        for place, slot in self._slots.items():
            if due(TOOLS[slot.panel].every if slot.panel in TOOLS else SLOWLY):
                listing = venue.listings[self._pinned(state, slot.pin, code, page)]
                own = view._replace(listing=listing, choices=slot.choices)
                panels[place] = slots.in_slot(self.own_panel, scene, own, slot.panel, place)
        if viewer and ("trades" in rows or due(2 * SLOWLY * (1 + len(state.roster) // STANDINGS_A_SECOND))):
            now = standing(venue, viewer, view.listing)
            panels["standing"] = self.own_panel(
                "standing", now, lambda: macro(self._, "trading/panels.html", "standing")(now)
            )
        if look.alerts and (met := list(self._alerts.met(self._, venue, look.alerts))):
            frame["alerts"] = met
        self._looked, self.answered = look, False
        access_changed = picture.facts["depth_access"] != self._facts.get("depth_access")
        moved = rows or access_changed or (number + self._turn) % (2 * SLOWLY) == 0
        if moved and (places := self._new_places(state, scene, tables)):
            frame["places"] = places
        facts = picture.facts if code == self.look.contract else picture.facts | {"instead_of": self.look.contract}
        return frame | self._unsent(panels, facts)

    def _unsent(self, panels: dict[str, Raw], facts: dict[str, object]) -> Frame:
        """What the page lacks of these, which from now on counts as sent."""
        frame = Frame()
        if changed := {name: html for name, html in panels.items() if self._sent.get(name) is not html}:
            frame["panels"] = changed
            self._sent |= changed
        if facts != self._facts:
            frame["facts"] = self._facts = facts
        return frame

    def _contracts(self, state: RoomState, *, fresh: bool) -> tuple[str, watch.WatchList]:
        """The chosen one and the market watch's, which are searched for again only when they may have changed."""
        venue, look = state.venue, self.look
        stamp = (look, venue.day, len(venue.listings))
        if fresh or self._found is None or self._found[0] != stamp:
            leading = state.simulation.bots.traded(venue)
            code = watch.chosen(venue, look.contract, leading).contract.code
            self._found = (stamp, code, watch.page(venue, look, leading))
        return self._found[1:]

    def own_panels(self, state: RoomState, scene: Scene, viewer: User | None, code: str) -> dict[str, Raw]:
        """The panels that no other screen shares. A kind of screen with more of them adds them here."""
        _, blotter = self._, state.blotter
        told = (blotter.activity[viewer.name].notices, blotter.to_firm.get(viewer.member, [])) if viewer else ()
        lists = (blotter.public, *told)
        panels = {"news": self.own_panel("news", [each[-1:] for each in lists], lambda: self._news(lists))}
        if viewer is not None:
            name = state.name_of(viewer.name)
            panels["identity"] = self.own_panel("identity", name, lambda: self._identity(state.venue, viewer, name))
            panels["accounts"] = self.own_panel(
                "accounts", None, lambda: macro(_, "trading/panels.html", "accounts")(viewer)
            )
        if self.look.explainer and not _.terse:
            listing = state.venue.listings[code]
            stamp = (code, listing.today.auction and listing.today.auction.at)
            panels["shares"] = self.own_panel("shares", stamp, lambda: self._shares(state, viewer, code))
        return panels

    def own_panel(self, name: str, stamp: object, draw: Callable[[], str]) -> Raw:
        if name not in self._own or self._own[name][0] != stamp:
            html, before = Raw(json.encode(str(draw()))), self._own.get(name, (None, None))[1]
            self._own[name] = (stamp, before if before is not None and before == html else html)
        return self._own[name][1]

    def _arrange(self) -> None:
        """Note what the layout shows. A panel in no slot is not drawn, and one whose slot is gone is forgotten."""
        leaves, before = (self.look.layout or LEARN.slots).leaves(), self._slots
        self._fixed = {slot.panel: slot for slot in leaves if slot.panel in FIXED}
        self._slots = {f"slot-{slot.id}": slot for slot in leaves if slot.panel not in FIXED}
        for place in before.keys() - self._slots.keys():
            self._sent.pop(place, None)
            self._own.pop(place, None)

    def _pinned(self, state: RoomState, pin: str, chosen: str, page: watch.WatchList) -> str:
        """A pin to a contract that the room lacks, such as one from another room, follows the chosen one."""
        places = {str(n): code for n, code in enumerate(page.codes[:9], 1)} if pin else {}
        listing = state.venue.listings.get(places.get(pin, pin))
        return listing.contract.code if listing and not listing.expired else chosen

    def _cuts(self, tables: Tables) -> dict[str, Raw]:
        """A note above each table that leaves older rows out."""
        panels, note = {}, macro(self._, "trading/rows.html", "cut")
        for table, cut in tables.cut(self.look.seat).items():
            draw = partial(note, tables.state.room, "trades" if table == "trades" else "orders") if cut else str
            panels[f"{table}-cut"] = self.own_panel(f"{table}-cut", cut, draw)
        return panels

    def _identity(self, venue: Venue, viewer: User, name: str) -> str:
        sees_member = rights_of(venue, viewer).see == "member"
        return str(macro(self._, "trading/panels.html", "identity")(name, viewer, sees_member, barred(venue, viewer)))

    def _news(self, lists: Iterable[list[Notice]]) -> str:
        """The latest that the trainer or the scenario has said to this seat."""
        said = (
            next((one for one in reversed(each) if isinstance(one.event, Announced | Told)), None) for each in lists
        )
        if (notice := max(filter(None, said), key=lambda one: one.serial, default=None)) is None:
            return ""
        event = notice.event
        text = event.text if isinstance(event, Told) else announcement(self._, cast(Announced, event))
        return str(macro(self._, "trading/panels.html", "news")(notice, text, isinstance(event, Told)))

    def _shares(self, state: RoomState, viewer: User | None, code: str) -> str:
        listing = state.venue.listings[code]
        auction = visibility.auction(listing)
        if auction is None:
            return ""
        own = [s for s in auction.shares if s.user in state.roster and visibility.sees_order(state.venue, viewer, s)]
        table = explainer.shares_html(self._, listing.contract, auction.working, own, lambda s: state.name_of(s.user))
        paused = explainer.paused_orders(self._, state, viewer, code)
        return str(macro(self._, "auction/explainer.html", "own")(table if own else "", viewer is None, paused))

    def _new_places(self, state: RoomState, scene: Scene, tables: Tables) -> dict[int, str]:
        before = self._places
        self._places = {order.id: scene.place(state, order) for order, _ in tables.open_orders()}
        changed = (id for id in before | self._places if before.get(id) != self._places.get(id))
        return {id: self._place_text(self._places.get(id)) for id in changed}

    def _place_text(self, place: tuple[int, int] | None) -> str:
        if place is None:
            return ""
        return self._("{place} ({ahead} ahead)", place=place[0], ahead=place[1]) if place[1] else self._("first")
