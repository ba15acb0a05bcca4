"""What a screen can ask for, as JSON with the kind in `do`. Numbers arrive as the text that was typed."""

from typing import Annotated, Literal

from msgspec import Meta, Struct
from msgspec.structs import force_setattr

from engine.reference.terms import Category, OrderType, Position, Side, Validity

Text = Annotated[str, Meta(max_length=500)]
LongText = Annotated[str, Meta(max_length=100_000)]
Name = Annotated[str, Meta(max_length=60, pattern=r"^[^\x00-\x20][^\x00-\x1f]*\Z")]
Id = Annotated[int, Meta(ge=0, le=2**53)]

LONGEST_WATCH = 40
MOST_SLOTS = 14
MOST_ALERTS = 20


class Request(Struct, frozen=True, kw_only=True, tag_field="do", tag=str.lower, forbid_unknown_fields=True):
    """`id` is the sender's own name for the request: sending it again gets the first answer and does nothing more.
    With `run`, it is refused if the room has started again since. With `ask_first`, one that cannot be undone
    is not carried out, and its answer is a question that says what it would do."""

    id: Annotated[str, Meta(max_length=64)] = ""
    run: Id | None = None
    ask_first: bool = False


class Stop(Struct, frozen=True, forbid_unknown_fields=True):
    on: Literal["last", "bid", "ask"]
    when: Literal[">=", "<="]
    price: Text
    contract: Text = ""  # by default the order's own


class SelfMatch(Struct, frozen=True, forbid_unknown_fields=True):
    level: Literal[1, 2]
    method: Literal[1, 2, 3]
    id: Text


class Enter(Request, frozen=True, kw_only=True):
    contract: Text
    side: Side
    quantity: Text
    price: Text = ""
    type: OrderType = "limit"
    validity: Validity | None = None
    until: Text = ""
    account: Text | None = None
    position: Position | None = None
    reference: Text = ""
    inactive: bool = False
    evening: bool = False
    all_or_none: bool = False
    peak: Text = ""
    short: bool = False
    give_up: Text = ""
    category: Category | None = None
    afk: Text = ""
    self_match: SelfMatch | None = None
    stop: Stop | None = None


class Amend(Request, frozen=True, kw_only=True):
    """Amend an order. What is left out stays as it is.

    `open_seen` is the open quantity that the sender saw. If that has changed, the order is not made larger."""

    order: Id
    open_seen: Id | None = None
    quantity: Text | None = None
    price: Text | None = None
    validity: Validity | None = None
    until: Text = ""
    position: Position | None = None
    reference: Text | None = None
    account: Text | None = None
    stop: Stop | None = None


class Cancel(Request, frozen=True, kw_only=True):
    order: Id


class Inactivate(Request, frozen=True, kw_only=True):
    order: Id


class Activate(Request, frozen=True, kw_only=True):
    orders: Annotated[tuple[Id, ...], Meta(max_length=10_000)]


class CancelAll(Request, frozen=True, kw_only=True, tag="cancel_all"):
    contract: Text | None = None
    member_wide: bool = False


class RequestQuote(Request, frozen=True, kw_only=True, tag="request_quote"):
    contract: Text


class Paste(Request, frozen=True, kw_only=True):
    """Inactive orders, one a line. `contract` is for the lines that name none."""

    text: LongText
    contract: Text = ""
    account: Text | None = None


class Clock(Request, frozen=True, kw_only=True):
    running: bool | None = None
    speed: Literal[1, 2, 5, 10, 30, 60] | None = None


class Skip(Request, frozen=True, kw_only=True):
    """Go to the next state. `until` is the change that the sender saw coming, so a repeated request skips only once."""

    until: Id | None = None


class GoTo(Request, frozen=True, kw_only=True, tag="go_to"):
    """Move the clock to a time, by default today's. The answer comes at once, and the clock hurries there."""

    time: Text
    day: Text = ""


class Again(Request, frozen=True, kw_only=True):
    scenario: Text = ""  # a bundled one; by default the same again
    in_collection: bool = False


class Reveal(Request, frozen=True, kw_only=True):
    shown: bool


class Announce(Request, frozen=True, kw_only=True):
    """To the class, unless it names one user or one member firm."""

    text: str
    user: Name | None = None
    member: Name | None = None


class Assign(Request, frozen=True, kw_only=True):
    user: Name
    member: Name | None = None
    role: Literal["broker", "chief_broker", "market_maker"] | None = None
    removed: bool | None = None


class Preview(Request, frozen=True, kw_only=True):
    """How an order or an amendment would be read, after its price has moved `step` ticks. It changes nothing."""

    of: Enter | Amend
    step: Annotated[int, Meta(ge=-1000, le=1000)] = 0


class Submit(Request, frozen=True, kw_only=True):
    """A form of a tool. With `preview` it changes nothing."""

    tool: Text = ""
    sheet: Text = ""  # the name of `tool` in release 0.1.0, whose clients still send it
    form: Text
    fields: Annotated[dict[Text, LongText], Meta(max_length=200)] = {}
    preview: bool = False

    def __post_init__(self) -> None:
        force_setattr(self, "tool", self.tool or self.sheet)


Choices = Annotated[dict[Text, Text], Meta(max_length=10)]


class Slot(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A place on the screen. It shows a `panel`, or is divided into `parts` that lie `across` or one above the other.

    `size` is its share beside its neighbours, and 0 fits it to its contents. `pin` is a contract's code, or its place
    in the market watch; without one it follows the chosen contract. `id` is the page's own number for it.
    """

    panel: Annotated[str, Meta(max_length=20)] = ""
    size: Annotated[float, Meta(ge=0, le=1000)] = 1
    pin: Annotated[str, Meta(max_length=60)] = ""
    choices: Choices = {}
    id: Id = 0
    across: bool = False
    parts: Annotated[tuple["Slot", ...], Meta(max_length=MOST_SLOTS)] = ()

    def __post_init__(self) -> None:
        if len(self.leaves()) > MOST_SLOTS or len(self.parts) == 1:
            raise ValueError(f"a layout has at most {MOST_SLOTS} slots, and a divided one has two parts or more")

    def leaves(self) -> list["Slot"]:
        return [leaf for part in self.parts for leaf in part.leaves()] if self.parts else [self]


class PriceAlert(Struct, frozen=True, forbid_unknown_fields=True):
    id: Id
    contract: Text
    when: Literal[">=", "<="]
    price: Text


class Look(Request, frozen=True, kw_only=True):
    """What the screen is showing."""

    contract: Text = ""
    search: Annotated[str, Meta(max_length=60)] = ""
    kind: Literal["", "future", "option", "spread", "share", "fund", "warrant", "special"] = ""
    watched: Annotated[tuple[Text, ...], Meta(max_length=LONGEST_WATCH)] | None = None  # a person's own list
    by_order: bool = False
    explainer: bool = False
    seat: Text = ""
    tool: Text = ""
    choices: Choices = {}
    layout: Slot | None = None  # by default the first of the ready ones
    tab: Text = ""
    alerts: Annotated[tuple[PriceAlert, ...], Meta(max_length=MOST_ALERTS)] = ()


class Seen(Request, frozen=True, kw_only=True):
    """The number of the latest message that the screen has read."""

    number: Id


OrderRequest = Enter | Amend | Cancel | Inactivate | Activate | CancelAll | RequestQuote | Paste
Action = OrderRequest | Clock | Skip | GoTo | Again | Reveal | Announce | Assign | Preview | Submit
Message = Action | Look | Seen
