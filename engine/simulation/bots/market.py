"""All the bots of one scenario: who they are, and whose turn it is."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal

from engine.market import commands as cmd
from engine.market import visibility
from engine.market.listing import Listing
from engine.market.venue import Venue
from engine.reference.times import instant
from engine.simulation.bots import collection, continuous
from engine.simulation.bots.chance import key
from engine.simulation.bots.desk import Desk, Turn
from engine.simulation.bots.value import Path
from engine.simulation.scenario import BotSetup, Scenario
from engine.simulation.steps import ShockStep

_PRICES_HOLD_AT = dt.time(9)  # a little before the opening, which therefore comes with a small gap


class Bots:
    def __init__(self, scenario: Scenario, seed: int) -> None:
        setup = scenario.bots or BotSetup()
        origin = instant(scenario.date, _PRICES_HOLD_AT)
        self.users: list[cmd.User] = []
        self._paths: dict[str, Path] = {}
        self._desks: dict[str, Desk] = {}
        for n, contract in enumerate(scenario.listed(), 1):
            code = contract.code
            shocks = _shocks(scenario, contract.underlying)
            path = self._paths[code] = Path(contract, seed, origin, setup.volatility, shocks)
            if scenario.bots and (code in setup.contracts or not setup.contracts):
                maker = cmd.User(f"@bot-maker-{n}", "@MAKERS", "market_maker", ("bot",))
                investor = cmd.User(f"@bot-investor-{n}", "@INVESTORS", "broker", ("bot",))
                arbitrageur = cmd.User(f"@bot-arbitrageur-{n}", "@ARBITRAGEURS", "broker", ("bot",))
                self.users += maker, investor, arbitrageur
                self._desks[code] = Desk(
                    maker.name, investor.name, arbitrageur.name, key(seed, code), path, setup.activity
                )

    def underlying_price(self, listing: Listing, at: int) -> int:
        """The spot price, on the contract's tick. It wanders whether or not the contract has bots."""
        contract = listing.contract
        spot = self._paths[contract.code].moved(contract.underlying_price, at, at)
        return max(contract.ticks.nearest(spot), contract.ticks.up(1))

    def act(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        """One beat's commands. Each must be applied before the next is asked for."""
        for code, desk in self._desks.items():
            listing = venue.listings[code]
            if listing.expired:
                continue
            if listing.state.matching == "collect":
                yield from collection.act(Turn(desk, venue, listing, at))
            elif listing.state.matching == "continuous" and (book := visibility.book(venue, listing)):
                yield from continuous.act(Turn(desk, venue, listing, at), book)


def _shocks(scenario: Scenario, underlying: str) -> Iterator[tuple[int, Decimal]]:
    codes = [contract.code for contract in scenario.listed() if contract.underlying == underlying]
    for step, at in zip(scenario.steps, scenario.step_moments(), strict=True):
        if isinstance(step, ShockStep) and step.contract in (None, *codes):
            yield instant(at.date(), at.time()), step.percent
