"""The clocks that time how long each market maker's quotes comply."""

from engine.clearing.making import Presence
from engine.market.state.obligations import obliged, table_for
from engine.market.state.venue import Venue


def set_clocks(venue: Venue) -> None:
    """A clock runs in continuous trading only, so a halt counts for nobody and against nobody."""
    for presence in venue.makers.timed.values():
        presence.stop(venue.now)
    venue.makers.timed = {}
    for member, series in venue.makers.appointed:
        accounts = None if "coded_quotes" in venue.edition.traits else venue.members.maker_accounts(member)
        for listing in obliged(venue, series):
            contract, evening = listing.contract, listing.evening is not None
            trading = listing.state.matching == "continuous" and listing.state.price == "any"
            if not trading or not (table := table_for(venue, contract, evening=evening)):
                continue
            fresh = Presence(table, (contract.expiry - venue.day).days)
            presence = venue.makers.timed[member, contract.code] = venue.makers.presences.setdefault(
                (member, contract.code, evening), fresh
            )
            presence.obligation, presence.accounts, presence.excused = table, accounts, listing.at_limit
            presence.orders = {
                id: order
                for id, order in listing.orders.items()
                if order.member == member and presence.counts(order) and order.status == "open"
            }
            presence.run(venue.now)
