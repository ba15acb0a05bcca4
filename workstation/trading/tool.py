"""A tool is a live panel that any slot can show: a book, a chart, or a page with forms. `tools` holds them all.

The page sends a form's fields as they were typed, so a new tool needs no script and no new kind of request.
The types that a tool is written with can all be imported from here.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from inspect import signature
from typing import Any, NamedTuple, TypeVar

from msgspec import NODEFAULT, Struct, ValidationError, convert, defstruct
from msgspec.structs import asdict

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.editions import Feature, Market, Trait
from engine.simulation.reading import RESERVED
from workstation.i18n.events import Message
from workstation.i18n.language import N_, Language
from workstation.rooms.access import Operator
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq
from workstation.trading.orders import OrderReader as OrderReader
from workstation.trading.requests import Id as Id
from workstation.trading.requests import Text as Text

Context = dict[str, Any]  # of a template
Offered = Callable[[Venue, cmd.User | None], bool]
Preview = Callable[..., list[Message]]  # what sending a form would do
Question = Callable[[OrderReader, Any], str | None]  # about the command that a form gives
Store = Callable[[Operator], object]  # changes the stored seats, and so blocks
Read = TypeVar("Read", bound=Callable[..., cmd.Command | Store])


class View(NamedTuple):
    """Who is looking, at which contract, and what they have chosen in the tool's own selectors."""

    language: Language
    state: RoomState
    viewer: cmd.User | None  # None at the trainer's desk
    listing: Listing
    choices: Mapping[str, str]

    @property
    def venue(self) -> Venue:
        return self.state.venue

    def choice(self, name: str, offered: Sequence[str], default: str = "") -> str:
        """What a selector stands at: the person's choice, the default or the first, whichever is on offer."""
        return next((one for one in (self.choices.get(name), default, *offered[:1]) if one in offered), "") or ""


class Form(NamedTuple):
    """`read` and `preview` take an `OrderReader` and the fields. They raise a `Refusal` for what they cannot read."""

    fields: type[Struct]
    read: Callable[..., Any]  # gives the exchange's command or, if the form is `stored`, a `Store`
    done: str  # the answer, unless the command made or touched an order
    preview: Preview | None  # asked for as the form is typed into, if it has a `.preview` element
    stored: bool
    question: Question | None  # asked before the form is carried out


@dataclass(frozen=True)
class Tool:
    """`look` gives the context of templates/trading/tools/NAME.html as plain values. A change redraws the tool.

    A `public` tool shows every seat the same, and is drawn once for them all. `waiting` counts what needs an answer.
    """

    name: str
    title: str
    look: Callable[[View], Context]
    offered: Offered
    forms: dict[str, Form] = field(default_factory=dict)
    waiting: Callable[[Venue, cmd.User | None], int] = lambda venue, viewer: 0
    public: bool = False
    every: int = 5  # frames between looks
    of_contract: bool = False  # its title names the contract
    lacking: str = N_("This room or your role does not have this tool.")  # said in a slot, where it is not offered

    def form(
        self,
        name: str,
        done: str = N_("Done."),
        *,
        preview: Preview | None = None,
        stored: bool = False,
        question: Question | None = None,
    ) -> Callable[[Read], Read]:
        """Make a function one of the tool's forms. Its parameters after the reader are the form's fields."""

        def add(read: Read) -> Read:
            _reader, *parameters = signature(read).parameters.values()
            fields = [(p.name, p.annotation, NODEFAULT if p.default is p.empty else p.default) for p in parameters]
            self.forms[name] = Form(defstruct(name, fields, kw_only=True), read, done, preview, stored, question)
            return read

        return add


BOOKS = N_("Books and charts")  # only for slots, as they need to be seen beside the ticket
GROUPS = {
    N_("Contracts"): "quoting contract security chain flexible",
    N_("After the trade"): "reports transfers applications decisions",
    N_("Money and risk"): "positions holdings margin fees accounts limits bulletin connection",
    N_("Running the market"): "halts auction breaker index hours recovery prices primary",
    N_("Members and rules"): "members agreements parameters makers",
    N_("The class"): "debrief leaderboard",
    BOOKS: "ladder depth chart days tape",
}
_GROUP_OF = {name: title for title, names in GROUPS.items() for name in names.split()}
TOOLS: dict[str, Tool] = {}  # in the order of their groups


def at_the_desk(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is None


def at_a_seat(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is not None


def everywhere(venue: Venue, viewer: cmd.User | None) -> bool:
    return True


def needing(trait: Trait, offered: Offered) -> Offered:
    return lambda venue, viewer: trait in venue.edition.traits and offered(venue, viewer)


def using(feature: Feature, offered: Offered) -> Offered:
    return lambda venue, viewer: venue.edition.uses(feature) and offered(venue, viewer)


def in_market(market: Market, offered: Offered) -> Offered:
    return lambda venue, viewer: venue.edition.market == market and offered(venue, viewer)


def human_firms(venue: Venue) -> list[str]:
    """The member firms, without the bots'."""
    return [firm for firm in venue.members.firms() if not firm.startswith(RESERVED)]


def menu(venue: Venue, viewer: cmd.User | None) -> list[Tool]:
    """The tools that the Tools button opens."""
    return [tool for title, tools in groups(venue, viewer).items() if title != BOOKS for tool in tools]


def groups(venue: Venue, viewer: cmd.User | None) -> dict[str, list[Tool]]:
    """All that are offered, by job."""
    offered: dict[str, list[Tool]] = {}
    for name, tool in TOOLS.items():
        if tool.offered(venue, viewer):
            offered.setdefault(_GROUP_OF[name], []).append(tool)
    return offered


def read_form(request: rq.Submit) -> tuple[Form, dict[str, Any]]:
    """The form that was sent, and its fields."""
    tool = TOOLS.get(request.tool)
    if tool is None or request.form not in tool.forms:
        raise Refusal("value_out_of_range", "unreadable_request", detail=f"{request.tool}/{request.form}")
    form = tool.forms[request.form]
    try:
        return form, asdict(convert(request.fields, form.fields, strict=False))
    except ValidationError as error:
        raise Refusal("value_out_of_range", "unreadable_request", detail=str(error)[:200]) from None


def require_offered(request: rq.Submit, venue: Venue, user: str | None) -> None:
    if user is not None and user not in venue.members.users:
        raise Refusal("not_authorised", "unknown_user")
    if not TOOLS[request.tool].offered(venue, None if user is None else venue.members.users[user]):
        raise Refusal("not_authorised", "not_your_tool")
