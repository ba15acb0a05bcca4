"""Chance in whole numbers, which any moment can look up without replaying the moments before it."""

from collections.abc import Sequence
from hashlib import blake2b
from typing import TypeVar

from engine.reference.terms import Side

T = TypeVar("T")

WAVE_HEIGHT = 1 << 15

_MASK = (1 << 64) - 1
_STRIDE = 0x9E3779B97F4A7C15


def key(*parts: object) -> int:
    """A number for a name, the same in every process."""
    return int.from_bytes(blake2b("/".join(map(str, parts)).encode(), digest_size=8).digest())


def _scramble(number: int) -> int:
    """SplitMix64's finaliser: neighbouring inputs give unrelated outputs."""
    number &= _MASK
    number = (number ^ number >> 30) * 0xBF58476D1CE4E5B9 & _MASK
    number = (number ^ number >> 27) * 0x94D049BB133111EB & _MASK
    return number ^ number >> 31


def wave(key: int, at: int, period: int) -> int:
    """A line within `WAVE_HEIGHT` of zero that heads for a new random height in each period."""
    n, into = divmod(at + key % period, period)
    left, right = _scramble(key + n * _STRIDE) >> 48, _scramble(key + (n + 1) * _STRIDE) >> 48
    return left + (right - left) * into // period - WAVE_HEIGHT


class Dice:
    """Repeatable random draws for one key at one moment."""

    def __init__(self, key: int, at: int) -> None:
        self._state = _scramble(key + at)

    def between(self, low: int, high: int) -> int:
        """Draw a whole number. Both ends are included."""
        self._state += _STRIDE
        return low + _scramble(self._state) % (high - low + 1)

    def chance(self, per_thousand: int) -> bool:
        return self.between(0, 999) < per_thousand

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.between(0, len(choices) - 1)]

    def side(self, buys_per_thousand: int = 500) -> Side:
        return "buy" if self.chance(buys_per_thousand) else "sell"
