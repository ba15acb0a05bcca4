"""How a later edition's file changes the edition that it extends.

Tables are merged key by key, and any other value replaces the earlier one. States and a timetable's rows go by their
names. A new state or timetable may begin `like` another, and `more_traits` adds to the traits.
"""

from typing import Any

Tables = dict[str, Any]


def laid_over(earlier: Tables, changes: Tables) -> Tables:
    changes = dict(changes)
    states = {state["name"]: state for state in earlier["states"]}
    for name, change in changes.pop("states", {}).items():
        states[name] = _changed(states, name, change) | {"name": name}
    timetables = {
        name: {row.get("name", row["state"]): row for row in rows} for name, rows in earlier["timetables"].items()
    }
    for name, change in changes.pop("timetables", {}).items():
        timetables[name] = _changed(timetables, name, change)
    traits = [*earlier["traits"], *changes.pop("more_traits", ())]
    in_order = {name: sorted(rows.values(), key=lambda row: row["at"]) for name, rows in timetables.items()}
    return _merged(earlier, changes) | {"traits": traits, "states": list(states.values()), "timetables": in_order}


def _changed(tables: dict[str, Tables], name: str, change: Tables) -> Tables:
    change = dict(change)
    return _merged(tables[change.pop("like", name)], change)


def _merged(table: Tables, changes: Tables) -> Tables:
    return table | {
        key: _merged(table.get(key, {}), change) if isinstance(change, dict) else change
        for key, change in changes.items()
    }
