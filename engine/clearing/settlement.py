"""The daily settlement price, which is the next day's base price."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.reference.prices import Ticks
from engine.reference.times import MINUTE

ENOUGH_TRADES = 10
CLOSING_WINDOW = 10 * MINUTE


class Mean(NamedTuple):
    price: int
    trades: int
    of_window: bool


def closing_mean(trades: Sequence[tuple[int, int, int]], close: int, ticks: Ticks) -> Mean | None:
    """The weighted mean of the closing window's trades if there are enough, else of the day's last ones, if any.

    `trades` are the day's, as (time, price, quantity).
    """
    counted = [trade for trade in trades if trade[0] >= close - CLOSING_WINDOW]
    of_window = len(counted) >= ENOUGH_TRADES
    if not of_window:
        counted = list(trades[-ENOUGH_TRADES:])
    if not counted:
        return None
    value = sum(price * quantity for _, price, quantity in counted)
    mean = Fraction(value, sum(quantity for _, _, quantity in counted))
    return Mean(ticks.nearest(mean), len(counted), of_window)
