"""From one day to the next: new base prices and limits, contracts that have expired, and those that list."""

from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from engine.market import events as ev
from engine.market.orders.limits import set_limits
from engine.market.orders.spreads import legs
from engine.market.reasons import because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.prices import to_decimal
from engine.reference.series import series_codes, spread_of, successor
from engine.reference.specification import specify


def list_the_day(venue: Venue, at: int, settlements: Mapping[str, int | None]) -> None:
    """Yesterday's settlement prices become the base prices, and orders that stayed overnight meet the new limits."""
    for code, spot in _new_series(venue, settlements):
        contract = specify(venue.edition, code, None, day=venue.day, underlying_price=to_decimal(spot, 0))
        emit(venue, ev.Listed(at, contract))
    for code, listing in venue.listings.items():
        contract = listing.contract
        if listing.expired:
            _expire_orders(venue, at, listing)
        elif contract.security:
            _roll_security(venue, at, listing, settlements)
        elif not contract.legs:
            if (largest := contract.largest_at(venue.underlyings.closing_price(contract))) != contract.max_quantity:
                emit(venue, ev.Respecified(at, replace(contract, max_quantity=largest)))
            set_limits(venue, at, listing, settlements.get(code) or listing.base_price, contract.limit_percent)
    for listing in venue.listings.spreads.values():
        _roll_spread(venue, at, listing)


def _roll_security(venue: Venue, at: int, listing: Listing, closes: Mapping[str, int | None]) -> None:
    """A book that delivers a share has that share's base price. An offering keeps its range, and VWAP its offsets."""
    contract, own = listing.contract, listing.main or listing
    if not listing.offering:
        base = 0 if contract.book == "vwap" else closes.get(own.contract.code) or own.previous
        set_limits(venue, at, listing, base, contract.limit_percent)


def _new_series(venue: Venue, settlements: Mapping[str, int | None]) -> Iterator[tuple[str, int]]:
    """Codes, with their underlying's price. Each must be listed before the next is asked for.

    A family gets all its series. Outside one, a contract that expired yesterday gets one successor.
    """
    contracts = [listing.contract for listing in venue.listings.values() if not listing.contract.legs]
    spots = {contract.underlying: venue.underlyings.spot(contract) for contract in reversed(contracts)}
    for family in venue.listings.families:
        if spot := spots.get(family.underlying):
            codes = series_codes(venue.edition, family, venue.day, spot)
            yield from ((code, spot) for code in codes if code not in venue.listings)
    for contract in contracts:
        ended = contract.expiry < venue.day and settlements.get(contract.code) is not None
        if ended and not _in_family(venue, contract):
            spot = spots[contract.underlying]
            if code := successor(venue.edition, contract, venue.day, spot, venue.listings):
                yield code, spot


def _in_family(venue: Venue, contract: Contract) -> bool:
    own = (family for family in venue.listings.families if family.underlying == contract.underlying)
    return any(family.options if contract.option else family.futures for family in own)


def _expire_orders(venue: Venue, at: int, listing: Listing) -> None:
    """End the orders of an expired contract, as inactive ones can be made after its last day's end."""
    for order in list(listing.orders.values()):
        reason = because("contract_reached_expiry", expiry=listing.contract.expiry)
        emit(venue, ev.Expired(at, order.ended("expired"), None, reason))


def _roll_spread(venue: Venue, at: int, spread: Listing) -> None:
    """A spread keeps its code, and moves on to the next two months when its near leg expires."""
    if spread.expired:
        live = (listing.contract for listing in venue.listings.values() if not listing.expired)
        rolled = spread_of(venue.edition, spread.contract.underlying, live)
        if rolled is None:
            return
        emit(venue, ev.Respecified(at, rolled))
    near, far = legs(venue, spread)
    set_limits(venue, at, spread, far.base_price - near.base_price, None)
