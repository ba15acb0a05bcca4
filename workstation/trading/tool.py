"""A tool is a live page over the market, with forms, that a screen can open. The folder `tools` holds them all.

The page sends a form's fields as they were typed, so a new tool needs no script and no new kind of request.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

import msgspec

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.editions import Market, Trait
from workstation.i18n.events import Message
from workstation.i18n.language import N_, Language
from workstation.rooms.access import Operator
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq
from workstation.trading.orders import OrderReader

Offered = Callable[[Venue, cmd.User | None], bool]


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


class Form(msgspec.Struct, frozen=True, kw_only=True):
    """A form that gives the exchange one command. Its methods raise a `Refusal` for what they cannot read."""

    done: ClassVar[str] = N_("Done.")  # the answer, unless the command made or touched an order

    def command(self, reader: OrderReader) -> cmd.Command:
        raise NotImplementedError

    def preview(self, reader: OrderReader) -> list[Message]:
        """What sending it would do. The page asks as it is typed into, if the form has a `.preview` element."""
        return []


class StoredForm(Form, frozen=True, kw_only=True):
    """A form that changes the stored seats instead. `check` sees the room first, and `store` blocks."""

    def check(self, reader: OrderReader) -> None:
        pass

    def store(self, who: Operator) -> None:
        raise NotImplementedError


@dataclass(frozen=True)
class Tool:
    """`look` gives the context of templates/tools/NAME.html as plain values: it is drawn again when they differ.

    A `public` tool shows every seat the same, and is drawn once for them all. `waiting` counts what needs an answer.
    """

    name: str
    title: str
    place: int  # in the menu
    look: Callable[[View], dict[str, Any]]
    offered: Offered
    forms: Mapping[str, type[Form]] = field(default_factory=dict)
    waiting: Callable[[Venue, cmd.User | None], int] = lambda venue, viewer: 0
    public: bool = False


TOOLS: dict[str, Tool] = {}


def at_the_desk(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is None


def at_a_seat(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is not None


def everywhere(venue: Venue, viewer: cmd.User | None) -> bool:
    return True


def needing(trait: Trait, offered: Offered) -> Offered:
    return lambda venue, viewer: trait in venue.edition.traits and offered(venue, viewer)


def in_market(market: Market, offered: Offered) -> Offered:
    return lambda venue, viewer: venue.edition.market == market and offered(venue, viewer)


def menu(venue: Venue, viewer: cmd.User | None) -> list[Tool]:
    return [tool for tool in TOOLS.values() if tool.offered(venue, viewer)]


def read_form(request: rq.Submit) -> Form:
    tool = TOOLS.get(request.tool)
    if tool is None or request.form not in tool.forms:
        raise Refusal("value_out_of_range", "unreadable_request", detail=f"{request.tool}/{request.form}")
    try:
        return msgspec.convert(request.fields, tool.forms[request.form], strict=False)
    except msgspec.ValidationError as error:
        raise Refusal("value_out_of_range", "unreadable_request", detail=str(error)[:200]) from None


def require_offered(request: rq.Submit, venue: Venue, user: str | None) -> None:
    if user is not None and user not in venue.members.users:
        raise Refusal("not_authorised", "unknown_user")
    if not TOOLS[request.tool].offered(venue, None if user is None else venue.members.users[user]):
        raise Refusal("not_authorised", "not_your_tool")
