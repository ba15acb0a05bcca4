"""What an underlying and its contracts are worth at any moment."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache

from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import UNLIMITED, Contract
from engine.reference.prices import in_units
from engine.reference.pricing import theoretical_price
from engine.reference.times import instant
from engine.simulation.bots.path import MILLION, Path
from engine.simulation.scenario import Scenario
from engine.simulation.steps import ShockStep

_PRICES_HOLD_AT = dt.time(9)  # a little before the opening, which therefore comes with a small gap


class Prices:
    """Without bots an underlying stands still, unless a shock or the exchange moves it."""

    def __init__(self, scenario: Scenario, seed: int) -> None:
        self._first: dict[str, Contract] = {}
        for contract in scenario.listed():
            if contract.underlying not in self._first or contract.code == contract.underlying:
                self._first[contract.underlying] = contract
        self._day = scenario.date
        underlying_of = {contract.code: contract.underlying for contract in scenario.listed()}
        self._shocks: dict[str, list[tuple[int, Decimal]]] = defaultdict(list)  # each with the number of its step
        for n, step in enumerate(scenario.steps):
            if isinstance(step, ShockStep):
                for name in [underlying_of[step.contract]] if step.contract else self._first:
                    self._shocks[name].append((n, step.percent))
        self._seed, self._volatility = seed, scenario.bots.volatility if scenario.bots else 0
        self._moving = {name: None for name in self._first if self._volatility or self._shocks[name]}
        self.time_shocks([instant(at.date(), at.time()) for at in scenario.step_moments()])

    def time_shocks(self, step_times: Sequence[int]) -> None:
        """Draw the paths with each shock at the time of its step."""

        def path(name: str) -> Path:
            shocks = [(step_times[n], percent) for n, percent in self._shocks[name]]
            return Path(self._first[name], self._seed, instant(self._day, _PRICES_HOLD_AT), self._volatility, shocks)

        self.path: Callable[[str], Path] = cache(path)

    def spot(self, venue: Venue, underlying: str, at: int) -> int:
        """The underlying's price, on the tick of its futures."""
        ticks = in_units(venue.edition.series_on(underlying)[0].product.ticks)
        if underlying not in self._moving:
            return venue.underlyings.spot(self._first[underlying])
        return min(max(ticks.nearest(self._exact_spot(venue, underlying, at, at)), ticks.up(1)), UNLIMITED)

    def closing(self, venue: Venue, at: int) -> dict[str, int]:
        return {underlying: self.spot(venue, underlying, at) for underlying in self._moving}

    def value(self, venue: Venue, listing: Listing, at: int, now: int) -> int:
        """A contract's worth at `at`, as it looks `now`. A future keeps its basis, less the carry that has run."""
        contract, name = listing.contract, listing.contract.underlying
        if contract.option:
            return theoretical_price(venue.edition, contract, self._exact_spot(venue, name, at, now), venue.day)
        if name not in venue.underlyings.spots and venue.day == self._day:
            return self.path(name).moved(contract.base_price, at, now)
        anchor = (self._first[name] if listing.since == self._day else contract).underlying_price
        left, whole = (contract.expiry - venue.day).days + 1, (contract.expiry - listing.since).days + 1
        ahead = anchor + (contract.base_price - anchor) * left // whole
        return max(1, self._exact_spot(venue, name, at, now) * ahead // max(anchor, 1))

    def _exact_spot(self, venue: Venue, underlying: str, at: int, now: int) -> int:
        """The path goes on from the latest price that the exchange has been given."""
        path = self.path(underlying)
        if underlying not in venue.underlyings.spots:
            return path.moved(self._first[underlying].underlying_price, at, now)
        then, unit = venue.underlyings.priced_at[underlying], MILLION * MILLION
        return max(1, venue.underlyings.spots[underlying] * path.moved(unit, at, now) // path.moved(unit, then, then))
