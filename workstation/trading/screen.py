"""One open page: what it is looking at, what it has been sent, and so what it needs next."""

from collections.abc import Callable
from functools import partial
from typing import Any

from markupsafe import Markup
from msgspec import Raw, json

from engine.market import visibility
from engine.market.commands import User
from engine.market.events import Announced
from engine.market.rights import barred, rights_of
from workstation.i18n.events import announcement
from workstation.i18n.language import Language
from workstation.rooms.state import RoomState
from workstation.trading import explainer, watch
from workstation.trading.requests import Look
from workstation.trading.scene import SLOWLY, Scene, Viewpoint
from workstation.trading.tables import Tables
from workstation.trading.tool import Context, View, menu
from workstation.web.templates import fragment, macro

Frame = dict[str, Any]


class Screen:
    """A frame is always the difference from the present, so a page that missed some needs only the next."""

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
        self._turn = hash(user) % (2 * SLOWLY)  # seats take turns to have their queue places looked up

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
        picture = scene.picture(state, Viewpoint(self._, code, viewer is None, self.look.by_order, self.look.explainer))
        panels = picture.panels | self.own_panels(state, scene, viewer, code)
        panels |= self._cuts(tables)
        panels["watch"] = scene.watch(state, self._, page)
        view = View(self._, state, viewer, venue.listings[code], self.look.choices)
        if self.look is not self._looked or self.answered or "reset" in frame or number % SLOWLY == self._turn % SLOWLY:
            self._looked, self.answered = self.look, False
            panels |= self._tools(scene, view)
        if rows := tables.changes(self.look.seat):
            frame["rows"] = rows
        access_changed = picture.facts["depth_access"] != self._facts.get("depth_access")
        moved = rows or access_changed or number % (2 * SLOWLY) == self._turn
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
        _, public = self._, state.blotter.public
        panels = {"news": self.own_panel("news", public and public[-1], lambda: self._news(state))}
        if viewer is not None:
            sees_member = rights_of(state.venue, viewer).see == "member"
            panels["identity"] = self.own_panel(
                "identity",
                state.name_of(viewer.name),
                lambda: macro(_, "trading/panels.html", "identity")(
                    state.name_of(viewer.name), viewer, sees_member, barred(state.venue, viewer)
                ),
            )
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
            self._own[name] = (stamp, Raw(json.encode(str(draw()))))
        return self._own[name][1]

    def _tools(self, scene: Scene, view: View) -> dict[str, Raw]:
        """The menu of tools, and the one that is open. With a name that it does not offer, that is the first."""
        _, offered = self._, menu(view.venue, view.viewer)
        waiting = [(tool, tool.waiting(view.venue, view.viewer)) for tool in offered]
        total = sum(count for _tool, count in waiting)
        panels = {"waiting": self.own_panel("waiting", total, lambda: str(total or ""))}
        if not self.look.tool or not offered:
            return panels
        tool = next((tool for tool in offered if tool.name == self.look.tool), offered[0])
        panels["tool-menu"] = self.own_panel(
            "tool-menu", (tool, waiting), lambda: macro(_, "trading/panels.html", "tools")(waiting, tool)
        )

        def draw(context: Context) -> str:
            body = Markup(fragment(_, f"trading/tools/{tool.name}.html", **context))
            return str(macro(_, "trading/panels.html", "tool")(tool, body))

        if tool.public:
            key = (tool.name, _, view.viewer is None, view.listing.contract.code, *sorted(view.choices.items()))
            return panels | {"tool": scene.panel(key, lambda: tool.look(view), draw, SLOWLY - 1)}
        context = tool.look(view)
        return panels | {"tool": self.own_panel("tool", (tool, context), lambda: draw(context))}

    def _cuts(self, tables: Tables) -> dict[str, Raw]:
        """A note above each table that leaves older rows out."""
        panels, note = {}, macro(self._, "trading/rows.html", "cut")
        for table, cut in tables.cut(self.look.seat).items():
            draw = partial(note, tables.state.room, "trades" if table == "trades" else "orders") if cut else str
            panels[f"{table}-cut"] = self.own_panel(f"{table}-cut", cut, draw)
        return panels

    def _news(self, state: RoomState) -> str:
        for notice in reversed(state.blotter.public):
            if isinstance(notice.event, Announced):
                return str(macro(self._, "trading/panels.html", "news")(notice, announcement(self._, notice.event)))
        return ""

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
