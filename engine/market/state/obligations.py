"""Which contracts a market maker must quote, and by which table."""

from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.making import Obligation


def table_for(venue: Venue, contract: Contract, *, evening: bool) -> Obligation | None:
    rules = venue.edition.making
    if not evening and contract.series in venue.makers.obligations:
        return venue.makers.obligations[contract.series]
    names = rules.evening if evening else rules.normal
    stock = contract.kind == "stock" and not contract.option
    return rules.tables.get(names.get("stock" if stock else contract.series, ""))


def obliged(venue: Venue, series: str) -> list[Listing]:
    """The nearest expiries' standard contracts. Of options, the call and the put nearest yesterday's close."""
    standard = [x for x in venue.listings.series[series] if x.contract.standard and not x.expired]
    expiries = sorted({listing.contract.expiry for listing in standard})[: venue.edition.making.expiries]

    def distance(listing: Listing) -> int:
        option = listing.contract.option
        return abs(option.strike - venue.underlyings.closing_price(listing.contract) * option.scale) if option else 0

    nearest: dict[object, Listing] = {}
    for listing in sorted((x for x in standard if x.contract.expiry in expiries), key=distance):
        option = listing.contract.option
        nearest.setdefault((listing.contract.expiry, option and option.right), listing)
    return sorted(nearest.values(), key=lambda listing: (listing.contract.expiry, listing.contract.code))
