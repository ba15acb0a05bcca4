"""Everything that can be asked of the exchange. A command with no `user` is the exchange's own."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.reference.contracts import Contract
from engine.reference.terms import OrderType, Position, Role, Side, Validity


class User(Struct, frozen=True):
    name: str
    member: str
    role: Role
    accounts: tuple[str, ...]


class Stop(Struct, frozen=True, omit_defaults=True):
    on: Literal["last", "bid", "ask"]
    when: Literal[">=", "<="]
    price: Decimal
    contract: str | None = None


class Command(Struct, frozen=True, tag=True, tag_field="command", omit_defaults=True, gc=False):
    at: int
    user: str | None


class Enter(Command, frozen=True):
    contract: str
    side: Side
    quantity: int
    price: Decimal | None = None
    type: OrderType = "limit"
    validity: Validity | None = None  # by default the day, or fill-and-kill for an order that cannot rest
    until: date | None = None
    account: str | None = None  # by default the user's first
    position: Position = "open"
    reference: str = ""
    inactive: bool = False
    stop: Stop | None = None
    all_or_none: bool = False
    peak: int | None = None


class Amend(Command, frozen=True):
    """Fields left at None stay as they are. `quantity` is the new open quantity."""

    order: int
    quantity: int | None = None
    price: Decimal | None = None
    validity: Validity | None = None
    until: date | None = None
    position: Position | None = None
    reference: str | None = None
    account: str | None = None


class Cancel(Command, frozen=True):
    order: int


class CancelAll(Command, frozen=True):
    """Cancel the user's active orders, or with `member_wide` all those that the user may cancel."""

    contract: str | None = None
    member_wide: bool = False


class Inactivate(Command, frozen=True):
    order: int


class Activate(Command, frozen=True):
    order: int


class Advance(Command, frozen=True):
    """Move the clock, and publish the indications that have changed."""


class OpenMarket(Command, frozen=True):
    """List the contracts and begin the first day."""

    contracts: tuple[Contract, ...]


class SetUser(Command, frozen=True):
    """Add a user, or change their member firm, role or accounts."""

    who: User


class RemoveUser(Command, frozen=True):
    name: str


class SetLimits(Command, frozen=True):
    contract: str
    percent: Decimal


class Halt(Command, frozen=True):
    contract: str
    state: str = "BIST_DURDURMA"


class Resume(Command, frozen=True):
    contract: str


class RevealDepth(Command, frozen=True):
    """A teaching aid: show everyone the depth that the rules hide."""

    shown: bool


class Announce(Command, frozen=True):
    """The trainer's message, or with `news` a scenario's market news."""

    text: str
    turkish: str = ""
    news: bool = False
