"""The daily settlement price, which is the next day's base price."""

from collections.abc import Sequence
from fractions import Fraction

from engine.reference.prices import Ticks
from engine.reference.times import MINUTE

ENOUGH_TRADES = 10
CLOSING_WINDOW = 10 * MINUTE


def settlement_price(trades: Sequence[tuple[int, int, int]], close: int, previous: int, ticks: Ticks) -> int:
    """The weighted mean of the closing window's trades if there are enough, else of the day's last ones.

    `trades` are the day's, as (time, price, quantity).
    """
    counted = [trade for trade in trades if trade[0] >= close - CLOSING_WINDOW]
    if len(counted) < ENOUGH_TRADES:
        counted = list(trades[-ENOUGH_TRADES:])
    if not counted:
        return previous
    value = sum(price * quantity for _, price, quantity in counted)
    return ticks.nearest(Fraction(value, sum(quantity for _, _, quantity in counted)))
