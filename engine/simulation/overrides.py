"""Changes to an edition's single values. A timetable preset and a trainer's file both have this shape.

What is None stays as it is. docs/trainer/editions.md describes each key.
"""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.reference.terms import Change, Condition, Facility, OrderType, Validity

Minutes = Annotated[int, Meta(ge=0, le=1440)]
Quantity = Annotated[int, Meta(ge=1, le=10**9)]


class StateChanges(Struct, frozen=True):
    order_types: tuple[OrderType, ...] | None = None
    validities: tuple[Validity, ...] | None = None
    conditions: tuple[Condition, ...] | None = None
    facilities: tuple[Facility, ...] | None = None
    changes: tuple[Change, ...] | None = None
    amend_to: tuple[Validity, ...] | None = None
    cancel: bool | None = None


class SlotChanges(Struct, frozen=True):
    at: dt.time | None = None
    half_day: dt.time | None = None
    days: Literal["all", "full", "none"] | None = None


class SpotChanges(Struct, frozen=True):
    largest_value: Decimal | None = None
    least_quantity: Quantity | None = None
    offset_ticks: Annotated[int, Meta(ge=1, le=60)] | None = None


class ProductChanges(Struct, frozen=True):
    size: Decimal | None = None
    ticks: tuple[tuple[Decimal, Decimal], ...] | None = None
    max_quantity: tuple[tuple[Decimal, Quantity], ...] | None = None
    limit_percent: Decimal | None = None
    evening_percent: Decimal | None = None
    spread_width: Decimal | None = None
    no_bust_percent: Decimal | None = None
    report_sizes: tuple[tuple[Decimal, Quantity, Quantity], ...] | None = None
    flexible_percent: Decimal | None = None
    carry: Decimal | None = None
    volatility: Decimal | None = None
    spot: SpotChanges | None = None


class ErrorTradeChanges(Struct, frozen=True):
    minutes: Minutes | None = None
    least_loss: Decimal | None = None
    late_loss: Decimal | None = None


class FeeChanges(Struct, frozen=True):
    index: Decimal | None = None
    other: Decimal | None = None
    cancellation: Decimal | None = None
    free_cancelling: Decimal | None = None


class MakingChanges(Struct, frozen=True):
    presence: Decimal | None = None
    expiries: Annotated[int, Meta(ge=1, le=6)] | None = None


class BreakerChanges(Struct, frozen=True):
    percent: Decimal | None = None
    collection_minutes: Annotated[int, Meta(ge=1, le=60)] | None = None
    matching_minutes: Annotated[int, Meta(ge=1, le=60)] | None = None
    joining_minutes: Minutes | None = None


class ValueChanges(Struct, frozen=True):
    least_value: Decimal | None = None
    largest_value: Decimal | None = None


class ReportChanges(ValueChanges, frozen=True):
    ticks: Annotated[int, Meta(ge=0, le=100)] | None = None
    percent: Decimal | None = None


class Overrides(Struct, frozen=True):
    depth_levels: Annotated[int, Meta(ge=1, le=100)] | None = None
    actions_per_second: Annotated[int, Meta(ge=1, le=100)] | None = None
    limit_widening: Annotated[int, Meta(ge=1, le=4)] | None = None
    no_reopening_minutes: Minutes | None = None
    loses_priority: tuple[Change, ...] | None = None
    interest: Decimal | None = None
    dollar_rate: Decimal | None = None
    error_trades: ErrorTradeChanges | None = None
    fees: FeeChanges | None = None
    making: MakingChanges | None = None
    closing_percent: Decimal | None = None
    longest_validity: Annotated[int, Meta(ge=1, le=365)] | None = None
    features: dict[str, bool] | None = None
    breaker: BreakerChanges | None = None
    midpoint: ValueChanges | None = None
    reports: ReportChanges | None = None
    states: dict[str, StateChanges] | None = None
    timetables: dict[str, dict[str, SlotChanges]] | None = None
    products: dict[str, ProductChanges] | None = None
