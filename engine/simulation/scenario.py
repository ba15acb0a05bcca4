"""The scenario format, as types. `reading.py` reads a file into these, and the manual describes each key."""

import datetime as dt
from collections.abc import Iterable
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from engine.market.commands import Stop
from engine.matching.order import SelfMatch
from engine.reference.contracts import Contract
from engine.reference.editions import Edition, Market
from engine.reference.series import Family
from engine.reference.terms import AccountType, OrderType, Position, Role, Side, Status, Validity
from engine.simulation.contracts import ContractSetup as ContractSetup
from engine.simulation.contracts import ProductSetup, listed_contracts
from engine.simulation.editions import rules_of
from engine.simulation.overrides import Overrides
from engine.simulation.steps import Name, Step


class UserSetup(Struct, frozen=True):
    name: Name
    member: Name
    accounts: tuple[Name, ...]
    role: Role = "broker"
    partition: Annotated[int, Meta(ge=1, le=2)] | None = None
    password: Name | None = None  # of a FIX or OUCH user, under `viop serve --scenario`


class AccountSetup(Struct, frozen=True):
    """An account that is not described is a client's, and is its own depository account."""

    member: Name
    number: Name
    type: AccountType = "client"
    depository: Name | None = None
    depository_member: Name | None = None


class BotSetup(Struct, frozen=True):
    """`activity` and `volatility` are percentages of a usual day's. No `contracts` means all of them."""

    contracts: tuple[str, ...] = ()
    activity: Annotated[int, Meta(ge=1, le=400)] = 100
    volatility: Annotated[int, Meta(ge=0, le=1000)] = 100


class Translation(Struct, frozen=True):
    title: str = ""
    description: str = ""


class OrderGoal(Struct, frozen=True, omit_defaults=True):
    """What must hold of the order `ref`, or without one, of the student's new orders that fit, taken together.

    The keys from `contract` to `status` say which orders fit. Those after it are held to their totals.
    """

    ref: Name | None = None
    name: Name | None = None  # what later tasks call the order that met this goal
    contract: str | None = None
    side: Side | None = None
    price: Decimal | None = None
    type: OrderType | None = None
    validity: Validity | None = None
    until: dt.date | None = None
    account: str | None = None
    position: Position | None = None
    reference: str | None = None
    evening: bool | None = None
    all_or_none: bool | None = None
    peak: int | None = None
    short: bool | None = None
    self_match: SelfMatch | None = None
    stop: Stop | None = None
    counterparty: str | None = None  # of a trade report
    status: Status | None = None
    quantity: int | None = None  # as entered, whatever became of it
    open: int | None = None
    traded: int | None = None  # during the task
    worst_price: Decimal | None = None
    priority: Literal["kept", "lost"] | None = None


class TaskWords(Struct, frozen=True, kw_only=True):
    text: str = ""
    hints: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    done: str = ""  # shown once the task is done


class Task(TaskWords, frozen=True, kw_only=True):
    tr: TaskWords = TaskWords()
    at: Any = None  # as a step's
    contract: str | None = None
    orders: tuple[OrderGoal, ...] = ()
    may_replace: tuple[Name, ...] = ()  # earlier orders that count as new ones, so they may be amended or replaced
    refused: str | None = None  # a reason or a rule that the student must meet
    state: str | None = None
    equilibrium: Decimal | None = None
    listed: str | None = None  # a flexible contract that the student must create
    applied: Name | None = None  # an order for whose trades the student must apply
    answer: Decimal | None = None  # a number to give the coach; with `choices`, the right one's place from 1
    clock: bool = False  # the student may run the clock
    solution: tuple[Step, ...] = ()


class Scenario(Struct, frozen=True, kw_only=True, dict=True):
    format: Literal[1]
    title: Annotated[str, Meta(max_length=200)] = ""
    description: str = ""
    tr: Translation = Translation()
    market: Market = "viop"
    edition: str | None = None
    timetable: str = "standard"
    date: dt.date
    start: dt.time = dt.time(9, 18)  # where a room's clock starts
    seed: int | None = None
    contracts: tuple[ContractSetup, ...] = ()
    products: tuple[ProductSetup, ...] = ()
    users: tuple[UserSetup, ...] = ()
    accounts: tuple[AccountSetup, ...] = ()
    bots: BotSetup | None = None
    steps: tuple[Step, ...] = ()
    student: Name | None = None  # the user whose seat the student takes
    tasks: tuple[Task, ...] = ()
    overrides: Overrides | None = None

    @cached_property
    def rules(self) -> Edition:
        return rules_of(self.market, self.edition, self.timetable, self.overrides)

    def listed(self) -> tuple[Contract, ...]:
        """The contracts of the first day: those of `contracts` in order, then what `products` adds."""
        return self._listed

    @cached_property
    def _listed(self) -> tuple[Contract, ...]:
        return listed_contracts(self.rules, self.date, self.contracts, self.products)

    def families(self) -> tuple[Family, ...]:
        """What goes on being listed on later days."""
        return tuple(product.family for product in self.products)

    @property
    def first_code(self) -> str:
        """The contract that a step or a task means unless it names another."""
        return self.listed()[0].code

    @property
    def opening(self) -> dt.datetime:
        """When the first day's earliest opening auction is stated to be held."""
        return dt.datetime.combine(self.date, min(filter(None, map(self.rules.opening_match, self.rules.timetables))))

    def on(self, day: dt.date) -> "Scenario":
        """The scenario on another date, with its steps moved along."""
        timed = ((at + (day - self.date), step) for at, step in zip(self.step_moments(), self.steps, strict=True))
        return replace(self, date=day).with_steps(timed)

    def by_the_rules_of(self, other: "Scenario") -> "Scenario":
        return replace(self, edition=other.edition, timetable=other.timetable, overrides=other.overrides)

    def step_moments(self) -> list[dt.datetime]:
        """When each step acts. A bare time is on the clock's current day."""
        now = dt.datetime.combine(self.date, dt.time())
        moments = []
        for step in self.steps:
            if step.at is not None:
                now = step.at if isinstance(step.at, dt.datetime) else dt.datetime.combine(now.date(), step.at)
            moments.append(now)
        return moments

    def with_steps(self, timed: Iterable[tuple[dt.datetime, Step]]) -> "Scenario":
        """The scenario with these steps instead, sorted by time. Those of one moment stay in the order given."""
        day, steps = self.date, []
        for at, step in sorted(timed, key=lambda pair: pair[0]):
            steps.append(replace(step, at=at.time() if at.date() == day else at))
            day = at.date()
        return replace(self, steps=tuple(steps))
