"""The steps of a scenario, as types. Most have the same keys as the command that they give."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Any, ClassVar, cast

from msgspec import Meta, Struct, defstruct
from msgspec.structs import fields

from engine.market import commands as cmd
from engine.market.commands import Stop
from engine.matching.order import SelfMatch
from engine.reference.terms import AccountType, Category, OrderType, Position, Role, Side, Status, Validity

Name = Annotated[str, Meta(min_length=1, max_length=60)]

LONGEST_NEWS = 500


class Expect(Struct, frozen=True):
    """What holds after a step. The keys from `state` on are the report's for the step's contract."""

    result: str | None = None
    rule: str | None = None  # the one that refused the step
    trades: tuple[tuple[str, str, int, Decimal], ...] | None = None
    status: dict[str, Status] | None = None
    open: dict[str, int] | None = None
    cancelled_trades: int | None = None  # so far
    positions: dict[str, Any] | None = None
    holdings: dict[str, Any] | None = None
    money: dict[str, Any] | None = None
    members: dict[str, Any] | None = None
    index: dict[str, Any] | None = None
    listed: tuple[str, ...] | None = None
    state: str | None = None
    expiry: dt.date | None = None
    limits: Any = None
    bids: tuple[str, ...] | None = None
    asks: tuple[str, ...] | None = None
    indication: Any = None
    opening_price: Any = None
    settlement_price: Any = None
    last_price: Any = None
    volume: int | None = None
    open_interest: int | None = None
    band: Any = None


class Step(Struct, frozen=True, kw_only=True):
    """By itself, a step only moves the clock."""

    command: ClassVar[type[cmd.Command] | None] = None  # the one with the same keys, if there is one

    at: Any = None  # a time or a datetime; msgspec cannot describe that union
    user: str | None = None
    contract: str | None = None
    expect: Expect | None = None


class OrderStep(Step, frozen=True, kw_only=True):
    ref: Name


class NewOrderStep(OrderStep, frozen=True, kw_only=True):
    """A step that makes an order, and names it `ref`."""


class EnterStep(NewOrderStep, frozen=True, kw_only=True):
    command = cmd.Enter
    side: Side
    quantity: int
    price: Decimal | None = None
    account: str | None = None
    type: OrderType = "limit"
    validity: Validity | None = None
    until: dt.date | None = None
    position: Position | None = None
    reference: str = ""
    inactive: bool = False
    stop: Stop | None = None
    all_or_none: bool = False
    peak: int | None = None
    evening: bool = False
    short: bool = False
    give_up: Name | None = None
    category: Category | None = None
    afk: str = ""
    self_match: SelfMatch | None = None


class ReportTradeStep(NewOrderStep, frozen=True, kw_only=True):
    command = cmd.ReportTrade
    side: Side
    quantity: int
    price: Decimal
    counterparty: str | None = None
    account: str | None = None
    position: Position | None = None
    other_account: str | None = None
    other_position: Position | None = None
    other_ref: Name | None = None
    reference: str = ""
    wholesale: bool = False


class HaltStep(Step, frozen=True, kw_only=True):
    command = cmd.Halt
    state: str | None = None
    whole_market: bool = False


class ResumeStep(Step, frozen=True, kw_only=True):
    command = cmd.Resume
    whole_market: bool = False


class CallAuctionStep(Step, frozen=True, kw_only=True):
    command = cmd.CallAuction
    minutes: int = 5
    whole_market: bool = False


class UnderlyingStep(Step, frozen=True, kw_only=True):
    """A step about an underlying, by default that of `contract`."""

    underlying: str | None = None


class SeriesStep(Step, frozen=True, kw_only=True):
    """A step about a series, by default that of `contract`."""

    series: str | None = None


class SetBreakerStep(Step, frozen=True, kw_only=True):
    command = cmd.SetBreaker
    percent: Decimal
    whole_market: bool = False


class SetAccountStep(Step, frozen=True, kw_only=True):
    member: Name
    number: Name
    type: AccountType = "client"
    depository: Name | None = None
    depository_member: Name | None = None


class NewsWords(Struct, frozen=True):
    text: Annotated[str, Meta(max_length=LONGEST_NEWS)] = ""


class AnnounceStep(Step, frozen=True, kw_only=True):
    text: Annotated[str, Meta(min_length=1, max_length=LONGEST_NEWS)]
    tr: NewsWords = NewsWords()


class ShockStep(Step, frozen=True, kw_only=True):
    """Moves the underlying of `contract`, or without one every underlying and the index."""

    percent: Decimal


class UserStep(Step, frozen=True, kw_only=True):
    name: Name


class AssignStep(UserStep, frozen=True, kw_only=True):
    member: Name
    role: Role = "broker"
    accounts: Annotated[tuple[Name, ...], Meta(min_length=1)] | None = None  # by default those that the user began with


class RemoveStep(UserStep, frozen=True, kw_only=True):
    pass


def _like(command: type[cmd.Command], base: type[Step] = Step, **defaults: object) -> type[Step]:
    """A kind of step whose keys are its base's and its command's fields, with `ref` standing for `order`.

    `defaults` are for keys that a file may leave out, although the command needs them.
    """
    own = (one for one in fields(command) if one.name not in (*base.__struct_fields__, "order"))
    keys = [(one.name, _NAMED.get((one.name, one.type), one.type), defaults.get(one.name, one.default)) for one in own]
    step = defstruct(f"{command.__name__}Step", keys, bases=(base,), namespace={"command": command}, kw_only=True)
    return cast(type[Step], step)


_NAMED = {("member", str): Name, ("member", str | None): Name | None, ("taker", str | None): Name | None}

AmendStep = _like(cmd.Amend, OrderStep)
CancelStep = _like(cmd.Cancel, OrderStep)
CancelAllStep = _like(cmd.CancelAll)
InactivateStep = _like(cmd.Inactivate, OrderStep)
CreateContractStep = _like(cmd.CreateContract)
RequestQuoteStep = _like(cmd.RequestQuote)
SetLimitsStep = _like(cmd.SetLimits)
CorrectSettlementStep = _like(cmd.CorrectSettlement)
SetUnderlyingStep = _like(cmd.SetUnderlying, UnderlyingStep)

# By the file's `do`. `translation.py` makes the commands of the kinds that name none.
STEP_KINDS: dict[str, type[Step]] = {
    "enter": EnterStep,
    "amend": AmendStep,
    "cancel": CancelStep,
    "cancel_all": CancelAllStep,
    "inactivate": InactivateStep,
    "activate": _like(cmd.Activate, OrderStep),
    "disconnect": _like(cmd.Disconnect),
    "report_trade": ReportTradeStep,
    "create_contract": CreateContractStep,
    "request_quote": RequestQuoteStep,
    "apply_to_cancel": _like(cmd.ApplyToCancel, OrderStep),
    "decide_application": _like(cmd.DecideApplication, OrderStep),
    "set_limits": SetLimitsStep,
    "halt": HaltStep,
    "resume": ResumeStep,
    "move_state": _like(cmd.MoveState),
    "call_auction": CallAuctionStep,
    "lose_site": _like(cmd.LoseSite),
    "recover_site": _like(cmd.RecoverSite),
    "move_index": _like(cmd.MoveIndex),
    "suspend": _like(cmd.SuspendMember),
    "correct_settlement": CorrectSettlementStep,
    "set_underlying": SetUnderlyingStep,
    "set_account": SetAccountStep,
    "quote": _like(cmd.Quote),
    "move_trade": _like(cmd.MoveTrade),
    "give_up": _like(cmd.GiveUp),
    "take_up": _like(cmd.TakeUp),
    "deposit": _like(cmd.Deposit),
    "set_user_limits": _like(cmd.SetUserLimits, UserStep),
    "kill": _like(cmd.Kill, UserStep),
    "set_position_limits": _like(cmd.SetPositionLimits, UnderlyingStep),
    "set_terms": _like(cmd.SetTerms),
    "set_fixing": _like(cmd.SetFixing, UnderlyingStep),
    "adjust": _like(cmd.Adjust, UnderlyingStep, ratio=Decimal(1)),
    "set_maker": _like(cmd.SetMaker, SeriesStep),
    "set_obligation": _like(cmd.SetObligation, SeriesStep),
    "deposit_shares": _like(cmd.DepositShares),
    "set_breaker": SetBreakerStep,
    "set_short_selling": _like(cmd.SetShortSelling, allowed=True),
    "agree_give_up": _like(cmd.AgreeGiveUp),
    "offer": _like(cmd.Offer, side="sell"),
    "hold_session": _like(cmd.HoldSession),
    "announce": AnnounceStep,
    "shock": ShockStep,
    "assign": AssignStep,
    "remove": RemoveStep,
}
