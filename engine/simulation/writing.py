"""A scenario as TOML that a person would have written: no defaults, and one contract, user or step to a line."""

from decimal import Decimal
from functools import cache
from typing import Any

import tomli_w
from msgspec import Struct
from msgspec.structs import fields

from engine.simulation.scenario import Scenario
from engine.simulation.steps import STEP_KINDS, Step

_ACTIONS = {kind: name for name, kind in STEP_KINDS.items()}
_STEP_ORDER = {"at": -3, "do": -2, "ref": -1, "expect": 1}
_fields = cache(fields)


def write_scenario(scenario: Scenario) -> str:
    """The scenario as TOML, from which `read_scenario` gives the same one back."""
    table = _keys(scenario)
    tasks = table.pop("tasks", ())
    text = "\n[[tasks]]\n".join(map(_lines, [table, *map(_keys, tasks)]))
    return text.encode("utf-8", "replace").decode()


def _keys(struct: Struct) -> dict[str, Any]:
    """The keys that differ from their defaults."""
    table = {f.name: getattr(struct, f.name) for f in _fields(type(struct)) if getattr(struct, f.name) != f.default}
    if isinstance(struct, Step):
        table |= {"do": _ACTIONS[type(struct)]} if type(struct) in _ACTIONS else {}
        return dict(sorted(table.items(), key=lambda item: _STEP_ORDER.get(item[0], 0)))
    return table


def _lines(table: dict[str, Any]) -> str:
    lines = []
    for key, value in table.items():
        if key == "tr":
            lines += [f"tr.{name} = {_inline(words)}" for name, words in _keys(value).items()]
        elif isinstance(value, tuple) and isinstance(value[0], Struct):
            lines += [f"{key} = [", *(f"  {_inline(item)}," for item in value), "]"]
        else:
            lines.append(f"{key} = {_inline(value)}")
    return "".join(f"{line}\n" for line in lines)


def _inline(value: object) -> str:
    match value:
        case Struct():
            return _inline(_keys(value))
        case dict():
            pairs = ", ".join(f"{_key(key)} = {_inline(item)}" for key, item in value.items())
            return f"{{ {pairs} }}" if pairs else "{}"
        case tuple() | list():
            return f"[{', '.join(map(_inline, value))}]"
        case Decimal() if value.as_tuple().exponent == 0:
            return str(value)
    # TOML has no null. It can stand only inside an `expect`, where "none" means the same.
    return tomli_w.dumps({"": "none" if value is None else value}).removeprefix('"" = ').removesuffix("\n")


def _key(key: str) -> str:
    return tomli_w.dumps({key: 0}).removesuffix(" = 0\n")
