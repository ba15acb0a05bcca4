"""All the bots of one scenario: who they are, which contracts they trade, and whose turn it is."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import islice

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market import visibility
from engine.market.listing import Listing
from engine.market.post_trade.obligations import table_for
from engine.market.venue import Venue
from engine.simulation.bots import collection, continuous, dealer
from engine.simulation.bots.chance import key
from engine.simulation.bots.desk import Desk, Turn
from engine.simulation.bots.prices import Prices
from engine.simulation.scenario import BotSetup, Scenario

MOST_DESKS = 8  # futures with a full market, unless the scenario names them
MOST_NAMED = 40
MOST_QUOTED = 120

_BEST_KNOWN = ("XU030", "USDTRY", "XAUTRYM", "THYAO", "GARAN")


class Bots:
    def __init__(self, scenario: Scenario, seed: int) -> None:
        self.prices = Prices(scenario, seed)
        self.users: list[cmd.User] = [dealer.DEALER, dealer.BLOCK_TRADER] if scenario.bots else []
        self._setup, self._seed = scenario.bots or BotSetup(), seed
        self._crews: dict[str, list[str]] = {}  # by the contract that each begins with
        self._day: date | None = None
        self._desks: dict[str, Desk] = {}
        self._traded: tuple[str, ...] = ()
        self._quoted: list[str] = []
        chosen = _chosen(scenario, scenario.bots) if scenario.bots else set()
        for n, contract in enumerate(scenario.listed(), 1):
            if contract.code in chosen:
                crew = [
                    cmd.User(f"@bot-maker-{n}", "@MAKERS", "market_maker", ("bot",), simulated=True),
                    cmd.User(f"@bot-investor-{n}", "@INVESTORS", "broker", ("bot",), simulated=True),
                    cmd.User(f"@bot-arbitrageur-{n}", "@ARBITRAGEURS", "broker", ("bot",), simulated=True),
                ]
                self.users += crew
                self._crews[contract.code] = [user.name for user in crew]

    def act(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """One beat's commands. Each must be applied before the next is asked for."""
        if not self.users:
            return
        self._share_out(venue)
        for code, desk in self._desks.items():
            listing = venue.listings[code]
            if listing.state.matching == "collect":
                yield from collection.act(Turn(desk, venue, listing, self.prices, at))
            elif listing.state.matching == "continuous" and (book := visibility.book(venue, listing)):
                yield from continuous.act(Turn(desk, venue, listing, self.prices, at), book)
        yield from dealer.quote(venue, self.prices, self._dealt(venue), at)
        yield from dealer.answer_reports(venue, self.prices, at)

    def appointments(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """The dealer is the market maker of each series that has a market and a table."""
        if not self.users:
            return
        self._share_out(venue)
        yield cmd.SetAccount(at, None, Account(dealer.DEALER.member, dealer.DEALER.accounts[0], "market_maker"))
        contracts = (venue.listings[code].contract for code in (*self._desks, *self._quoted))
        for series, contract in {contract.series: contract for contract in contracts}.items():
            if any(table_for(venue, contract, evening=when) for when in (False, True)):
                yield cmd.SetMaker(at, None, dealer.DEALER.member, series)

    def open_session(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """The dealer meets its obligations from a session's first moment, even if the clock then jumps."""
        yield from dealer.quote(venue, self.prices, _obliged(venue), at, only=True)

    def traded(self, venue: Venue) -> tuple[str, ...]:
        """The contracts that have a full market today, the BIST 30 futures first."""
        self._share_out(venue)
        return self._traded

    def would_quote(self, venue: Venue, listing: Listing) -> bool:
        """Whether asking for a quote would bring one."""
        if not self.users or listing.contract.legs or listing.state.matching != "continuous":
            return False
        self._share_out(venue)
        return listing.contract.code not in self._desks and listing.contract.code not in self._dealt(venue)

    def _dealt(self, venue: Venue) -> list[str]:
        asked = (code for code in reversed(venue.quotes_requested) if not venue.listings[code].contract.legs)
        latest = islice((code for code in asked if code not in self._desks), MOST_QUOTED)
        return list(dict.fromkeys([*_obliged(venue), *self._quoted, *reversed(list(latest))]))

    def _share_out(self, venue: Venue) -> None:
        """Once a day. A crew whose contract has expired moves to the nearest one of its series that has none."""
        if self._day == venue.day:
            return
        self._day, self._desks = venue.day, {}
        for first, (maker, investor, arbitrageur) in self._crews.items():
            own = venue.listings[first]
            free = (x for x in venue.series[own.contract.series] if x.contract.code not in self._crews | self._desks)
            listing = (
                min(filter(_is_outright, free), key=lambda x: x.contract.expiry, default=None) if own.expired else own
            )
            if listing is not None:
                code, path = listing.contract.code, self.prices.paths[listing.contract.underlying]
                self._desks[code] = Desk(
                    maker, investor, arbitrageur, key(self._seed, code), path, self._setup.activity
                )
        self._traded = tuple(sorted(self._desks, key=lambda code: not code.startswith("F_XU030")))
        rest = [code for code, x in venue.listings.items() if _is_outright(x) and code not in self._desks]
        if self._setup.contracts:
            rest = [code for code in rest if code in self._setup.contracts][:MOST_QUOTED]
        self._quoted = rest if len(rest) <= MOST_QUOTED else []


def _obliged(venue: Venue) -> list[str]:
    return [code for member, code in venue.timed if member == dealer.DEALER.member]


def _is_outright(listing: Listing) -> bool:
    return not (listing.expired or listing.contract.legs or listing.contract.flexible)


def _chosen(scenario: Scenario, setup: BotSetup) -> set[str]:
    """Each series' nearest future comes before any second month, and the best known underlyings first."""
    listed = scenario.listed()
    futures = [contract for contract in listed if not (contract.option or contract.legs)]
    if setup.contracts or (not scenario.products and len(futures) <= MOST_NAMED):
        return set([one.code for one in futures if one.code in setup.contracts or not setup.contracts][:MOST_NAMED])
    legs = {leg for contract in listed for leg in contract.legs or ()}
    seen: Counter[str] = Counter()
    ranks = {}
    for contract in sorted(futures, key=lambda contract: contract.expiry):
        month = seen[contract.series] = seen[contract.series] + 1
        known = contract.underlying in _BEST_KNOWN and contract.series == f"F_{contract.underlying}"
        ranks[contract.code] = (not (known and (month == 1 or contract.code in legs)), month)
    return set(sorted(ranks, key=ranks.__getitem__)[:MOST_DESKS])
