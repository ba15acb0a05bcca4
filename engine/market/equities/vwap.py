"""Trades that are agreed during the day at a distance from the share's volume weighted average price."""

from collections.abc import Sequence
from fractions import Fraction

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE, Ticks


def average(contract: Contract, trades: Sequence[ev.Traded | ev.SpreadTraded]) -> int | None:
    """The trades' volume weighted price, to the contract's decimals, a half going upwards."""
    if not trades:
        return None
    mean = Fraction(sum(trade.price * trade.quantity for trade in trades), sum(trade.quantity for trade in trades))
    return Ticks(((0, SCALE // 10**contract.decimals),)).nearest(mean)


def price_trades(venue: Venue, at: int, listing: Listing) -> None:
    main, least = listing.main, SCALE // 10**listing.contract.decimals
    if main and listing.today.unpriced and (mean := average(main.contract, main.today.trades)):
        for trade in list(listing.today.unpriced):
            emit(venue, ev.TradePriced(at, replace(trade, price=max(mean + trade.price, least))))
