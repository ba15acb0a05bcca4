"""An edition is one version of the rules, as data: states, timetables, products, rights and the priority table."""

import tomllib
from datetime import date, time
from decimal import Decimal
from functools import cache, cached_property
from importlib.resources import files
from itertools import pairwise
from typing import Any, Literal, cast, get_args

from msgspec import convert

from engine.reference import calendar
from engine.reference.layers import laid_over
from engine.reference.making import Making
from engine.reference.products import Catalogue, Kind
from engine.reference.table import Table
from engine.reference.terms import AuctionKind, Change, Condition, Facility, OrderType, Role, Side, Validity
from engine.reference.times import instant

Market = Literal["viop", "equity"]
Era = Literal["rulebook", "today"]  # what a learner chooses: one edition for each market

ERAS: dict[Era, dict[Market, str]] = {
    "rulebook": {"viop": "viop-2023", "equity": "equity-2015"},
    "today": {"viop": "viop-2026", "equity": "equity-2026"},
}

Reach = Literal["none", "own", "member", "all"]

# Mechanisms that only some markets have.
Trait = Literal[
    "paused_orders",  # a price beyond the harmless limit waits
    "position_flag",
    "margin",
    "fees",
    "error_trades",
    "adjustments",
    "closing_price",  # the last trade is the next base price
    "opposite_order_needed",  # by a market-to-limit order
    "coded_quotes",  # they carry PYM or PYP, are never amended in place, and alone count for presence
    "standing_give_up",  # at order entry, or by agreement
    "spot_market",  # the underlyings trade elsewhere, until the normal session ends
    "holdings",  # what is bought is delivered and held, so there is no open interest
    "side_books",  # a share has midpoint, VWAP and odd lot books beside its own
    "first_price",  # a security with no base price takes its first trade's
    "limit_excuses_makers",  # while orders wait at a price limit
    "client_categories",  # an order and a correction say M, P or F, and may name an agency or fund (AFK)
    "stops_change_account",  # a waiting stop's account can be amended
    "stops_keep_place",  # whatever is amended, but for the trigger
    "stops_meet_limits_late",  # when they fire, and not on entry
    "closing_band_gives_way",  # to the daily limits, if a carried order could trade beyond it
    "self_match_prevention",
    "boards",  # each timetable is a named board, on which a state may come twice in a day
]

# What an edition can turn off.
Feature = Literal[
    "stop",
    "all_or_none",
    "peak",
    "fill_or_kill",
    "dated",
    "auction_only",
    "midpoint",
    "vwap",
    "odd_lot",
    "give_up",
    "risk_limits",
    "ouch",
]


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
    index: bool = False  # is published
    matching: Literal["none", "collect", "uncross", "continuous"] = "none"
    auction: AuctionKind = "opening"  # the one that it collects for
    indication: bool = True  # is published while it collects
    quotes_only: bool = False
    side: Side | None = None  # the only one that it takes
    price: Literal["any", "last", "underlying"] = "any"  # at which it trades: its own last price, or its share's
    breaker: bool = False
    duty: Literal["none", "settle", "expire", "open_evening", "closing_limits", "begin_call", "end_call"] = "none"
    halt: bool = False
    evening: bool = False
    follows: bool = False


class Slot(Table, frozen=True):
    """One row of a timetable. With `random_seconds` it starts a secret time below that many seconds late.

    A state that comes twice in a timetable has a `name` each time.
    """

    state: str
    at: time
    half_day: time | None = None
    random_seconds: int = 0
    name: str = ""
    days: Literal["all", "full", "none"] = "all"

    @property
    def key(self) -> str:
        return self.name or self.state

    def held_on(self, *, half_day: bool) -> bool:
        return self.days == "all" or (self.days == "full" and not half_day)

    def start(self, day: date) -> int:
        """When the edition says that the state begins, before any random delay."""
        return instant(day, self.half_day if self.half_day and calendar.is_half_day(day) else self.at)


class Hour(Table, frozen=True):
    """A time of day that comes earlier on a half day."""

    at: time
    half_day: time

    def on(self, day: date) -> int:
        return instant(day, self.half_day if calendar.is_half_day(day) else self.at)


class Rights(Table, frozen=True):
    """Whose orders a role may see, amend and cancel, and whose limits and accounts it `manages`."""

    see: Reach
    amend: Reach
    cancel: Reach
    cancel_by_id: Reach = "none"
    manages: Reach = "none"
    inactivate: bool = True
    changes_triggers: bool = True
    keeps_amended_orders: bool = True
    reports: bool = True
    icebergs: bool = True
    quotes: bool = False


class ErrorTrades(Table, frozen=True):
    """How soon a cancellation must be applied for, and the least loss in lira."""

    minutes: int = 0
    least_loss: Decimal = Decimal(0)
    late_from: Hour | None = None  # the normal session's trades from then on need `late_loss`
    late_loss: Decimal = Decimal(0)
    last_application: Hour | None = None  # for the normal session's trades
    reports: bool = False  # a trade report is cancelled when both its sides agree


class Flexible(Table, frozen=True):
    """Where and how long a new flexible contract waits before it opens."""

    state: str = ""
    seconds: int = 0


class Fees(Table, frozen=True):
    """Percentages, and the cancellations that are exempt."""

    index: Decimal = Decimal(0)
    other: Decimal = Decimal(0)
    cancellation: Decimal = Decimal(0)
    free_cancelling: Decimal = Decimal(0)
    exempt_kinds: tuple[str, ...] = ()
    exempt_underlyings: tuple[str, ...] = ()
    exempt_spreads: bool = False
    at_expiry: bool = False  # a position that expiry closes pays the trading fee

    def of(self, kind: str) -> Decimal:
        return self.index if kind == "index" else self.other


class Margins(Table, frozen=True):
    """The evening's call comes below the maintenance level, unless it is made `below_whole_margin`."""

    below_whole_margin: bool = False
    watched: bool = False  # during the day, falling below the maintenance level cancels an account's orders


class Auctions(Table, frozen=True):
    """How auctions are priced. With `every_tick` the last step is the reference price, and otherwise the mean."""

    every_tick: bool = False
    publishes_surplus: bool = False
    imbalances_meet: bool = False  # last of all, imbalance orders trade with each other
    offerings_in_rounds: bool = False  # an oversubscribed one is dealt out a share at a time


class Stage(Table, frozen=True):
    """A state that a contract passes through by itself, outside its timetable."""

    state: str
    minutes: int


class CalledAuction(Table, frozen=True):
    """The states of an auction that the exchange calls in the middle of a session."""

    collection: str
    matching: Stage


class Breaker(Table, frozen=True):
    """The circuit breaker. If it trips in a session's last `joining_minutes`, it joins the auction that follows."""

    percent: Decimal = Decimal(0)
    collection: str = ""
    collection_minutes: int = 0
    matching: str = ""
    matching_minutes: int = 0
    joining_minutes: int = 0
    upwards: bool = True
    trades_on_band: bool = False
    brings_uptick: bool = False  # for the rest of the day


class IndexBreaker(Table, frozen=True):
    """Once a day a fall of the index stops the contracts of these `kinds`.

    Those that have a circuit breaker of their own go through `shares`, and the rest through `others`. A stop that
    begins after `late_from` lasts until `late_until`, or without that until the timetable's next state.
    """

    percent: Decimal
    kinds: tuple[Kind, ...]
    others: Stage
    late_from: Hour
    shares: tuple[Stage, ...] = ()
    late_until: Hour | None = None


class Index(Table, frozen=True):
    """The market's main index. Each of its `members` has the same weight, and it begins a run at `level`."""

    name: str
    members: int
    level: Decimal
    timetable: str = ""  # with none, it is always published
    breaker: IndexBreaker | None = None


class Values(Table, frozen=True):
    """The least and the largest value of an order, in lira."""

    least_value: Decimal = Decimal(0)
    largest_value: Decimal = Decimal(0)


class Midpoint(Values, frozen=True):
    any_limit: bool = False  # its limit may lie outside the daily limits
    ends_with_session: bool = False  # it is cancelled when continuous trading ends


class Reports(Values, frozen=True):
    """A report's price is within `ticks` of the best prices, or in a single price state `percent` of the last.

    With `around_last` the percentage holds in continuous trading too. One worth more than `large_from` has
    `large_percent`.
    """

    ticks: int = 0
    percent: Decimal = Decimal(0)
    around_last: bool = False
    large_from: Decimal | None = None
    large_percent: Decimal = Decimal(0)
    wholesale_tick: Decimal = Decimal(0)  # with 0, the security's own ticks


class Transfers(Table, frozen=True):
    """A trade can change hands for `days` after its own.

    With `correction_hours` it is corrected on the last of them only, or with `own_day` on its own day too.
    """

    days: int = 0
    correction_hours: tuple[time, time] | None = None
    own_day: bool = False
    during_auctions: bool = False


class Call(Table, frozen=True):
    """The states of one kind of book-building, each as a pair: with the depth hidden, and open."""

    collection: tuple[str, str]
    issuer: tuple[str, str]
    matching: tuple[str, str]
    minutes: int  # that each of the last two lasts


class Edition(Catalogue, frozen=True, kw_only=True):
    name: str
    market: Market
    traits: frozenset[Trait]
    features: dict[Feature, bool] = {}
    depth_levels: int
    actions_per_second: int
    limit_widening: int
    closing_percent: Decimal | None = None
    longest_validity: int | None = None  # days
    no_reopening_minutes: int = 0
    no_evening_reopening_minutes: int | None = None  # where the evening's differ
    least_peak_percent: Decimal = Decimal(0)  # of an iceberg's quantity
    dollar_rate: Decimal = Decimal(1)
    auctions: Auctions = Auctions()
    breaker: Breaker = Breaker()
    index: Index | None = None
    called_auction: CalledAuction
    midpoint: Midpoint = Midpoint()
    reports: Reports = Reports()
    transfers: Transfers = Transfers()
    calls: dict[Side, Call] = {}  # by the issuer's side
    special_session: str = ""  # the state in which a buy-in or an official auction trades
    error_trades: ErrorTrades = ErrorTrades()
    flexible: Flexible = Flexible()
    margins: Margins = Margins()
    fees: Fees = Fees()
    former_fees: Fees | None = None  # of the days that release 0.1.0 stored, where they were others
    making: Making
    classes: dict[str, tuple[str, str, str, str, str]] = {}
    loses_priority: tuple[Change, ...]
    renumbered_by: tuple[Validity, ...] = ()  # an order that is amended to one of these gets a new number
    rights: dict[Role | Literal["exchange"], Rights]
    states: tuple[State, ...]
    timetables: dict[str, tuple[Slot, ...]]

    def uses(self, feature: Feature) -> bool:
        return self.features.get(feature, True)

    def offers(self, term: str) -> bool:
        """Whether the edition has a feature, a trait or an order type in use."""
        if term in get_args(Feature):
            return self.uses(cast(Feature, term))
        return term in self.traits or term in self.terms

    def opening_match(self, timetable: str) -> time | None:
        """When a timetable's opening auction is stated to be held, if it has one."""
        states = self.state_named
        for slot, following in pairwise(self.timetables[timetable]):
            opening = (states[slot.state].matching, states[slot.state].auction) == ("collect", "opening")
            if opening and states[following.state].matching != "collect":
                return following.at
        return None

    def begins(self, timetable: str, row: str) -> time | None:
        """When a timetable's row is stated to begin on a full day, if it is held."""
        return next((s.at for s in self.timetables[timetable] if s.key == row and s.held_on(half_day=False)), None)

    @property
    def era(self) -> Era:
        return next(era for era, names in ERAS.items() if self.name in names.values())

    @cached_property
    def state_named(self) -> dict[str, State]:
        return {state.name: state for state in self.states}

    @cached_property
    def first_collection(self) -> time:
        """When the day's earliest order collection begins."""
        slots = (slot for slots in self.timetables.values() for slot in slots)
        return min(slot.at for slot in slots if self.state_named[slot.state].matching == "collect")

    @cached_property
    def terms(self) -> frozenset[str]:
        """The order types, validities, conditions and kinds of change that some state allows."""
        return frozenset(
            term for s in self.states for term in (*s.order_types, *s.validities, *s.conditions, *s.changes)
        )


def edition_of(era: Era, market: Market) -> Edition:
    return load_edition(ERAS[era][market])


@cache
def load_edition(name: str) -> Edition:
    return convert(_tables(name), Edition)


def _tables(name: str) -> dict[str, Any]:
    """An edition is a folder with a file for each part of the rules, or one file of changes to the one it `extends`."""
    place = files("engine.reference") / "editions"
    parts = sorted((place / name).iterdir(), key=str) if (place / name).is_dir() else [place / f"{name}.toml"]
    tables: dict[str, Any] = {}
    for part in parts:
        tables |= tomllib.loads(part.read_text("utf-8"), parse_float=Decimal)
    return laid_over(_tables(tables.pop("extends")), tables) if "extends" in tables else tables
