"""Which contracts a screen shows. A room can list thousands, and a screen is sent a page of them."""

from typing import NamedTuple

from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from workstation.tables.typed import read_code
from workstation.trading.requests import LONGEST_WATCH, Look

# In both languages at once, as `read_code` writes them.
_SPOKEN = {
    "future": "FUTURES VADELI",
    "option": "OPTIONS OPSIYON",
    "spread": "SPREADS STRATEJI",
    "call": "CALLS ALIM",
    "put": "PUTS SATIM",
    "share": "SHARES STOCKS PAY HISSE",
    "fund": "FUNDS FON",
    "warrant": "WARRANTS VARANT",
    "XU030": "BIST30 INDEX ENDEKS",
    "XLBNK": "BANKS BANKA INDEX ENDEKS",
    "USDTRY": "DOLLARS DOLAR",
    "EURTRY": "EURO AVRO",
    "EURUSD": "EURO AVRO PARITE",
    "GBPUSD": "POUND STERLING",
    "CNHTRY": "YUAN",
    "RUBTRY": "ROUBLE RUBLE",
    "XAUTRYM": "GOLD ALTIN GRAM",
    "XAUUSD": "GOLD ALTIN OUNCE ONS",
    "XAGUSD": "SILVER GUMUS",
    "XPTUSD": "PLATINUM",
    "XPDUSD": "PALLADIUM PALADYUM",
    "XCUUSD": "COPPER BAKIR",
    "ELCBAS": "ELECTRICITY ELEKTRIK",
}


class WatchList(NamedTuple):
    codes: tuple[str, ...]
    more: int
    search: str


def page(venue: Venue, look: Look, leading: tuple[str, ...]) -> WatchList:
    """A search finds the contracts that fit all its words, in or out of the person's list. `leading` come first."""
    words = read_code(look.search).split()
    if look.watched is not None and not words:
        found = [code for code in dict.fromkeys(look.watched) if code in venue.listings]
    else:
        found = [code for code, x in venue.listings.items() if not words or _fits(x.contract, words)]
        if len(found) > LONGEST_WATCH:
            ranks = {code: n for n, code in enumerate(leading)}
            found.sort(
                key=lambda code: (ranks.get(code, len(ranks)), not (code.startswith("F_") or code.endswith(".E")))
            )
        found.sort(key=lambda code: [code] != words)
    listings = (venue.listings[code] for code in found)
    found = [x.contract.code for x in listings if not x.expired and look.kind in ("", kind_of(x.contract))]
    return WatchList(tuple(found[:LONGEST_WATCH]), max(0, len(found) - LONGEST_WATCH), look.search)


def chosen(venue: Venue, code: str, leading: tuple[str, ...]) -> Listing:
    """The contract with this code while it lasts, and otherwise the first that there is."""
    listing = venue.listings.get(code)
    if listing is not None and not listing.expired:
        return listing
    listings = venue.listings.values()
    if leading and len(listings) > LONGEST_WATCH:
        return venue.listings[leading[0]]
    return next((each for each in listings if not each.expired), next(iter(listings)))


def _fits(contract: Contract, words: list[str]) -> bool:
    """A word is a part of the code or the name, or begins one of the words that people use for such a contract."""
    text = f"{contract.code} {read_code(contract.security.name)}" if contract.security else contract.code
    kinds = (kind_of(contract), contract.option.right if contract.option else "", contract.underlying)
    spoken = " ".join(_SPOKEN.get(kind, "") for kind in kinds)
    return all(word in text or (len(word) > 2 and f" {word}" in f" {spoken}") for word in words)


def kind_of(contract: Contract) -> str:
    if contract.security:
        feature = contract.code.partition(".")[2]
        kinds = {"E": "share", "V": "warrant", "C": "warrant", "R": "warrant"}
        return kinds.get(feature, "fund") if contract.book == "main" else "special"
    return "spread" if contract.legs else "option" if contract.option else "future"
