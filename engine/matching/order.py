"""An order never changes: each event carries a new copy, which replaces the last."""

from datetime import date
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from engine.reference.terms import Category, OrderType, Position, QuoteCode, Side, Status, Validity


class Trigger(Struct, frozen=True):
    """The condition that a stop order waits for."""

    contract: str
    on: Literal["last", "bid", "ask"]
    when: Literal[">=", "<="]
    price: int


class SelfMatch(Struct, frozen=True):
    """Two orders with the same `level` and `id` do not trade with each other. The incoming one's `method` decides."""

    level: int  # 1 within a member, and 2 across members
    method: int  # 1 cancels the incoming order, 2 the resting one, and 3 both
    id: str


class Order(Struct, frozen=True, omit_defaults=True, gc=False):
    """`id`, `number` and `priority` come from one counter: the id never changes, a reactivated order gets a new
    number, and an order that goes to the back of its queue gets a new priority."""

    id: int
    number: int
    priority: int
    at: int  # when it took its priority
    user: str
    member: str
    account: str
    contract: str
    side: Side
    price: int | None
    open: int
    status: Status = "open"
    type: OrderType = "limit"
    validity: Validity = "day"
    until: date | None = None
    position: Position = "open"
    reference: str = ""
    trigger: Trigger | None = None
    filled: int = 0
    evening: bool = False  # it takes part in the evening session
    quote: bool = False  # one side of a market maker's quote
    counterparty: str = ""  # the other side's member, which makes this one side of a trade report
    all_or_none: bool = False
    peak: int = 0  # how much of an iceberg shows at a time
    shown: int = 0  # what is left of the present peak
    short: bool = False
    give_up: str = ""  # the member that its trades are offered to
    quote_code: QuoteCode | None = None
    wholesale: bool = False  # of a trade report
    category: Category | None = None  # by default its account's
    afk: str = ""  # the agency or fund
    self_match: SelfMatch | None = None

    @property
    def visible(self) -> int:
        return min(self.shown, self.open) if self.peak else self.open

    def after_fill(self, quantity: int) -> "Order":
        left = self.open - quantity
        order = replace(self, open=left, filled=self.filled + quantity, status="open" if left else "filled")
        return replace(order, shown=max(self.shown - quantity, 0)) if self.peak else order

    def accepts(self, price: int) -> bool:
        return self.price is None or (price <= self.price if self.side == "buy" else price >= self.price)

    def ended(self, status: Literal["cancelled", "expired"]) -> "Order":
        return replace(self, open=0, status=status)
