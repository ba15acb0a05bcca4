"""Which contracts a market maker must quote, by which table, and the clocks that time its presence."""

from typing import TYPE_CHECKING

from engine.clearing.making import Presence
from engine.market.state.listing import Listing
from engine.reference.contracts import Contract
from engine.reference.making import Obligation

if TYPE_CHECKING:
    from engine.market.state.venue import Venue


def table_for(venue: "Venue", contract: Contract, *, evening: bool) -> Obligation | None:
    rules = venue.edition.making
    if not evening and contract.series in venue.obligations:
        return venue.obligations[contract.series]
    names = rules.evening if evening else rules.normal
    stock = contract.kind == "stock" and not contract.option
    return rules.tables.get(names.get("stock" if stock else contract.series, ""))


def obliged(venue: "Venue", series: str) -> list[Listing]:
    """The nearest expiries' standard contracts. Of options, the call and the put nearest yesterday's close."""
    standard = [
        x
        for x in venue.series[series]
        if not (x.expired or x.contract.flexible or x.contract.adjusted or x.contract.legs)
    ]
    expiries = sorted({listing.contract.expiry for listing in standard})[: venue.edition.making.expiries]

    def distance(listing: Listing) -> int:
        option = listing.contract.option
        return abs(option.strike - venue.closing_price(listing.contract) * option.scale) if option else 0

    nearest: dict[object, Listing] = {}
    for listing in sorted((x for x in standard if x.contract.expiry in expiries), key=distance):
        nearest.setdefault(
            (listing.contract.expiry, listing.contract.option and listing.contract.option.right), listing
        )
    return sorted(nearest.values(), key=lambda listing: (listing.contract.expiry, listing.contract.code))


def maker_accounts(venue: "Venue", member: str) -> frozenset[str]:
    return frozenset(
        one.number for one in venue.accounts.values() if (one.member, one.type) == (member, "market_maker")
    )


def set_clocks(venue: "Venue") -> None:
    """A clock runs in continuous trading only, so a halt counts for nobody and against nobody."""
    for presence in venue.timed.values():
        presence.stop(venue.now)
    venue.timed = {}
    for member, series in venue.makers:
        accounts = None if "coded_quotes" in venue.edition.traits else maker_accounts(venue, member)
        for listing in obliged(venue, series):
            contract, evening = listing.contract, listing.evening is not None
            trading = listing.state.matching == "continuous" and listing.state.price == "any"
            if not trading or not (table := table_for(venue, contract, evening=evening)):
                continue
            fresh = Presence(table, (contract.expiry - venue.day).days)
            presence = venue.timed[member, contract.code] = venue.presences.setdefault(
                (member, contract.code, evening), fresh
            )
            presence.obligation, presence.accounts, presence.excused = table, accounts, listing.at_limit
            presence.orders = {
                id: order
                for id, order in listing.orders.items()
                if order.member == member and presence.counts(order) and order.status == "open"
            }
            presence.run(venue.now)
