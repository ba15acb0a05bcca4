"""The path along which an underlying's price moves."""

from bisect import bisect_right
from collections.abc import Iterable
from decimal import Decimal
from math import isqrt

from engine.reference.contracts import Contract
from engine.reference.times import SECOND
from engine.simulation.bots.chance import WAVE_HEIGHT, key, wave

MILLION = 1_000_000

# A usual second's move, in millionths of the price. A longer move grows with the square root of its time.
_USUAL_MOVE = {"index": 70, "stock": 110, "currency": 15, "metal": 50}
# Waves from 16 seconds to three days long, each as high as the root of its length, add up to a random walk.
_HEIGHTS = (4, 8, 16, 32, 64, 128, 256, 512)
# Stocks and indices share the waves of these heights, and so tend to rise and fall together.
_SHARED_BY_EQUITIES = (16, 64, 256)
# However many shocks there are, together they multiply or divide a price by no more than this.
_GREATEST_SHOCK = 1000


class Path:
    """Every expiry of an underlying has the same path. It leaves the scenario's prices at `origin`.

    `shocks` are moments and percentages, in order of time.
    """

    def __init__(
        self, contract: Contract, seed: int, origin: int, volatility: int, shocks: Iterable[tuple[int, Decimal]] = ()
    ) -> None:
        self._move = _USUAL_MOVE.get(contract.kind, 30) * volatility
        shared = _SHARED_BY_EQUITIES if contract.kind in ("index", "stock") else ()
        self._waves = [
            (key(seed, "equities" if height in shared else contract.underlying, height), height) for height in _HEIGHTS
        ]
        self._start = self._walk(origin)
        self._shock_times: list[int] = []
        self._levels = [MILLION]  # what the shocks so far have made of a million
        for at, percent in shocks:
            level = int(self._levels[-1] * (100 + percent) / 100)
            self._shock_times.append(at)
            self._levels.append(min(max(level, MILLION // _GREATEST_SHOCK), MILLION * _GREATEST_SHOCK))

    def moved(self, price: int, at: int, now: int) -> int:
        """Where a price that began at `price` stands at `at`, for someone who knows of no shock after `now`.

        A fall mirrors a rise, so it never reaches zero.
        """
        price = max(1, price * self._levels[bisect_right(self._shock_times, now)] // MILLION)
        change = (self._walk(at) - self._start) * self._move // (100 * WAVE_HEIGHT)
        return price * (MILLION + change) // MILLION if change >= 0 else price * MILLION // (MILLION - change)

    def usual_move(self, price: int, seconds: int = 1) -> int:
        return price * self._move * isqrt(seconds) // (100 * MILLION)

    def _walk(self, at: int) -> int:
        return sum([height * wave(key, at, height * height * SECOND) for key, height in self._waves])
