"""Fit parsed TOML or JSON to the scenario's types, naming the place and the cure for whatever does not fit."""

import datetime as dt
import json
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import Any, cast
from zoneinfo import ZoneInfo

from msgspec import inspect

from engine.simulation.errors import N_, Place, ScenarioError, nearest, within
from engine.simulation.steps import STEP_KINDS, Step

LARGEST_NUMBER = 10**12
MOST_DECIMALS = 40


def build(kind: type, value: object) -> Any:
    return _fit(_shape(kind), value, ())


@cache
def _shape(kind: type) -> inspect.Type:
    return inspect.type_info(kind)


def _fit(shape: inspect.Type, value: object, place: Place) -> Any:
    match shape:
        case inspect.UnionType():  # always "something or None"
            return None if value is None else _fit(shape.types[0], value, place)
        case inspect.StructType():
            return _table(shape, _of_type(value, dict, place, N_("expected a table of keys, not {value}")), place)
        case inspect.DictType():
            table = _of_type(value, dict, place, N_("expected a table of keys, not {value}"))
            return {key: _fit(shape.value_type, item, (*place, key)) for key, item in table.items()}
        case inspect.VarTupleType():
            items = _of_type(value, list, place, N_("expected a list in square brackets, not {value}"))
            return tuple(_fit(shape.item_type, item, (*place, n)) for n, item in enumerate(items))
        case inspect.TupleType():
            items = _of_type(value, list, place, N_("expected a list in square brackets, not {value}"))
            if len(items) != len(shape.item_types):
                raise ScenarioError(place, N_("expected a list of {count} values"), count=len(shape.item_types))
            return tuple(_fit(shape.item_types[n], item, (*place, n)) for n, item in enumerate(items))
        case inspect.LiteralType():
            return _choice(shape.values, value, place)
        case inspect.BoolType():
            return _of_type(value, bool, place, N_("expected true or false, not {value}"))
        case inspect.StrType():
            return _text(shape, value, place)
        case inspect.IntType():
            return _whole_number(shape, value, place)
        case inspect.DecimalType():
            return _number(value, place)
        case inspect.DateType():
            return _iso(value, (dt.date,), place, N_("expected a date such as 2026-12-21, not {value}"))
        case inspect.TimeType():
            return _iso(value, (dt.time,), place, N_("expected a time such as 09:20:00, not {value}"))
    return value


def _table(shape: inspect.StructType, table: dict[str, object], place: Place) -> Any:
    if shape.cls is Step and "do" in table:
        table = dict(table)
        kind = STEP_KINDS[_choice(tuple(STEP_KINDS), table.pop("do"), (*place, "do"))]
        shape = cast(inspect.StructType, _shape(kind))
    fields = {field.name: field for field in shape.fields}
    for key in table:
        if key not in fields:
            if shape.cls is Step and any(key in kind.__struct_fields__ for kind in STEP_KINDS.values()):
                raise ScenarioError(place, N_('the key "{key}" is missing'), key="do")
            valid = [*fields, "do"] if issubclass(shape.cls, Step) else fields
            problem = N_('unknown key "{key}"; the nearest valid key is "{nearest}"')
            raise ScenarioError(place, problem, key=key[:60], nearest=nearest(key, valid))
    for name, field in fields.items():
        if field.required and name not in table:
            raise ScenarioError(place, N_('the key "{key}" is missing'), key=name)
    return shape.cls(
        **{
            key: _moment(value, (*place, key)) if key == "at" else _fit(fields[key].type, value, (*place, key))
            for key, value in table.items()
        }
    )


def _shown(value: object) -> str:
    """A value as the file spells it."""
    text = f'"{value}"' if isinstance(value, str) else str(value)
    if value is None or isinstance(value, bool):
        text = json.dumps(value)
    return text if len(text) <= 40 else f"{text[:40]}…"


def _of_type(value: object, kind: type, place: Place, problem: str) -> Any:
    if type(value) is not kind:
        raise ScenarioError(place, problem, value=_shown(value))
    return value


def _choice(choices: tuple[Any, ...], value: object, place: Place) -> Any:
    if isinstance(value, str) and isinstance(choices[0], int):
        raise ScenarioError(place, N_("expected a whole number, not {value}"), value=_shown(value))
    if isinstance(value, bool) or value not in choices:
        problem = N_("{value} is not one of: {choices}")
        raise ScenarioError(place, problem, value=_shown(value), choices=", ".join(map(str, choices)))
    return value


def _text(shape: inspect.StrType, value: object, place: Place) -> str:
    text: str = _of_type(value, str, place, N_("expected text in quotation marks, not {value}"))
    if len(text) < (shape.min_length or 0):
        raise ScenarioError(place, N_("it cannot be empty"))
    if shape.max_length is not None and len(text) > shape.max_length:
        raise ScenarioError(place, N_("it is longer than {count} characters"), count=shape.max_length)
    return text.encode("utf-8", "replace").decode()  # JSON can spell half a surrogate pair, which cannot be stored


def _whole_number(shape: inspect.IntType, value: object, place: Place) -> int:
    number: int = _of_type(value, int, place, N_("expected a whole number, not {value}"))
    within(place, number, -(2**63) if shape.ge is None else shape.ge, 2**63 - 1 if shape.le is None else shape.le)
    return number


def _number(value: object, place: Place) -> Decimal:
    try:
        number = Decimal(value) if isinstance(value, int | str | Decimal) and not isinstance(value, bool) else None
    except InvalidOperation:
        number = None
    if number is None or not number.is_finite():
        problem = N_("expected a number with a decimal point, such as 8.25, not {value}")
        raise ScenarioError(place, problem, value=_shown(value))
    if number.copy_abs() >= LARGEST_NUMBER or not -MOST_DECIMALS <= int(number.as_tuple().exponent) <= 12:
        raise ScenarioError(place, N_("{value} has too many digits"), value=_shown(value))
    return number


def _iso(value: object, kinds: tuple[type, ...], place: Place, problem: str) -> Any:
    """A date or time, as TOML types it or as JSON spells it. With an offset it is turned into Istanbul time."""
    read = value
    if isinstance(value, str) and ("-" in value or ":" in value):
        parse: Callable[[str], object] = dt.time.fromisoformat
        if value[:4].isdigit():
            parse = dt.datetime.fromisoformat if ":" in value else dt.date.fromisoformat
        try:
            read = parse(value)
        except ValueError:
            read = None
    if type(read) not in kinds or (isinstance(read, dt.time) and read.tzinfo):
        raise ScenarioError(place, problem, value=_shown(value))
    if isinstance(read, dt.date) and not 2000 <= read.year <= 2099:
        raise ScenarioError(place, N_("it must be from {low} to {high}"), low="2000-01-01", high="2099-12-31")
    if isinstance(read, dt.datetime) and read.tzinfo:
        return read.astimezone(ZoneInfo("Europe/Istanbul")).replace(tzinfo=None)
    return read


def _moment(value: object, place: Place) -> Any:
    problem = N_("expected a time such as 09:20:00, or a date and time such as 2026-12-22T08:00:00, not {value}")
    return _iso(value, (dt.time, dt.datetime), place, problem)
