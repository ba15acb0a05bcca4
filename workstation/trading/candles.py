"""Candle charts: summing trades up by the minute, and the geometry that both charts share."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine.market.state.candles import Candle, joined
from engine.market.state.listing import Listing
from engine.reference.times import MINUTE
from workstation.web.charts import Axis

PRICES = 78  # percent of the height. The volume has the rest


class _Minutes(NamedTuple):
    candles: list[Candle]
    counted: int = 0
    latest: object = None  # the last trade that was counted


_minutes: WeakKeyDictionary[Listing, _Minutes] = WeakKeyDictionary()


def by_the_minute(listing: Listing) -> list[Candle]:
    """Only the session's new trades are read, unless one has been cancelled or another session has begun."""
    trades, known = listing.session.trades, _minutes.get(listing)
    if known is None or not 0 < known.counted <= len(trades) or trades[known.counted - 1] is not known.latest:
        known = _Minutes([])
    candles = known.candles
    fresh = [Candle.of_trade(trade.at, trade.price, trade.quantity) for trade in trades[known.counted :]]
    candles[-1:] = merged([*candles[-1:], *fresh], MINUTE)
    _minutes[listing] = _Minutes(candles, len(trades), trades[-1] if trades else None)
    return candles


def merged(candles: Iterable[Candle], span: int) -> list[Candle]:
    return [joined(at, list(group)) for at, group in groupby(candles, lambda one: one.at - one.at % span)]


class Drawing(NamedTuple):
    """SVG paths in a box of 100 by 100. A rising candle is hollow, and a falling one is filled."""

    y: Axis
    rising: str
    falling: str
    volumes: str
    most_volume: int


def drawing(
    candles: Sequence[Candle], across: Callable[[int], float], width: float, also: Iterable[int], tick: int
) -> Drawing:
    """`across` gives a candle's left edge from its time. The prices in `also` are kept in view."""
    prices = [*(one.high for one in candles), *(one.low for one in candles), *also]
    room = max((max(prices) - min(prices)) // 12, 2 * tick)
    top, bottom = max(prices) + room, min(prices) - room
    y, most = Axis(top, top - (top - bottom) * 100 // PRICES), max(one.volume for one in candles)
    rising, falling, volumes, body = list[str](), list[str](), [], round(width * 0.7, 2)
    for one in candles:
        left = round(across(one.at) + width * 0.15, 2)
        upper, lower = y.at(max(one.open, one.close)), y.at(min(one.open, one.close))
        wicks = f"M{left + body / 2:.2f} {y.at(one.high)}V{upper}M{left + body / 2:.2f} {lower}V{y.at(one.low)}"
        (rising if one.close >= one.open else falling).append(f"{wicks}M{left} {upper}h{body}V{lower}h-{body}z")
        volumes.append(f"M{left} 100V{100 - (98 - PRICES) * one.volume / max(most, 1):.1f}h{body}V100")
    return Drawing(y, "".join(rising), "".join(falling), "".join(volumes), most)


def price_marks(y: Axis, tick: int) -> list[tuple[int, float]]:
    return [(mark, y.at(mark)) for mark in y.marks(tick, 7) if y.at(mark) <= PRICES]
