"""The steps of a scenario, as types. Most have the same keys as the command that they give."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Any

from msgspec import Meta, Struct

from engine.market.commands import Limits, Stop
from engine.reference.terms import AccountType, OrderType, Position, Role, Side, Status, Validity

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

    at: Any = None  # a time or a datetime; msgspec cannot describe that union
    user: str | None = None
    contract: str | None = None
    expect: Expect | None = None


class OrderStep(Step, frozen=True, kw_only=True):
    ref: Name


class NewOrderStep(OrderStep, frozen=True, kw_only=True):
    """A step that makes an order, and names it `ref`."""


class EnterStep(NewOrderStep, frozen=True, kw_only=True):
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


class AmendStep(OrderStep, frozen=True, kw_only=True):
    quantity: int | None = None
    price: Decimal | None = None
    validity: Validity | None = None
    until: dt.date | None = None
    position: Position | None = None
    reference: str | None = None
    account: str | None = None
    stop: Stop | None = None


class ReportTradeStep(NewOrderStep, frozen=True, kw_only=True):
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


class ApplyStep(OrderStep, frozen=True, kw_only=True):
    pass


class DecideStep(OrderStep, frozen=True, kw_only=True):
    cancel: bool
    anyway: bool = False
    reference_price: Decimal | None = None


class CancelStep(OrderStep, frozen=True, kw_only=True):
    by_id: bool = False


class InactivateStep(OrderStep, frozen=True, kw_only=True):
    pass


class ActivateStep(OrderStep, frozen=True, kw_only=True):
    pass


class CancelAllStep(Step, frozen=True, kw_only=True):
    member_wide: bool = False


class DisconnectStep(Step, frozen=True, kw_only=True):
    pass


class CreateContractStep(Step, frozen=True, kw_only=True):
    pass


class RequestQuoteStep(Step, frozen=True, kw_only=True):
    pass


class SetLimitsStep(Step, frozen=True, kw_only=True):
    percent: Decimal


class HaltStep(Step, frozen=True, kw_only=True):
    state: str | None = None
    whole_market: bool = False


class ResumeStep(Step, frozen=True, kw_only=True):
    whole_market: bool = False


class MoveStateStep(Step, frozen=True, kw_only=True):
    state: str
    to: dt.time
    stated: dt.time | None = None


class SuspendStep(Step, frozen=True, kw_only=True):
    member: Name
    suspended: bool = True


class CorrectSettlementStep(Step, frozen=True, kw_only=True):
    price: Decimal


class UnderlyingStep(Step, frozen=True, kw_only=True):
    """A step about an underlying, by default that of `contract`."""

    underlying: str | None = None


class SetUnderlyingStep(UnderlyingStep, frozen=True, kw_only=True):
    price: Decimal


class SetFixingStep(UnderlyingStep, frozen=True, kw_only=True):
    price: Decimal
    average: Decimal | None = None


class AdjustStep(UnderlyingStep, frozen=True, kw_only=True):
    ratio: Decimal


class SetPositionLimitsStep(UnderlyingStep, frozen=True, kw_only=True):
    investor: int | None = None
    market: int | None = None


class SeriesStep(Step, frozen=True, kw_only=True):
    """A step about a series, by default that of `contract`."""

    series: str | None = None


class SetMakerStep(SeriesStep, frozen=True, kw_only=True):
    member: Name
    appointed: bool = True


class SetObligationStep(SeriesStep, frozen=True, kw_only=True):
    table: str | None = None
    spread: Decimal | None = None
    quantity: int | None = None


class QuoteStep(Step, frozen=True, kw_only=True):
    bid: Decimal | None = None
    bid_quantity: int = 0
    ask: Decimal | None = None
    ask_quantity: int = 0
    account: str | None = None


class TradeStep(Step, frozen=True, kw_only=True):
    """A step about the trade with the number `trade`, counting from 1."""

    trade: int
    side: Side


class MoveTradeStep(TradeStep, frozen=True, kw_only=True):
    account: str
    position: Position | None = None


class GiveUpStep(TradeStep, frozen=True, kw_only=True):
    member: Name


class TakeUpStep(TradeStep, frozen=True, kw_only=True):
    accept: bool = True
    account: str | None = None
    position: Position | None = None


class DepositStep(Step, frozen=True, kw_only=True):
    account: str
    amount: Decimal
    member: Name | None = None


class DepositSharesStep(Step, frozen=True, kw_only=True):
    account: str
    quantity: int
    member: Name | None = None


class SetBreakerStep(Step, frozen=True, kw_only=True):
    percent: Decimal
    whole_market: bool = False


class SetShortSellingStep(Step, frozen=True, kw_only=True):
    allowed: bool = True
    uptick: bool = False


class AgreeGiveUpStep(Step, frozen=True, kw_only=True):
    member: Name
    taker: Name | None = None
    account: str | None = None


class OfferStep(Step, frozen=True, kw_only=True):
    side: Side = "sell"
    quantity: int
    price: Decimal
    highest: Decimal | None = None
    until: dt.date | None = None
    open_depth: bool = False


class HoldSessionStep(Step, frozen=True, kw_only=True):
    quantity: int
    price: Decimal
    minutes: int = 10
    member: Name | None = None
    account: str | None = None


class SetTermsStep(Step, frozen=True, kw_only=True):
    terms: dict[str, Decimal] | None = None
    calls_block: bool | None = None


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
    """Moves the underlying of `contract`, or without one every underlying."""

    percent: Decimal


class UserStep(Step, frozen=True, kw_only=True):
    name: Name


class AssignStep(UserStep, frozen=True, kw_only=True):
    member: Name
    role: Role = "broker"
    accounts: Annotated[tuple[Name, ...], Meta(min_length=1)] | None = None  # by default those that the user began with


class SetUserLimitsStep(UserStep, frozen=True, kw_only=True):
    limits: Limits


class KillStep(UserStep, frozen=True, kw_only=True):
    killed: bool = True


class RemoveStep(UserStep, frozen=True, kw_only=True):
    pass


STEP_KINDS: dict[str, type[Step]] = {
    "enter": EnterStep,
    "amend": AmendStep,
    "cancel": CancelStep,
    "cancel_all": CancelAllStep,
    "inactivate": InactivateStep,
    "activate": ActivateStep,
    "disconnect": DisconnectStep,
    "report_trade": ReportTradeStep,
    "create_contract": CreateContractStep,
    "request_quote": RequestQuoteStep,
    "apply_to_cancel": ApplyStep,
    "decide_application": DecideStep,
    "set_limits": SetLimitsStep,
    "halt": HaltStep,
    "resume": ResumeStep,
    "move_state": MoveStateStep,
    "suspend": SuspendStep,
    "correct_settlement": CorrectSettlementStep,
    "set_underlying": SetUnderlyingStep,
    "set_account": SetAccountStep,
    "quote": QuoteStep,
    "move_trade": MoveTradeStep,
    "give_up": GiveUpStep,
    "take_up": TakeUpStep,
    "deposit": DepositStep,
    "set_user_limits": SetUserLimitsStep,
    "kill": KillStep,
    "set_position_limits": SetPositionLimitsStep,
    "set_terms": SetTermsStep,
    "set_fixing": SetFixingStep,
    "adjust": AdjustStep,
    "set_maker": SetMakerStep,
    "set_obligation": SetObligationStep,
    "deposit_shares": DepositSharesStep,
    "set_breaker": SetBreakerStep,
    "set_short_selling": SetShortSellingStep,
    "agree_give_up": AgreeGiveUpStep,
    "offer": OfferStep,
    "hold_session": HoldSessionStep,
    "announce": AnnounceStep,
    "shock": ShockStep,
    "assign": AssignStep,
    "remove": RemoveStep,
}
