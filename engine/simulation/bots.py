"""Seeded traders that make a market around the students."""

from collections.abc import Iterator

from engine.market import commands as cmd
from engine.market.listing import Listing
from engine.market.venue import Venue
from engine.simulation.scenario import Scenario


class Bots:
    def __init__(self, scenario: Scenario, seed: int) -> None:
        self.users: list[cmd.User] = []

    def underlying_price(self, listing: Listing, at: int) -> int:
        return listing.contract.underlying_price

    def act(self, venue: Venue, at: int) -> Iterator[cmd.Command]:
        yield from ()
