"""An edition is one version of the rules, as data: states, timetables, products, rights and the priority table."""

import tomllib
from datetime import time
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Literal

from msgspec import convert

from engine.reference.products import Catalogue
from engine.reference.table import Table
from engine.reference.terms import Change, Condition, OrderType, Role, Validity

DEFAULT_EDITIONS = {"viop": "viop-2023"}

Reach = Literal["none", "own", "member", "all"]


class State(Table, frozen=True):
    """What one session state allows, shows and does."""

    name: str
    order_types: tuple[OrderType, ...] = ()
    validities: tuple[Validity, ...] = ()
    conditions: tuple[Condition, ...] = ()
    changes: tuple[Change, ...] = ()
    amend_to: tuple[Validity, ...] = ()
    cancel: bool = False
    depth: bool = True
    matching: Literal["none", "collect", "uncross", "continuous"] = "none"
    duty: Literal["none", "settle", "expire"] = "none"
    halt: bool = False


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
    keeps_amended_orders: bool = True


class Edition(Catalogue, frozen=True, kw_only=True):
    name: str
    depth_levels: int
    actions_per_second: int
    limit_widening: int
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
