"""The tools that one screen shows: those in its slots, and the one that the Tools button has open."""

from collections.abc import Callable

from markupsafe import Markup
from msgspec import Raw

from workstation.trading.requests import Look
from workstation.trading.scene import Scene
from workstation.trading.tool import BOOKS, TOOLS, Context, Tool, View, groups
from workstation.web.templates import fragment, macro

OwnPanel = Callable[[str, object, Callable[[], str]], Raw]


def menus(own: OwnPanel, scene: Scene, view: View, look: Look) -> dict[str, Raw]:
    """What is on offer, and the tool that is open. With a name that is not offered, that is the first."""
    _, offered = view.language, groups(view.venue, view.viewer)
    names = [tool.name for tools in offered.values() for tool in tools]
    panels = {"offered": own("offered", names, lambda: macro(_, "trading/panels.html", "offered")(offered))}
    listed = {
        title: [(tool, tool.waiting(view.venue, view.viewer)) for tool in tools]
        for title, tools in offered.items()
        if title != BOOKS
    }
    waiting = [each for tools in listed.values() for each in tools]
    total = sum(count for _tool, count in waiting)
    panels["waiting"] = own("waiting", total, lambda: str(total or ""))
    if look.tool:
        tool = next((tool for tool, _count in waiting if tool.name == look.tool), waiting[0][0])
        draw = macro(_, "trading/panels.html", "tools")
        panels["tool-menu"] = own("tool-menu", (tool, waiting), lambda: draw(listed, tool))
        panels["tool"] = _drawn(own, scene, view, tool, "tool")
    return panels


def in_slot(own: OwnPanel, scene: Scene, view: View, name: str, place: str) -> Raw:
    tool = TOOLS.get(name)
    if tool and tool.offered(view.venue, view.viewer):
        return _drawn(own, scene, view, tool, place)
    return own(place, name, lambda: macro(view.language, "trading/panels.html", "not_offered")(tool))


def _drawn(own: OwnPanel, scene: Scene, view: View, tool: Tool, place: str) -> Raw:
    _, contract = view.language, view.listing.contract

    def draw(context: Context) -> str:
        body = Markup(fragment(_, f"trading/tools/{tool.name}.html", **{"listed": contract} | context))
        return str(macro(_, "trading/panels.html", "tool")(tool, contract.code, body))

    if tool.public:
        key = (tool.name, _, view.viewer is None, contract.code, view.listing.state.name, *sorted(view.choices.items()))
        return scene.panel(key, lambda: tool.look(view), draw, max(tool.every - 1, 1))
    context = tool.look(view)
    return own(place, (tool, contract.code, context), lambda: draw(context))
