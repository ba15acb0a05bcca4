"""The geometry of a small chart. Positions are percentages, so that one drawing fits a box of any shape."""

from collections.abc import Iterable
from typing import NamedTuple


class Axis(NamedTuple):
    """`start` is drawn at 0 % and `end` at 100 %. A vertical axis starts at its largest value."""

    start: int
    end: int

    def at(self, value: int) -> float:
        return 50 if self.start == self.end else round(100 * (value - self.start) / (self.end - self.start), 1)

    def marks(self, unit: int, most: int = 4) -> list[int]:
        """Round multiples of `unit` along the axis."""
        low, high = sorted(self)
        steps = (unit * digit * 10**power for power in range(20) for digit in (1, 2, 5))
        step = next(step for step in steps if (high - low) // step < most)
        return list(range(low + -low % step, high + 1, step))


def padded(values: Iterable[int], least: int) -> Axis:
    """A vertical axis with some room above and below the values."""
    ordered = sorted(values)
    room = max((ordered[-1] - ordered[0]) // 8, least)
    return Axis(ordered[-1] + room, ordered[0] - room)


def staircase(points: Iterable[tuple[int, int | None]], x: Axis, y: Axis) -> str:
    """An SVG path on which each value holds until the next. A value of None leaves a gap."""
    path, drawing = [], False
    for across, value in points:
        if drawing:
            path.append(f"H{x.at(across)}")
        if value is not None:
            path.append(f"V{y.at(value)}" if drawing else f"M{x.at(across)} {y.at(value)}")
        drawing = value is not None
    return "".join(path)
