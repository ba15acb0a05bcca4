"""A fault in a scenario file, kept as a template and its figures so that it can be shown in any language."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from difflib import get_close_matches

# Keys and list positions from the top of the file down to the fault.
Place = tuple[str | int, ...]


def N_(text: str) -> str:
    """Mark a text for the translation catalogue."""
    return text


_ITEMS = {
    "steps": N_("step {number}"),
    "contracts": N_("contract {number}"),
    "products": N_("product {number}"),
    "rows": N_("row {number}"),
    "users": N_("user {number}"),
    "tasks": N_("task {number}"),
    "orders": N_("order {number}"),
    "solution": N_("solution step {number}"),
}


class ScenarioError(ValueError):
    def __init__(self, place: Place, template: str, **figures: object) -> None:
        super().__init__(place, template)
        self.place, self.template, self.figures = place, template, figures

    def __str__(self) -> str:
        return self.worded(str)

    def worded(self, translate: Callable[[str], str]) -> str:
        """The place in words. Lists are counted from 1, as a person counts them."""
        parts: list[str] = []
        for key in self.place:
            if isinstance(key, int):
                item = _ITEMS.get(parts[-1])
                parts[-1] = translate(item).format(number=key + 1) if item else f"{parts[-1]} {key + 1}"
            else:
                parts.append(key)
        problem = translate(self.template).format(**self.figures)
        return f"{', '.join(parts)}: {problem}" if parts else problem


def nearest(word: str, known: Iterable[str]) -> str:
    choices = {name.casefold(): name for name in known}
    return next((choices[name] for name in get_close_matches(word.casefold()[:60], choices, n=1, cutoff=0)), "")


def distinct(names: Iterable[tuple[Place, str]]) -> None:
    seen = set()
    for place, name in names:
        if name in seen:
            raise ScenarioError(place, N_('"{name}" is used twice'), name=name)
        seen.add(name)


def within(place: Place, value: Decimal | int, low: Decimal | float, high: Decimal | float) -> None:
    if not low <= value <= high:
        raise ScenarioError(place, N_("it must be from {low} to {high}"), low=low, high=high)


def one_of(place: Place, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        problem = N_("{value} is not one of: {choices}")
        raise ScenarioError(place, problem, value=f'"{value[:40]}"', choices=", ".join(choices))
