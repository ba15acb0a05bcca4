"""What happened. Events are the stored record, so their names and fields only ever grow.

Each carries the new state of what it changed, which lets an exchange be rebuilt without applying any rule again.
"""

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, Union

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.clearing.margin import Terms
from engine.market.commands import Limits, User
from engine.market.reasons import Code, Reason
from engine.matching.auction import Share, Working
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Fees, Stage
from engine.reference.making import Obligation
from engine.reference.series import Family
from engine.reference.terms import AuctionKind, Category, Position, Side

Origin = Literal["book", "spread", "report", "midpoint", "vwap"]
Phase = AuctionKind | Literal["at_close"]
Basis = Literal["last_trade", "previous_settlement", "decided"]  # of an error trade's reference price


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
    """An order was changed. It has a reason when it lost its time priority."""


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


class Refilled(OrderEvent, frozen=True):
    """An iceberg's next peak has joined the back of its queue."""


class Priced(OrderEvent, frozen=True):
    """What an auction left of a market-to-limit order has become a limit order."""


class Cancelled(OrderEvent, frozen=True):
    pass


class Expired(OrderEvent, frozen=True):
    pass


class Traded(Event, frozen=True):
    """`aggressor` is the incoming order's side, or None in an auction or a trade report.

    Only a trade whose `origin` is the book makes a price. "spread" is a leg of a trade between two spread orders.
    A "vwap" trade's price is its distance from the day's VWAP, until a `TradePriced` gives the whole.
    A spread order stands in both its legs' trades, in one as the buyer and in the other as the seller, so a party's
    side and contract are the trade's and not always its order's.
    """

    number: int
    contract: str
    price: int
    quantity: int
    buy: Order
    sell: Order
    aggressor: Side | None = None
    origin: Origin = "book"
    evening: bool = False
    phase: Phase | None = None  # None in ordinary continuous trading
    serial: int = 0  # its place among the day's trades of its partition, where the market counts them so

    def parties(self) -> tuple[tuple[Side, Order], tuple[Side, Order]]:
        return ("buy", self.buy), ("sell", self.sell)


class TradePriced(Event, frozen=True):
    """A VWAP trade again, at the day's end, with its whole price. Only now does it clear."""

    trade: Traded


class SpreadTraded(Event, frozen=True):
    """The price that a spread's own tape shows for the two leg trades before it."""

    contract: str
    price: int
    quantity: int
    aggressor: Side


class Assessment(Struct, frozen=True):
    """An application held to the conditions for an error trade. The tuples hold trades' numbers.

    `loss` is in lira, and is that of the trades which are both in time and outside the no-bust range.
    """

    reference_price: int
    basis: Basis
    lower: int
    upper: int
    in_time: tuple[int, ...]
    outside: tuple[int, ...]
    loss: Decimal
    least_loss: Decimal
    agreed: bool | None = None  # for a trade report, the only condition: whether both its sides have applied

    @property
    def cancellable(self) -> tuple[int, ...]:
        if self.agreed is not None:
            return self.in_time if self.agreed else ()
        return tuple(n for n in self.outside if n in self.in_time) if self.loss >= self.least_loss else ()


class Applied(Event, frozen=True):
    """An application to cancel the trades of `order`. They name the other parties, whom the applicant may not know."""

    user: str
    order: Order
    trades: tuple[Traded, ...]
    assessment: Assessment


class Decided(Event, frozen=True):
    """A `TradeCancelled` follows for each number in `cancelled`."""

    order: Order
    assessment: Assessment
    cancelled: tuple[int, ...]
    reason: Reason


class TradeCancelled(Event, frozen=True):
    trade: Traded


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
    surplus: int = 0  # where the edition publishes it
    surplus_side: Side | None = None


class AuctionHeld(Event, frozen=True):
    """The auction's working and each order's share. Its trades follow."""

    contract: str
    working: Working
    shares: tuple[Share, ...]
    kind: AuctionKind = "opening"


class Appointment(Struct, frozen=True, omit_defaults=True):
    """A state that begins at `at`, secretly up to `random_seconds` after the `stated` time.

    With `contract` it is instead the end of that contract's own `state`: a new flexible one's wait, or an interlude.
    """

    at: int
    timetable: str
    state: str
    stated: int
    random_seconds: int = 0
    contract: str = ""
    slot: int = 0  # its row in the timetable


class DayBegan(Event, frozen=True):
    """The agenda holds the secret end of order collection, so only the day is ever shown."""

    day: date
    agenda: tuple[Appointment, ...]
    fees: Fees | None = None  # so that a later change to them cannot rewrite the day's statements


class AgendaChanged(Event, frozen=True):
    """Today's remaining changes of state were moved. It holds secret times, so it is never shown."""

    agenda: tuple[Appointment, ...]


class StateMoved(Event, frozen=True):
    state: str
    to: int


class StateChanged(Event, frozen=True):
    timetable: str
    state: str
    slot: int = 0


class InterludeChanged(Event, frozen=True):
    """One contract leaves its timetable for a `state`, or with None returns to it.

    The interlude lasts `until` then, and at most until the timetable's next state begins. The stages in `then`
    follow it. One that is `together` with many others has been announced by one event for them all.
    """

    contract: str
    state: str | None
    until: int | None = None
    reason: Reason | None = None
    then: tuple[Stage, ...] = ()
    together: bool = False


class AuctionCalled(Event, frozen=True):
    """Orders are collected `until` then, in a contract or with none the whole market. The interludes follow."""

    contract: str | None
    until: int


class IndexMoved(Event, frozen=True):
    """What the members that are not listed add to the index, in millionths of its close."""

    outside: int


class IndexBreakerTripped(Event, frozen=True):
    """The interludes follow."""

    reason: Reason


class SiteChanged(Event, frozen=True):
    """The exchange's site is `lost`, or the disaster recovery site has taken over."""

    lost: bool
    reason: Reason


class UptickImposed(Event, frozen=True):
    """Short sales in the contract are held to the up-tick rule for the rest of the day."""

    contract: str


class HaltChanged(Event, frozen=True):
    """`state` is the halt's, or None when trading resumes. With no contract it is the whole market.

    The market's halt lies `beneath` a contract's own, which outlasts it. For a contract, `beneath` says that its own
    halt has ended and left the market's. Without the flag, the market's halt replaces every contract's own.
    """

    contract: str | None
    state: str | None
    beneath: bool = False


class Listed(Event, frozen=True):
    """A new contract. `by` is the user who created a flexible one."""

    contract: Contract
    by: str | None = None


class Respecified(Event, frozen=True):
    """A listed contract has new terms, such as a spread's legs or a stock future's largest order."""

    contract: Contract


class Opened(Event, frozen=True):
    """A new flexible contract's wait is over."""

    contract: str


class FamiliesSet(Event, frozen=True):
    families: tuple[Family, ...]


class UnderlyingPriced(Event, frozen=True):
    underlying: str
    price: int


class QuoteRequested(Event, frozen=True):
    contract: str


class LimitsSet(Event, frozen=True):
    contract: str
    base_price: int
    percent: Decimal | None
    lower: int
    upper: int
    reason: Reason | None = None  # unless they are the daily limits around the previous price


class BreakerSet(Event, frozen=True):
    contract: str | None
    percent: Decimal


class LimitReached(Event, frozen=True):
    """Whether buyers now wait at the upper limit or sellers at the lower, which excuses the market makers."""

    contract: str
    reached: bool


class Offered(Event, frozen=True):
    """Book-building begins. `side` is the issuer's, and `price` the worst that it takes."""

    contract: str
    side: Side
    quantity: int
    price: int
    until: date
    open_depth: bool


class Settled(Event, frozen=True):
    """A contract's settlement price. A second one on the same day is the committee's correction."""

    contract: str
    price: int
    reason: Reason


class AccountSet(Event, frozen=True):
    account: Account
    waits: bool = False  # it takes no order until the next day


class MemberSuspended(Event, frozen=True):
    member: str
    suspended: bool


class Deposited(Event, frozen=True):
    member: str
    account: str
    amount: Decimal


class SharesDeposited(Event, frozen=True):
    member: str
    account: str
    contract: str
    quantity: int


class MarginCalled(Event, frozen=True):
    """An account must pay in `amount`. An amount of zero ends an earlier call."""

    member: str
    account: str
    amount: Decimal
    collateral: Decimal
    margin: Decimal


class MaintenanceBreached(Event, frozen=True):
    """During the day an account's collateral has fallen below the maintenance `level`, or is no longer below it."""

    member: str
    account: str
    breached: bool
    collateral: Decimal
    level: Decimal


class TermsSet(Event, frozen=True):
    terms: Terms


class UserLimitsSet(Event, frozen=True):
    name: str
    limits: Limits
    by_exchange: bool = False


class Killed(Event, frozen=True):
    name: str
    killed: bool
    by_exchange: bool = False
    reason: Reason | None = None  # the limit that threw the switch, if nobody pressed it


class PositionLimitsSet(Event, frozen=True):
    underlying: str
    investor: int | None
    market: int | None


class Holder(Struct, frozen=True, omit_defaults=True):
    """The user, member and account that one side of a trade belongs to."""

    user: str
    member: str
    account: str
    position: Position
    category: Category | None = None
    afk: str = ""

    @classmethod
    def of(cls, order: Order) -> "Holder":
        return cls(order.user, order.member, order.account, order.position, order.category, order.afk)


class TradeMoved(Event, frozen=True):
    trade: int
    side: Side
    before: Holder
    after: Holder


class GivenUp(Event, frozen=True):
    """One side of a trade is offered to `member`. With no member, the offer is called off."""

    trade: int
    side: Side
    holder: Holder
    member: str | None


class GiveUpAgreed(Event, frozen=True):
    """All of a member's trades now pass to `taker`. With no taker, the agreement ends."""

    member: str
    taker: Holder | None


class Fixed(Event, frozen=True):
    """The underlying's price for today's final settlements."""

    underlying: str
    price: int


class AdjustmentAnnounced(Event, frozen=True):
    underlying: str
    ratio: Decimal
    rights: Decimal = Decimal(0)
    price: Decimal = Decimal(0)


class UnderlyingAdjusted(Event, frozen=True):
    underlying: str
    price: int


class SeriesAdjusted(Event, frozen=True):
    """Every position in `old` passes to `new`, where one contract is reckoned at `worth` from now on."""

    old: str
    new: str
    worth: Decimal | None = None  # with none, it stays what it was


class MakerSet(Event, frozen=True):
    member: str
    series: str
    appointed: bool


class ObligationSet(Event, frozen=True):
    series: str
    obligation: Obligation


class LeaderboardShown(Event, frozen=True):
    shown: bool


class UserSet(Event, frozen=True):
    who: User


class UserRemoved(Event, frozen=True):
    name: str


class DepthRevealed(Event, frozen=True):
    shown: bool


class Told(Event, frozen=True):
    text: str
    name: str | None = None
    member: str | None = None


class Announced(Event, frozen=True):
    text: str
    turkish: str = ""
    news: bool = False


if TYPE_CHECKING:
    AnyEvent = Event
else:  # so that a stored one is read as the kind that its tag names
    AnyEvent = Union[(*OrderEvent.__subclasses__(), *(k for k in Event.__subclasses__() if k is not OrderEvent))]
