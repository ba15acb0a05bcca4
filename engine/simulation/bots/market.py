"""All the bots of one scenario: who they are, which contracts they trade, and whose turn it is."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from itertools import islice

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market import visibility
from engine.market.orders import amendment
from engine.market.state.listing import Listing
from engine.market.state.obligations import table_for
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.simulation.bots import blocks, collection, continuous, dealer
from engine.simulation.bots.chance import key
from engine.simulation.bots.context import BotContext, Turn, largest_size, passes
from engine.simulation.bots.prices import Prices
from engine.simulation.scenario import BotSetup, Scenario

MOST_CONTEXTS = 8  # futures or shares with a full market, unless the scenario names them
MOST_NAMED = 40
MOST_QUOTED = 120
MOST_TRIES = 20

_BEST_KNOWN = ("XU030", "USDTRY", "XAUTRYM", "THYAO", "GARAN", "THYAO.E", "GARAN.E", "AKBNK.E", "ASELS.E")


class Bots:
    def __init__(self, scenario: Scenario, seed: int) -> None:
        self.prices = Prices(scenario, seed)
        self.users: list[cmd.User] = [dealer.DEALER, blocks.BLOCK_TRADER] if scenario.bots else []
        self._setup, self._seed = scenario.bots or BotSetup(), seed
        self._crews: dict[str, list[str]] = {}  # by the contract that each begins with
        self._day: date | None = None
        self._contexts: dict[str, BotContext] = {}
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
        for code, context in self._contexts.items():
            listing = venue.listings[code]
            if listing.state.matching == "collect":
                wanted = collection.act(Turn(context, venue, listing, self.prices, at))
                yield from (command for command in wanted if listing.state.cancel or _only_improves(venue, command))
            elif listing.state.quotes_only:
                continue
            elif listing.state.price == "last":
                yield from continuous.act_at_close(Turn(context, venue, listing, self.prices, at))
            elif listing.state.matching == "continuous" and (book := visibility.book(venue, listing)):
                yield from continuous.act(Turn(context, venue, listing, self.prices, at), book)
        yield from dealer.quote(venue, self.prices, self._dealt(venue), at)
        yield from blocks.answer_reports(venue, self.prices, at)
        yield from blocks.answer_dark_orders(venue, at)

    def appointments(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """The dealer is the market maker of each series that has a market and a table, where its orders can count.

        Investors and arbitrageurs stand for many clients. Their accounts are global, so their trades do not net away.
        """
        if self.users and "position_flag" in venue.edition.traits:
            for member in ("@INVESTORS", "@ARBITRAGEURS"):
                yield cmd.SetAccount(at, None, Account(member, "bot", "global"))
        if not self.users or "coded_quotes" in venue.edition.traits:
            return
        self._share_out(venue)
        yield cmd.SetAccount(at, None, Account(dealer.DEALER.member, dealer.DEALER.accounts[0], "market_maker"))
        contracts = (venue.listings[code].contract for code in (*self._contexts, *self._quoted))
        for series, contract in {contract.series: contract for contract in contracts}.items():
            if any(table_for(venue, contract, evening=when) for when in (False, True)):
                yield cmd.SetMaker(at, None, dealer.DEALER.member, series)

    def meet_obligations(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """Renew the dealer's quotes when the clock jumps. A new one may trade at once, so try until one stands."""
        for _ in range(MOST_TRIES):
            failing = [code for code in _obliged(venue) if not venue.makers.timed[dealer.DEALER.member, code].complies]
            yield from dealer.quote(venue, self.prices, failing, at, only=True)

    def traded(self, venue: Venue) -> tuple[str, ...]:
        """The contracts that have a full market today, the BIST 30 futures first."""
        self._share_out(venue)
        return self._traded

    def would_quote(self, venue: Venue, listing: Listing) -> bool:
        """Whether asking for a quote would bring one."""
        if not self.users or not _has_a_value(listing.contract) or not dealer.can_quote(listing):
            return False
        self._share_out(venue)
        return listing.contract.code not in self._contexts and listing.contract.code not in self._dealt(venue)

    def _dealt(self, venue: Venue) -> list[str]:
        asked = (code for code in reversed(venue.makers.quotes_requested) if code not in self._contexts)
        latest = islice((code for code in asked if _has_a_value(venue.listings[code].contract)), MOST_QUOTED)
        return list(dict.fromkeys([*_obliged(venue), *self._quoted, *reversed(list(latest))]))

    def time_shocks(self, step_times: list[int]) -> None:
        self.prices.time_shocks(step_times)
        self._day = None  # so that the contexts take the new paths

    def _share_out(self, venue: Venue) -> None:
        """Once a day. A crew whose contract has expired moves to the nearest one of its series that has none."""
        if self._day == venue.day:
            return
        self._day, self._contexts = venue.day, {}
        for first, (maker, investor, arbitrageur) in self._crews.items():
            listing = venue.listings[first]
            if listing.expired:
                taken, series = self._crews | self._contexts, venue.listings.series[listing.contract.series]
                free = [one for one in series if _is_outright(one) and one.contract.code not in taken]
                if not free:
                    continue
                listing = min(free, key=lambda one: one.contract.expiry)
            code, path = listing.contract.code, self.prices.path(listing.contract.underlying)
            chance = key(self._seed, code)
            self._contexts[code] = BotContext(maker, investor, arbitrageur, chance, path, self._setup.activity)
        self._traded = tuple(sorted(self._contexts, key=lambda code: not code.startswith("F_XU030")))
        rest = [code for code, x in venue.listings.items() if _is_outright(x) and code not in self._contexts]
        if self._setup.contracts:
            rest = [code for code in rest if code in self._setup.contracts][:MOST_QUOTED]
        self._quoted = rest if len(rest) <= MOST_QUOTED else []


def _only_improves(venue: Venue, command: cmd.Command) -> bool:
    """Whether a state that lets no order be withdrawn would take the command."""
    return isinstance(command, cmd.Enter) or (isinstance(command, cmd.Amend) and passes(amendment.plan, venue, command))


def _obliged(venue: Venue) -> list[str]:
    return [code for member, code in venue.makers.timed if member == dealer.DEALER.member]


def _is_outright(listing: Listing) -> bool:
    return not (listing.expired or listing.contract.flexible) and _has_a_value(listing.contract)


def _has_a_value(contract: Contract) -> bool:
    """A security must have a price to begin from, at which a few shares are within the largest order."""
    if not contract.security:
        return not contract.legs
    return contract.book == "main" and contract.base_price > 0 and largest_size(contract, contract.base_price) >= 100


def _chosen(scenario: Scenario, setup: BotSetup) -> set[str]:
    """The contracts that get bots: nearest futures before second months, and the best known underlyings first."""
    listed = scenario.listed()
    futures = [contract for contract in listed if _has_a_value(contract) and not contract.option]
    if setup.contracts or (not scenario.products and len(futures) <= MOST_NAMED):
        return set([one.code for one in futures if one.code in setup.contracts or not setup.contracts][:MOST_NAMED])
    legs = {leg for contract in listed for leg in contract.legs or ()}
    seen: Counter[str] = Counter()
    ranks = {}
    for contract in sorted(futures, key=lambda contract: contract.expiry):
        month = seen[contract.series] = seen[contract.series] + 1
        known = contract.underlying in _BEST_KNOWN and contract.series.removeprefix("F_") == contract.underlying
        minor = bool(contract.security and not contract.security.bist30)
        ranks[contract.code] = (not (known and (month == 1 or contract.code in legs)), month, minor)
    return set(sorted(ranks, key=ranks.__getitem__)[:MOST_CONTEXTS])
