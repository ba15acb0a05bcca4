"""The clocks that time how long each market maker's quotes comply."""

from engine.clearing.making import Presence
from engine.market.state.obligations import obliged, table_for
from engine.market.state.venue import Venue


def set_clocks(venue: Venue) -> None:
    """A clock runs in continuous trading only, so a halt counts for nobody and against nobody."""
    makers = venue.makers
    for presence in makers.timed.values():
        presence.stop(venue.now)
    makers.timed = {}
    for member, series in makers.appointed:
        accounts = None if "coded_quotes" in venue.edition.traits else venue.members.maker_accounts(member)
        for listing in obliged(venue, series):
            contract, evening = listing.contract, listing.evening is not None
            trading = listing.state.matching == "continuous" and listing.state.price == "any"
            if not trading or not (table := table_for(venue, contract, evening=evening)):
                continue
            fresh = Presence(table, (contract.expiry - venue.day).days)
            presence = makers.presences.setdefault((member, contract.code, evening), fresh)
            makers.timed[member, contract.code] = presence
            presence.obligation, presence.accounts, presence.excused = table, accounts, listing.at_limit
            own = (order for order in listing.orders.values() if order.member == member and order.status == "open")
            presence.orders = {order.id: order for order in own if presence.counts(order)}
            presence.run(venue.now)
