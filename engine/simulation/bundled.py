"""The scenarios that come with the product."""

import datetime as dt
from importlib.resources import files

from msgspec.structs import replace

from engine.reference.times import later
from engine.simulation.errors import N_
from engine.simulation.reading import checked, read_scenario
from engine.simulation.writing import write_scenario

_AFTER_THE_OPENING = dt.time(10)  # a scenario's earlier times are counted from the opening auction

_GROUPS = {
    N_("The opening"): ("opening", "volatile", "thin", "news", "empty"),
    N_("The whole of VIOP"): ("derivatives", "whole-market"),
    N_("The rulebook's examples"): ("example-1", "example-2", "example-3a", "example-3b"),
    N_("Equities"): ("equity-day", "equity-breaker", "equity-books", "equity-empty"),
}
_NAMES = {name: group for group, names in _GROUPS.items() for name in names}


def group_of(name: str) -> str:
    """Its heading, marked for translation."""
    return _NAMES[name]


def names() -> list[str]:
    """The scenarios' names, in the order in which a trainer is offered them. The first is the default."""
    return list(_NAMES)


def source(name: str) -> str:
    """The text of the scenario's file. An unknown name raises KeyError."""
    if name not in _NAMES:
        raise KeyError(name)
    return (files("engine.simulation") / "scenarios" / f"{name}.toml").read_text("utf-8")


def under(text: str, edition: str) -> str:
    """A bundled scenario by another edition, with its opening moved to that edition's hour. Any other is left alone."""
    written = read_scenario(text)
    if edition == written.rules.name or text not in map(source, _NAMES):
        return text
    scenario = replace(written, edition=edition)
    by = scenario.opening - written.opening

    def moved(at: dt.datetime) -> dt.datetime:
        return at + by if at.time() < _AFTER_THE_OPENING else at

    start = later(written.start, by) if written.start < _AFTER_THE_OPENING else written.start
    steps = zip(map(moved, written.step_moments()), written.steps, strict=True)
    return write_scenario(checked(replace(scenario, start=start).with_steps(steps)))
