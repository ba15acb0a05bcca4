"""How the engine's ids, prices and times are written on the wire. The guesses are in docs/programmer/gateways.md."""

from collections.abc import Iterable
from decimal import Decimal

from engine.market import events as ev
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract, Security
from engine.reference.prices import PLACES
from engine.reference.times import MINUTE
from engine.simulation.journal_entry import JournalEntry

NO_PRICE = -(2**31)
ISTANBUL = 3 * 60 * MINUTE  # ahead of UTC
_COMBINATIONS = 1 << 40


class Books:
    """Order book ids count from 1, in the order in which the contracts were listed."""

    def __init__(self, contracts: Iterable[Contract] = ()) -> None:
        self.by_code: dict[str, Contract] = {}
        self.ids: dict[str, int] = {}
        self._codes: list[str] = []
        for contract in contracts:
            self.add(contract)

    @classmethod
    def of(cls, venue: Venue) -> "Books":
        return cls(listing.contract for listing in venue.listings.values())

    def add(self, contract: Contract) -> None:
        self.by_code[contract.code] = contract
        if contract.code not in self.ids:
            self._codes.append(contract.code)
            self.ids[contract.code] = len(self._codes)

    def find(self, id: int) -> Contract | None:
        return self.by_code[self._codes[id - 1]] if 0 < id <= len(self._codes) else None

    def price(self, code: str, units: int | None) -> int:
        """A price as a whole number with the contract's decimals, limited to what 32 bits hold."""
        if units is None:
            return NO_PRICE
        whole = units // 10 ** (PLACES - self.by_code[code].decimals)
        return max(NO_PRICE + 1, min(whole, -NO_PRICE - 1))


def read_price(contract: Contract, whole: int) -> Decimal:
    return Decimal(whole).scaleb(-contract.decimals)


def nanoseconds(at: int) -> int:
    """An instant of the room's clock, in nanoseconds of Unix time."""
    return (at - ISTANBUL) * 1_000_000


def session_name(run: int) -> str:
    """A SoupBinTCP or MoldUDP64 session lasts as long as a run."""
    return f"VW{run % 10**8:08}"


def product_number(contract: Contract) -> int:
    """ITCH's financial product, which FIX calls the security type."""
    if contract.security:
        return {"V": 14, "C": 18}.get(contract.code.rpartition(".")[2], 5)
    return 11 if contract.legs else 1 if contract.option else 3


def short_sale_rule(security: Security) -> int:
    return 1 if not security.short_sale else 2 if security.uptick else 0


def tick_bands(contract: Contract) -> list[tuple[int, int, int | None]]:
    """Each tick, with its first and last price. The top band has no end."""
    bands, unit = contract.ticks.bands, 10 ** (PLACES - contract.decimals)
    ends = [start - unit for start, _ in bands[1:]]
    return [(tick, start or tick, end) for (start, tick), end in zip(bands, [*ends, None], strict=True)]


def combo_groups(entry: JournalEntry) -> dict[int, int]:
    """By trade number: both legs of a spread's trade are in the group that has the first one's number."""
    legs = [
        e.number for e in entry.events if type(e) is ev.Traded and not e.buy.contract == e.sell.contract == e.contract
    ]
    return {number: legs[n - n % 2] for n, number in enumerate(legs)}


def combination_match(group: int) -> int:
    """The match id in the spread's own book, which no leg has."""
    return _COMBINATIONS + group
