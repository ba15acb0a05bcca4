"""What the API takes and gives. Prices and money are strings, and times are Istanbul's, on the room's clock."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.reference.terms import Category, OrderType, Position, Side, Status, Validity

Text = Annotated[str, Meta(max_length=60, pattern=r"^[^\x00-\x1f]*$")]
Quantity = Annotated[int, Meta(ge=0, le=10**15)]


class Body(Struct, frozen=True, forbid_unknown_fields=True):
    def __post_init__(self) -> None:
        price = getattr(self, "price", None)
        if price is not None and not (price.is_finite() and abs(price.adjusted()) < 16 and len(str(price)) < 40):
            raise ValueError("The price is out of range")


class Condition(Body, frozen=True):
    on: Literal["last", "bid", "ask"]
    when: Literal[">=", "<="]
    price: Decimal
    contract: Text | None = None


class SelfMatch(Body, frozen=True):
    """Level 1 acts within a member and 2 across members. Method 1 cancels this order, 2 the resting one, 3 both."""

    level: Annotated[int, Meta(ge=0, le=255)]
    method: Annotated[int, Meta(ge=0, le=255)]
    id: Text


class NewOrder(Body, frozen=True):
    contract: Text
    side: Side
    quantity: Quantity
    price: Decimal | None = None
    type: OrderType = "limit"
    validity: Validity | None = None
    until: dt.date | None = None
    account: Text | None = None
    position: Position | None = None
    reference: Text = ""
    inactive: bool = False
    stop: Condition | None = None
    all_or_none: bool = False
    peak: Quantity | None = None
    evening: bool = False
    short: bool = False
    give_up: Text | None = None
    category: Category | None = None
    afk: Text = ""
    self_match: SelfMatch | None = None


class Amendment(Body, frozen=True):
    """What is left out stays as it is. The quantity is the new open quantity. Only a waiting stop changes account."""

    quantity: Quantity | None = None
    price: Decimal | None = None
    validity: Validity | None = None
    until: dt.date | None = None
    position: Position | None = None
    reference: Text | None = None
    account: Text | None = None
    stop: Condition | None = None


class NewRoom(Body, frozen=True):
    """From a bundled scenario's name, or from the text of a scenario file."""

    name: Text = ""
    scenario: Text = "opening"
    source: str | None = None


class NewSeat(Body, frozen=True):
    name: Text
    member: Annotated[str, Meta(pattern="^[A-Z0-9]{1,5}$")] | None = None
    role: Literal["broker", "chief_broker", "market_maker"] = "broker"


class ClockChange(Body, frozen=True):
    """The clock first goes `to` a time, on `day` or else today, or with `skip` to the next state."""

    to: dt.time | None = None
    day: dt.date | None = None
    skip: bool = False
    running: bool | None = None
    speed: Literal[1, 2, 5, 10, 30, 60] | None = None


class Failure(Struct, frozen=True):
    """`code` is the kind of refusal, and `rule` the exact rule."""

    code: str
    rule: str
    message: str
    why: str = ""


class RoomName(Struct, frozen=True):
    id: int
    name: str


class Identity(Struct, frozen=True):
    member: str
    role: str
    accounts: tuple[str, ...]


class Room(Struct, frozen=True):
    """A seat gets its own `seat`, and a trainer the `join_code`."""

    id: int
    market: str
    edition: str
    time: dt.datetime
    running: bool
    speed: int
    seat: Identity | None
    join_code: str | None = None


class SeatToken(Struct, frozen=True):
    token: str
    seat: Identity


class Contract(Struct, frozen=True):
    """`id` is the order book id of the gateways."""

    id: int
    code: str
    state: str
    base_price: Decimal
    tick: Decimal
    lower_limit: Decimal | None
    upper_limit: Decimal | None
    size: Decimal
    max_quantity: int


class Level(Struct, frozen=True):
    price: Decimal
    quantity: int


class Indication(Struct, frozen=True):
    """The surplus is null where the market does not publish it."""

    price: Decimal
    quantity: int
    surplus: int | None
    surplus_side: Side | None


class Book(Struct, frozen=True):
    """`bids` and `asks` are null while the depth is hidden."""

    contract: str
    state: str
    matching: Literal["none", "collect", "uncross", "continuous"]
    indication: Indication | None
    bids: list[Level] | None
    asks: list[Level] | None
    opening_price: Decimal | None
    last_price: Decimal | None
    volume: int


class Order(Struct, frozen=True):
    """`id` never changes. `rule` is the one that last decided something about it.

    `filled` leaves out the quantity of trades that were cancelled as errors, which is `taken_back`.
    """

    id: int
    number: int
    contract: str
    side: Side
    type: OrderType
    validity: Validity
    price: Decimal | None
    open: int
    filled: int
    status: Status
    account: str
    reference: str
    rule: str | None
    taken_back: int = 0
    category: Category | None = None
    afk: str = ""
    self_match: SelfMatch | None = None


class Trade(Struct, frozen=True):
    number: int | None
    time: dt.datetime
    contract: str
    price: Decimal
    quantity: int


class Fill(Trade, frozen=True):
    """Until a VWAP trade is `priced` at the day's end, its price is its distance from the VWAP."""

    order: int
    side: Side
    account: str
    cancelled: bool = False
    priced: bool = True
    given_up: bool = False  # only in the stream's corrections


class Outcome(Struct, frozen=True):
    """The orders as the request left them, and their trades."""

    orders: list[Order]
    fills: list[Fill]


class Holding(Struct, frozen=True):
    """By depository account. In the equity market the quantities are shares."""

    member: str
    account: str
    contract: str
    long: Decimal
    short: Decimal


class Report(Struct, frozen=True):
    columns: list[str]
    rows: list[list[str | int | None]]
