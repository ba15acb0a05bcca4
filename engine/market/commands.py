"""Everything that can be asked of the exchange. A command with no `user` is the exchange's own."""

from datetime import date, time
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.matching.order import SelfMatch
from engine.reference.contracts import Contract
from engine.reference.series import Family
from engine.reference.terms import Category, OrderType, Position, Role, Side, Validity


class User(Struct, frozen=True, omit_defaults=True):
    name: str
    member: str
    role: Role
    accounts: tuple[str, ...]
    simulated: bool = False  # a bot, which has no collateral or position limits
    partition: int | None = None  # the only one that a FIX or OUCH connection reaches


class Limits(Struct, frozen=True, omit_defaults=True):
    """A user's pre-trade limits. `restricted` holds contracts' codes, series and underlyings.

    The last two are checked after an order is accepted, and at each trade. Going beyond one throws the kill switch.
    """

    max_quantity: int | None = None
    max_value: Decimal | None = None  # lira
    price_tolerance: Decimal | None = None  # percent from the last price, or else the base price
    max_position: int | None = None  # in one contract and account, with the user's orders on that side
    restricted: tuple[str, ...] = ()
    max_open_value: Decimal | None = None  # lira, of all the user's orders in the market
    max_traded_value: Decimal | None = None  # lira, today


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
    position: Position | None = None  # a global account must give it; for the others it is "open" by default
    reference: str = ""
    inactive: bool = False
    stop: Stop | None = None
    all_or_none: bool = False
    peak: int | None = None
    evening: bool = False
    short: bool = False
    give_up: str | None = None  # the member that its trades are offered to
    category: Category | None = None  # by default the account's
    afk: str = ""
    self_match: SelfMatch | None = None


class Amend(Command, frozen=True):
    """Fields left at None stay as they are. `quantity` is the new open quantity. Another `stop` makes a new order."""

    order: int
    quantity: int | None = None
    price: Decimal | None = None
    validity: Validity | None = None
    until: date | None = None
    position: Position | None = None
    reference: str | None = None
    account: str | None = None
    stop: Stop | None = None


class Cancel(Command, frozen=True):
    """`by_id` is OUCH's Cancel by Order ID, which reaches further than a token."""

    order: int
    by_id: bool = False


class CancelAll(Command, frozen=True):
    """Cancel the user's active orders, or with `member_wide` all those that the user may cancel."""

    contract: str | None = None
    member_wide: bool = False


class Inactivate(Command, frozen=True):
    order: int


class Activate(Command, frozen=True):
    order: int


class Disconnect(Command, frozen=True):
    """The user's connection is lost, and they have asked for their orders to be inactivated when it is."""


class ReportTrade(Command, frozen=True):
    """One side of a trade agreed with `counterparty`, or both sides of one with the member's `other_account`."""

    contract: str
    side: Side
    quantity: int
    price: Decimal
    counterparty: str | None = None
    account: str | None = None
    position: Position | None = None
    other_account: str | None = None
    other_position: Position | None = None
    reference: str = ""
    wholesale: bool = False


class CreateContract(Command, frozen=True):
    """List the flexible contract that this code names."""

    contract: str


class ApplyToCancel(Command, frozen=True):
    """Ask the exchange to cancel today's trades of an order as error trades."""

    order: int


class Quote(Command, frozen=True):
    """A market maker's two orders, in place of the last two. A side with no price is withdrawn."""

    contract: str
    bid: Decimal | None = None
    bid_quantity: int = 0
    ask: Decimal | None = None
    ask_quantity: int = 0
    account: str | None = None  # by default the user's first market maker account


class MoveTrade(Command, frozen=True):
    """Rectify one side of a trade into another of the user's accounts. A share's category and AFK can change too."""

    trade: int
    side: Side
    account: str
    position: Position | None = None
    category: Category | None = None  # None keeps it
    afk: str | None = None


class GiveUp(Command, frozen=True):
    """Offer one side of a trade to another member."""

    trade: int
    side: Side
    member: str


class TakeUp(Command, frozen=True):
    """Accept a trade that was given up. Either firm may instead call it off."""

    trade: int
    side: Side
    accept: bool = True
    account: str | None = None
    position: Position | None = None


class Deposit(Command, frozen=True):
    """Lira into a depository account, or below zero out of it. `member` is by default the user's."""

    account: str
    amount: Decimal
    member: str | None = None


class DepositShares(Command, frozen=True):
    """Shares of `contract` into a depository account, or below zero out of it."""

    contract: str
    account: str
    quantity: int
    member: str | None = None


class SetUserLimits(Command, frozen=True):
    name: str
    limits: Limits


class Kill(Command, frozen=True):
    """The kill switch: cancel a user's orders, and take none from them until it is released."""

    name: str
    killed: bool = True


class RequestQuote(Command, frozen=True):
    """Ask a simulation's bots to quote a contract that they do not trade of their own accord."""

    contract: str


class Advance(Command, frozen=True):
    """Move the clock, and publish the indications that have changed."""


class OpenMarket(Command, frozen=True):
    """List the contracts and begin the first day. The `families` get all their new series as the days go by."""

    contracts: tuple[Contract, ...]
    families: tuple[Family, ...] = ()


class SetUser(Command, frozen=True):
    """Add a user, or change their member firm, role or accounts."""

    who: User


class RemoveUser(Command, frozen=True):
    name: str


class SetAccount(Command, frozen=True):
    account: Account


class SuspendMember(Command, frozen=True):
    member: str
    suspended: bool = True


class SetLimits(Command, frozen=True):
    contract: str
    percent: Decimal


class SetBreaker(Command, frozen=True):
    """The circuit breaker's band for the rest of the day. With no contract, the whole market's. Zero removes it."""

    contract: str | None
    percent: Decimal


class SetShortSelling(Command, frozen=True):
    contract: str
    allowed: bool
    uptick: bool = False


class AgreeGiveUp(Command, frozen=True):
    """All of the member's trades pass to `taker`, by default into its first account. No taker ends the agreement."""

    member: str
    taker: str | None = None
    account: str | None = None


class Offer(Command, frozen=True):
    """Begin building a book: an offering if the issuer sells, and a buyback if it buys. It ends on `until`."""

    contract: str
    side: Side
    quantity: int
    price: Decimal
    highest: Decimal | None = None  # makes `price` the lowest of a range
    until: date | None = None
    open_depth: bool = False


class HoldSession(Command, frozen=True):
    """Open a buy-in or official auction book for some minutes, with the order that it is held for.

    A buy-in is for the `account` of the `member` that failed to deliver.
    """

    contract: str
    quantity: int
    price: Decimal
    minutes: int = 10
    member: str | None = None
    account: str | None = None


class Halt(Command, frozen=True):
    """Halt a contract, or with none the whole market. The state is by default the edition's first halt."""

    contract: str | None
    state: str | None = None


class Resume(Command, frozen=True):
    contract: str | None


class MoveState(Command, frozen=True):
    """Begin one of today's coming states at another time. `stated` picks among several, by default the next."""

    state: str
    to: time
    stated: time | None = None


class CallAuction(Command, frozen=True):
    """Use the single price method for some minutes of the session, in a contract or with none the whole market."""

    contract: str | None
    minutes: int = 5


class LoseSite(Command, frozen=True):
    """The exchange's own site fails: the market is halted, and no member can reach it."""


class RecoverSite(Command, frozen=True):
    """Go on at the disaster recovery site. With `make_up` the running session ends later by the time that was lost."""

    make_up: bool = True


class MoveIndex(Command, frozen=True):
    """Put the index `percent` from its close. A `shock` moves only the members that are not listed, by that much."""

    percent: Decimal
    shock: bool = False


class SetUnderlying(Command, frozen=True):
    """The spot market's price, from which theoretical prices, new strikes and tomorrow's order sizes follow."""

    underlying: str
    price: Decimal


class CloseSpots(Command, frozen=True):
    """The spot market's closing prices, by underlying and in the engine's units."""

    prices: dict[str, int]


class SetFixing(Command, frozen=True):
    """Today's input for final settlement: the close or the central bank's rate, and an index's last half hour."""

    underlying: str
    price: Decimal
    average: Decimal | None = None


class Adjust(Command, frozen=True):
    """A corporate action, from the next day.

    Each share becomes `ratio` shares, and gives the right to buy `rights` new ones at `price` each.
    """

    underlying: str
    ratio: Decimal
    rights: Decimal = Decimal(0)
    price: Decimal = Decimal(1)  # the par value


class SetTerms(Command, frozen=True):
    terms: dict[str, Decimal] | None = None
    calls_block: bool | None = None
    accounts_wait: bool | None = None


class SetPositionLimits(Command, frozen=True):
    """Set the most contracts that may be held in all of an underlying's series. None is no limit."""

    underlying: str
    investor: int | None = None
    market: int | None = None


class SetMaker(Command, frozen=True):
    member: str
    series: str
    appointed: bool = True


class SetObligation(Command, frozen=True):
    """One of the edition's tables for a series' normal session, or one spread and quantity for every price."""

    series: str
    table: str | None = None
    spread: Decimal | None = None
    quantity: int | None = None


class ShowLeaderboard(Command, frozen=True):
    shown: bool


class CorrectSettlement(Command, frozen=True):
    contract: str
    price: Decimal


class DecideApplication(Command, frozen=True):
    """Cancel the order's trades that meet the conditions, or with `anyway` all of them, or turn the application down.

    `reference_price` takes the place of the one that the rules give.
    """

    order: int
    cancel: bool
    anyway: bool = False
    reference_price: Decimal | None = None


class RevealDepth(Command, frozen=True):
    """A teaching aid: show everyone the depth that the rules hide."""

    shown: bool


class Tell(Command, frozen=True):
    """The trainer's message to the user `name`, or to everyone at a `member` firm."""

    text: str
    name: str | None = None
    member: str | None = None


class Announce(Command, frozen=True):
    """The trainer's message, or with `news` a scenario's market news."""

    text: str
    turkish: str = ""
    news: bool = False
