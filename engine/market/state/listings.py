"""All the listed contracts."""

from msgspec import Struct

from engine.market.state.listing import Listing, SavedListing
from engine.reference.editions import Edition
from engine.reference.series import Family


class SavedListings(Struct):
    listings: list[SavedListing]
    busy: list[str]
    families: tuple[Family, ...]


class Listings(dict[str, Listing]):
    """The listings by their contracts' codes, with indexes."""

    __slots__ = ("_side_books", "busy", "families", "series", "spreads")

    def __init__(self) -> None:
        self.busy: dict[str, Listing] = {}  # those that have had an order today, which are few among thousands
        self.series: dict[str, list[Listing]] = {}
        self.spreads: dict[str, Listing] = {}
        self.families: tuple[Family, ...] = ()  # for which the exchange lists new contracts as the days pass
        self._side_books: dict[str, list[Listing]] = {}  # by the security that they deliver

    def add(self, listing: Listing) -> None:
        contract = listing.contract
        self[contract.code] = listing
        self.series.setdefault(contract.series, []).append(listing)
        if contract.legs:
            self.spreads[contract.code] = listing
        if contract.book != "main":
            self._side_books.setdefault(contract.underlying, []).append(listing)
        for side_book in self._side_books.get(contract.underlying, ()):
            side_book.main = self.get(contract.underlying)

    def save(self) -> SavedListings:
        return SavedListings([listing.save() for listing in self.values()], list(self.busy), self.families)

    def load(self, saved: SavedListings, edition: Edition) -> None:
        for listing in saved.listings:
            self.add(Listing.load(listing, edition))
        self.busy, self.families = {code: self[code] for code in saved.busy}, saved.families
