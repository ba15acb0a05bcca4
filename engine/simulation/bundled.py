"""The scenarios that come with the product."""

from importlib.resources import files

_NAMES = (
    *("opening", "volatile", "thin", "news", "empty", "derivatives", "whole-market"),
    *("example-1", "example-2", "example-3a", "example-3b"),
    *("equity-day", "equity-breaker", "equity-books", "equity-empty"),
)


def names() -> list[str]:
    """The scenarios' names, in the order in which a trainer is offered them. The first is the default."""
    return list(_NAMES)


def source(name: str) -> str:
    """The text of the scenario's file. An unknown name raises KeyError."""
    if name not in _NAMES:
        raise KeyError(name)
    return (files("engine.simulation") / "scenarios" / f"{name}.toml").read_text("utf-8")
