"""The circuit breaker, which turns a sharp move in continuous trading into a short auction."""

from decimal import Decimal
from typing import NamedTuple

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.continuous import Fill
from engine.matching.order import Order
from engine.reference.contracts import spot_of
from engine.reference.prices import kurus
from engine.reference.times import MINUTE


class Band(NamedTuple):
    """The prices between which trading may go on. A trade at either end is made only if the band is `inclusive`."""

    lower: int
    upper: int | None  # where a rise trips nothing
    reference: int
    percent: Decimal
    inclusive: bool

    def admits(self, price: int) -> bool:
        inside = self.lower < price and (self.upper is None or price < self.upper)
        return inside or (self.inclusive and price in (self.lower, self.upper))


def band(venue: Venue, listing: Listing) -> Band | None:
    """The breaker's band, around the price of the day's last auction or else the base price."""
    if not (listing.contract.security and spot_of(venue.edition, listing.contract).breaker):
        return None
    chosen = (listing.breaker_percent, venue.settings.breaker_percent, venue.edition.breaker.percent)
    percent = next(one for one in chosen if one is not None)
    reference = listing.today.auction_price() or listing.base_price
    if not (percent and reference):
        return None
    rules, (lower, upper) = venue.edition.breaker, listing.contract.ticks.limits(reference, percent)
    return Band(lower, upper if rules.upwards else None, reference, percent, rules.trades_on_band)


def allowed(venue: Venue, listing: Listing, fills: list[Fill]) -> tuple[list[Fill], int | None]:
    """The fills before the first that would touch the band, and that one's price."""
    if fills and listing.state.breaker and (found := band(venue, listing)):
        for n, (_, price, _) in enumerate(fills):
            if not found.admits(price):
                return fills[:n], price
    return fills, None


def trip(venue: Venue, at: int, listing: Listing, order: Order, price: int) -> None:
    """Close to the midday or closing auction, the collection runs on into it."""
    rules, contract = venue.edition.breaker, listing.contract
    found = band(venue, listing)
    assert found
    prices = {"price": price, "base": found.reference, "lower": found.lower, "upper": found.upper}
    figures = {name: contract.decimal(units) for name, units in prices.items() if units is not None}
    reason = because("breaker_tripped" if found.upper else "breaker_tripped_by_fall", **figures, percent=found.percent)
    cancel_by_rule(venue, at, order, reason)
    end = next((due.stated for due in venue.schedule.agenda if due.timetable == contract.timetable), at)
    joins = end - at <= rules.joining_minutes * MINUTE
    until = None if joins else at + rules.collection_minutes * MINUTE
    emit(venue, ev.InterludeChanged(at, contract.code, rules.collection, until, reason))
    if rules.brings_uptick and not listing.uptick:
        emit(venue, ev.UptickImposed(at, contract.code))


def set_percent(venue: Venue, at: int, command: cmd.SetBreaker) -> None:
    if not venue.edition.breaker.collection:
        raise Refusal("not_allowed_in_state", "not_in_this_market")
    if command.contract is not None:
        contract = checks.listed(venue, command.contract).contract
        if not spot_of(venue.edition, contract).breaker:
            raise Refusal("value_out_of_range", "has_no_breaker", contract=contract.code)
    if not 0 <= command.percent <= 100 or command.percent != kurus(command.percent):
        raise Refusal("value_out_of_range", "breaker_range")
    emit(venue, ev.BreakerSet(at, command.contract, command.percent))
