"""What happened. Events are the stored record, so their names and fields only ever grow.

Each carries the new state of what it changed, which lets an exchange be rebuilt without applying any rule again.
"""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from engine.market.commands import User
from engine.market.reasons import Code, Reason
from engine.matching.auction import Share, Working
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.terms import Side


class Event(Struct, frozen=True, tag=True, tag_field="event", omit_defaults=True, gc=False):
    at: int


class OrderEvent(Event, frozen=True):
    """`by` is the user who acted, or None for the exchange. `reason` is given whenever a rule decided."""

    order: Order
    by: str | None = None
    reason: Reason | None = None


class Entered(OrderEvent, frozen=True):
    pass


class Amended(OrderEvent, frozen=True):
    """With a reason when the order lost its time priority."""


class Inactivated(OrderEvent, frozen=True):
    pass


class Activated(OrderEvent, frozen=True):
    pass


class Triggered(OrderEvent, frozen=True):
    pass


class Paused(OrderEvent, frozen=True):
    pass


class Woken(OrderEvent, frozen=True):
    pass


class Cancelled(OrderEvent, frozen=True):
    pass


class Expired(OrderEvent, frozen=True):
    pass


class Traded(Event, frozen=True):
    """`aggressor` is the incoming order's side, or None in an auction."""

    number: int
    contract: str
    price: int
    quantity: int
    buy: Order
    sell: Order
    aggressor: Side | None = None


class Refused(Event, frozen=True):
    user: str | None
    code: Code
    reason: Reason


class StopMet(Event, frozen=True):
    order: int


class Indicated(Event, frozen=True):
    """The published equilibrium price, or None when nothing would trade any longer."""

    contract: str
    price: int | None
    quantity: int


class AuctionHeld(Event, frozen=True):
    """The auction's working and each order's share. Its trades follow."""

    contract: str
    working: Working
    shares: tuple[Share, ...]


class Appointment(Struct, frozen=True):
    at: int
    timetable: str
    state: str


class DayBegan(Event, frozen=True):
    """The agenda holds the secret end of order collection, so this event is never shown."""

    day: date
    agenda: tuple[Appointment, ...]


class StateChanged(Event, frozen=True):
    timetable: str
    state: str


class HaltChanged(Event, frozen=True):
    """`state` is the halt's, or None when trading resumes."""

    contract: str
    state: str | None


class Listed(Event, frozen=True):
    contract: Contract


class LimitsSet(Event, frozen=True):
    contract: str
    base_price: int
    percent: Decimal
    lower: int
    upper: int


class Settled(Event, frozen=True):
    contract: str
    price: int


class UserSet(Event, frozen=True):
    who: User


class UserRemoved(Event, frozen=True):
    name: str


class DepthRevealed(Event, frozen=True):
    shown: bool


class Announced(Event, frozen=True):
    text: str
    turkish: str = ""
    news: bool = False


AnyEvent = (
    Entered
    | Amended
    | Inactivated
    | Activated
    | Triggered
    | Paused
    | Woken
    | Cancelled
    | Expired
    | Traded
    | Refused
    | StopMet
    | Indicated
    | AuctionHeld
    | DayBegan
    | StateChanged
    | HaltChanged
    | Listed
    | LimitsSet
    | Settled
    | UserSet
    | UserRemoved
    | DepthRevealed
    | Announced
)
