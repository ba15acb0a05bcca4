"""The events that every way of matching ends in."""

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.reasons import Reason, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import Side


def trade(
    venue: Venue,
    at: int,
    listing: Listing,
    price: int,
    quantity: int,
    buy: Order,
    sell: Order,
    aggressor: Side | None = None,
    origin: ev.Origin = "book",
    phase: ev.Phase | None = None,
) -> None:
    """Emit a trade. `buy` and `sell` are the orders as it leaves them."""
    contract, evening = listing.contract, listing.evening is not None
    serial = venue.trades.serials.get(contract.partition, 0) + 1 if contract.security else 0
    number = venue.trades.count + 1
    event = ev.Traded(at, number, contract.code, price, quantity, buy, sell, aggressor, origin, evening, phase, serial)
    emit(venue, event)


def refill(venue: Venue, at: int, iceberg: Order) -> None:
    """If its peak is used up, the next one joins the queue like a new order."""
    if iceberg.open and not iceberg.shown:
        order = replace(iceberg, shown=iceberg.peak, priority=venue.orders.sequence + 1, at=at)
        emit(venue, ev.Refilled(at, order, None, because("next_peak", count=order.visible, left=order.open)))


def cancel_by_rule(venue: Venue, at: int, order: Order, reason: Reason) -> None:
    emit(venue, ev.Cancelled(at, order.ended("cancelled"), None, reason))
