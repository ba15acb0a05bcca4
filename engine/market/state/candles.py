"""A stretch of trading, summed up."""

from collections.abc import Sequence
from typing import NamedTuple


class Candle(NamedTuple):
    at: int
    open: int
    high: int
    low: int
    close: int
    volume: int

    @classmethod
    def of_trade(cls, at: int, price: int, quantity: int) -> "Candle":
        return cls(at, price, price, price, price, quantity)


def joined(at: int, candles: Sequence[Candle]) -> Candle:
    high, low = max(one.high for one in candles), min(one.low for one in candles)
    return Candle(at, candles[0].open, high, low, candles[-1].close, sum(one.volume for one in candles))
