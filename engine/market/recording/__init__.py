"""The one path by which a venue changes. Each event carries the new state of what it changed, and that is stored.

Orders and trades are recorded here, clearing in `clearing.py`, and the rest in `market.py`.
"""

from engine.market import events as ev
from engine.market.recording.market import record_market
from engine.market.state.venue import Venue
from engine.matching.order import Order

_WITHDRAWALS = {ev.Cancelled, ev.Inactivated}
_NOT_IN_MARKET = ("inactive", "unmatched")


def emit(venue: Venue, event: ev.AnyEvent) -> None:
    """Change the venue as the event says, and add the event to the result of the command that is being applied."""
    venue.emitted.append(event)
    venue.now = event.at
    if type(event) is ev.Traded:
        _record_trade(venue, event)
    elif isinstance(event, ev.OrderEvent):
        old = _put(venue, event.order)
        # A withdrawal that a rule or the exchange decided has a reason, and costs the member nothing.
        if old and type(event) in _WITHDRAWALS and event.by and not event.reason and old.status not in _NOT_IN_MARKET:
            venue.unbooked.append(old)
    else:
        record_market(venue, event)


def record(venue: Venue, event: ev.AnyEvent) -> None:
    """Emit a stored event again. It is no command's result."""
    venue.emitted = []
    emit(venue, event)


def _put(venue: Venue, order: Order) -> Order | None:
    """Replace an order with its new state, wherever it is held, and return the state before."""
    orders, listing, id = venue.orders, venue.listings[order.contract], order.id
    old = listing.orders.get(id)
    (listing.book.bids if order.side == "buy" else listing.book.asks).replace(old, order)
    if order.priority > orders.sequence:
        orders.sequence = order.priority
    if orders.waiting is not None:
        orders.recount(old, order)
    if venue.makers.timed and (presence := venue.makers.timed.get((order.member, order.contract))):
        presence.follow(order, venue.now)
    if old is None:
        venue.listings.busy[order.contract] = listing
    elif old.status != "open" or old.user != order.user:
        orders.unindex(old, order)
    if order.open:
        orders[id] = listing.orders[id] = orders.of_user[order.user][id] = order
        if order.status != "open":
            orders.index_waiting(order)
    elif old is not None:
        del orders[id], listing.orders[id]
        orders.of_user[order.user].pop(id, None)
    if listing.contract.legs:
        (orders.spreads.add if order.open else orders.spreads.discard)(id)
    return old


def _record_trade(venue: Venue, trade: ev.Traded) -> None:
    _put(venue, trade.buy)
    _put(venue, trade.sell)
    venue.trades.count = trade.number
    listing = venue.listings[trade.contract]
    if trade.serial:
        venue.trades.serials[listing.contract.partition] = trade.serial
    if trade.origin == "vwap":
        listing.today.unpriced.append(trade)
        for fill in venue.fills_of(trade):
            venue.house().trade_book.write(fill.line._replace(fate="unpriced"))
        return
    venue.unbooked.append(trade)
    session = listing.evening or listing.today
    if trade.origin == "book":
        session.count(trade)
    else:
        session.volume += trade.quantity
