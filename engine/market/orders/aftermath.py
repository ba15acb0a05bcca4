"""What follows from a change in the market, until nothing more does."""

from collections.abc import Callable, Sequence

from engine.market import events as ev
from engine.market.equities import index, midpoint
from engine.market.orders import quotes, risk, spreads, stops
from engine.market.orders.limits import take_first_price
from engine.market.post_trade import maintenance, transfers
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.editions import Edition, Trait

# What some markets do for each contract that has changed.
_REACTIONS: dict[Trait, Callable[[Venue, int, Listing], None]] = {
    "first_price": take_first_price,
    "side_books": midpoint.match,
    "limit_excuses_makers": quotes.note_limit,
}


def always_follows(edition: Edition) -> bool:
    """In an edition where this is false, only stops, spread orders and users' limits can follow a command."""
    watched = edition.margins.watched or (edition.index and edition.index.breaker)
    return bool(watched or edition.traits & {*_REACTIONS, "standing_give_up"})


def follow_through(venue: Venue, at: int, since: int) -> None:
    """Act on the events emitted from index `since`. Each stop is fired to its end before the next."""
    traits = venue.edition.traits
    reactions = [react for trait, react in _REACTIONS.items() if trait in traits]
    while len(venue.emitted) > since:
        spreads.match_resting(venue, at)
        for code in _touched(venue, venue.emitted[since:]) if reactions else ():
            for react in reactions:
                react(venue, at, venue.listings[code])
        events = venue.emitted[since:]
        for event in events if "standing_give_up" in traits else ():
            if isinstance(event, ev.TradePriced) or (isinstance(event, ev.Traded) and event.origin != "vwap"):
                transfers.pass_on(venue, at, event if isinstance(event, ev.Traded) else event.trade)
        since = len(venue.emitted)
        if venue.risk.watches_users:
            risk.watch_users(venue, at, events)
        if venue.edition.margins.watched:
            maintenance.watch(venue, at, events)
        index.watch(venue, at, events)
        if venue.orders.stops:
            stops.note_met(venue, at, _touched(venue, events), [one for one in events if isinstance(one, ev.Traded)])
        stops.fire_next(venue, at)


def _touched(venue: Venue, events: Sequence[ev.AnyEvent]) -> dict[str, None]:
    """The contracts whose books or states these events bear on."""
    codes: dict[str, None] = {}
    for event in events:
        if isinstance(event, ev.OrderEvent):
            codes[event.order.trigger.contract if event.order.trigger else event.order.contract] = None
        elif isinstance(event, ev.Traded | ev.SpreadTraded | ev.InterludeChanged):
            codes[event.contract] = None
        elif isinstance(event, ev.StateChanged | ev.HaltChanged | ev.TradeCancelled | ev.MakerSet):
            codes |= dict.fromkeys([*venue.orders.stops_on, *venue.listings.busy])
        elif isinstance(event, ev.LimitsSet) and event.contract in venue.listings.busy:
            codes[event.contract] = None
    return codes
