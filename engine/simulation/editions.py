"""The rules that a scenario plays by: an edition, a timetable preset and its own overrides, laid over each other."""

import datetime as dt
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cache
from importlib.resources import files
from itertools import pairwise
from typing import Any, NamedTuple, get_args

from msgspec import Struct
from msgspec.structs import asdict, replace

from engine.reference.editions import ERAS, Edition, Fees, Market, Slot, State, load_edition
from engine.reference.times import SECOND, instant
from engine.simulation.contracts import check_bands, check_figure
from engine.simulation.errors import N_, Place, ScenarioError, nearest, one_of, within
from engine.simulation.overrides import Overrides, ProductChanges
from engine.simulation.shapes import build

EDITIONS = {market: tuple(names[market] for names in ERAS.values()) for market in get_args(Market)}
TIMETABLES = {"viop": ("standard", "test"), "equity": ("standard",)}

_RANGES: dict[str, tuple[Decimal | int, int]] = {
    **dict.fromkeys(("index", "other", "cancellation", "presence"), (0, 100)),
    "free_cancelling": (0, 10_000),
    "interest": (0, 200),
    "carry": (-100, 200),
    "volatility": (1, 400),
    **dict.fromkeys(("least_loss", "late_loss", "least_value", "largest_value"), (0, 10**11)),
    "percent": (0, 100),
    **dict.fromkeys(("closing_percent", "limit_percent", "evening_percent", "no_bust_percent"), (Decimal("0.1"), 100)),
    "flexible_percent": (0, 1000),
    "spread_width": (Decimal("0.000001"), 10**6),
}


class Difference(NamedTuple):
    place: Place
    before: Any
    after: Any


def rules_of(market: str, edition: str | None, timetable: str, overrides: Overrides | None) -> Edition:
    """The edition with the timetable and the overrides laid over it. Raises `ScenarioError`."""
    one_of(("edition",), edition or EDITIONS[market][0], EDITIONS[market])
    one_of(("timetable",), timetable, TIMETABLES[market])
    rules = _bundled(edition or EDITIONS[market][0], timetable)
    return rules if overrides is None else overridden(rules, overrides, ("overrides",))


def overridden(rules: Edition, overrides: Overrides, place: Place = ()) -> Edition:
    """Overrides that were written for the hours that an edition had in an earlier release go on working."""
    try:
        return _overridden(rules, overrides, place)
    except ScenarioError:
        if overrides.timetables and (former := _read(f"{rules.name}-former")):
            with suppress(ScenarioError):
                return _overridden(_merged(rules, former, ()), overrides, place)
        raise


def _overridden(rules: Edition, overrides: Overrides, place: Place) -> Edition:
    has = dict.fromkeys(("breaker", "midpoint", "reports"), bool(rules.securities))
    for key, had in (has | {"error_trades": "error_trades" in rules.traits, "fees": rules.fees != Fees()}).items():
        if not had and getattr(overrides, key) is not None:
            raise ScenarioError((*place, key), N_("this market has no such value to change"))
    changed: Edition = _merged(rules, overrides, place)
    if overrides.fees and rules.former_fees:
        changed = replace(changed, former_fees=_merged(rules.former_fees, overrides.fees, (*place, "fees")))
    for name, changes in (overrides.products or {}).items():
        _check_product(changes, (*place, "products", name))
    for name in overrides.timetables or ():
        _check_order(rules, changed, name, (*place, "timetables", name))
    return changed


def differences(before: Any, after: Any, place: Place = ()) -> Iterator[Difference]:
    """Each value that overrides have changed, under the key that their file gives it."""
    if before == after:
        return
    if rows := _rows(before):
        for key, row in _rows(after).items():
            yield from differences(rows[key], row, (*place, key))
    elif place[0] != "former_fees":
        yield Difference(place, before, after)


@cache
def _bundled(edition: str, timetable: str) -> Edition:
    rules = load_edition(edition)
    hours = _read(f"{rules.market}-{timetable}")
    return overridden(rules, hours) if hours else rules


def _read(name: str) -> Overrides | None:
    file = files("engine.reference") / "editions" / f"{name}.toml"
    return build(Overrides, tomllib.loads(file.read_text("utf-8"), parse_float=Decimal)) if file.is_file() else None


def _rows(table: Any) -> dict[str, Any]:
    """A table's values by key. A timetable's row goes by its own name, or else its state's. A plain value has none."""
    if isinstance(table, Struct):
        return asdict(table)
    if isinstance(table, tuple) and table and isinstance(table[0], State | Slot):
        return {row.name if isinstance(row, State) else row.key: row for row in table}
    return table if isinstance(table, dict) else {}


def _merged(table: Any, changes: Any, place: Place) -> Any:
    if not isinstance(changes, Struct | dict):
        _check_value(table, changes, place)
        return changes
    if table is None or (place[-1:] == ("features",) and not table):
        raise ScenarioError(place, N_("this market has no such value to change"))
    rows = _rows(table)
    new = {}
    for key, change in _rows(changes).items():
        if key not in rows:
            problem = N_('unknown key "{key}"; the nearest valid key is "{nearest}"')
            raise ScenarioError(place, problem, key=key[:60], nearest=nearest(key, rows))
        if change is not None:
            new[key] = _merged(rows[key], change, (*place, key))
    if isinstance(table, Struct):
        return replace(table, **new)
    return rows | new if isinstance(table, dict) else tuple((rows | new).values())


def _check_value(before: Any, value: Any, place: Place) -> None:
    key = str(place[-1])
    if before is None and key != "half_day":
        if "products" in place:
            raise ScenarioError(place, N_("this product has no such value to change"))
        raise ScenarioError(place, N_("this market has no such value to change"))
    if isinstance(value, Decimal):
        check_figure(value, place, signed=key in _RANGES)
        within(place, value, *_RANGES.get(key, (0, 10**6)))
    # The engine cannot hold an auction of market orders, or keep a book uncrossed in a state that does not match.
    if "states" in place and isinstance(value, tuple) and (added := [name for name in value if name not in before]):
        problem = N_('a state can only be made stricter, and it does not allow "{name}"')
        raise ScenarioError(place, problem, name=added[0])


def _check_product(changes: ProductChanges, place: Place) -> None:
    for key in ("ticks", "max_quantity", "report_sizes"):
        if (bands := getattr(changes, key)) is not None:
            check_bands(tuple(band[:2] for band in bands), (*place, key))
    if any(least > largest for _, least, largest in changes.report_sizes or ()):
        raise ScenarioError((*place, "report_sizes"), N_("the least size is above the largest"))


def _check_order(before: Edition, rules: Edition, name: str, place: Place) -> None:
    slots, states = rules.timetables[name], {state.name: state for state in rules.states}
    if before.timetables[name][0].at == dt.time() and (slots[0].at, slots[0].half_day) != (dt.time(), None):
        raise ScenarioError((*place, slots[0].key), N_("the first state begins at midnight"))
    for old, slot in zip(before.timetables[name], slots, strict=True):
        if old.days == "all" != slot.days:
            raise ScenarioError((*place, slot.key, "days"), N_("every day has this state"))
    full = [(slot, slot.at, "at") for slot in slots if slot.held_on(half_day=False)]
    by_day = (slot for slot in slots if slot.held_on(half_day=True) and not states[slot.state].evening)
    for day in (full, [(slot, slot.half_day or slot.at, "half_day") for slot in by_day]):
        for (first, start, _), (second, end, key) in pairwise(day):
            if instant(dt.date.min, end) <= instant(dt.date.min, start) + first.random_seconds * SECOND:
                problem = N_("{time} is not after {state}, which begins at {start}")
                raise ScenarioError((*place, second.key, key), problem, time=end, state=first.state, start=start)
