"""An edition is one version of the rules, as data: states, timetables, products, rights and the priority table."""

import tomllib
from datetime import time
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Literal

from msgspec import convert

from engine.reference.making import Making
from engine.reference.products import Catalogue
from engine.reference.table import Table
from engine.reference.terms import Change, Condition, Facility, OrderType, Role, Validity

DEFAULT_EDITIONS = {"viop": "viop-2023"}

Reach = Literal["none", "own", "member", "all"]


class State(Table, frozen=True):
    """What one session state allows, shows and does. One that `follows` moves when the state before it is moved."""

    name: str
    order_types: tuple[OrderType, ...] = ()
    validities: tuple[Validity, ...] = ()
    conditions: tuple[Condition, ...] = ()
    facilities: tuple[Facility, ...] = ()
    changes: tuple[Change, ...] = ()
    amend_to: tuple[Validity, ...] = ()
    cancel: bool = False
    depth: bool = True
    matching: Literal["none", "collect", "uncross", "continuous"] = "none"
    duty: Literal["none", "settle", "expire", "open_evening"] = "none"
    halt: bool = False
    evening: bool = False
    follows: bool = False


class Slot(Table, frozen=True):
    """One row of a timetable. With `random_seconds` it starts a secret time below that many seconds late."""

    state: str
    at: time
    half_day: time | None = None
    random_seconds: int = 0


class Rights(Table, frozen=True):
    """Whose orders a role may see, amend and cancel."""

    see: Reach
    amend: Reach
    cancel: Reach
    inactivate: bool = True
    changes_triggers: bool = True
    keeps_amended_orders: bool = True


class ErrorTrades(Table, frozen=True):
    """How soon a cancellation must be applied for, and the least loss in lira."""

    minutes: int
    least_loss: Decimal


class Flexible(Table, frozen=True):
    """Where and how long a new flexible contract waits before it opens."""

    state: str
    seconds: int


class Fees(Table, frozen=True):
    """Percentages. `makers_not_exempt` are the series in which even a market maker's cancellations count."""

    index: Decimal
    other: Decimal
    cancellation: Decimal
    free_cancelling: Decimal
    exempt_kinds: tuple[str, ...]
    exempt_underlyings: tuple[str, ...]
    makers_not_exempt: tuple[str, ...]

    def of(self, kind: str) -> Decimal:
        return self.index if kind == "index" else self.other


class Edition(Catalogue, frozen=True, kw_only=True):
    name: str
    depth_levels: int
    actions_per_second: int
    limit_widening: int
    no_reopening_minutes: int
    dollar_rate: Decimal
    error_trades: ErrorTrades
    flexible: Flexible
    fees: Fees
    making: Making
    classes: dict[str, tuple[str, str, str, str, str]]
    loses_priority: tuple[Change, ...]
    rights: dict[Role | Literal["exchange"], Rights]
    states: tuple[State, ...]
    timetables: dict[str, tuple[Slot, ...]]


@cache
def load_edition(name: str) -> Edition:
    """An edition's folder holds one file for each part of the rules."""
    tables: dict[str, object] = {}
    for part in sorted((files("engine.reference") / "editions" / name).iterdir(), key=lambda part: part.name):
        tables |= tomllib.loads(part.read_text("utf-8"), parse_float=Decimal)
    return convert(tables, Edition)
