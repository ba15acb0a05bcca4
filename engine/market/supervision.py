"""The prices that the exchange sets, and what it tells the market."""

from decimal import Decimal

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.duties import set_evening_limits
from engine.market.execution import set_limits
from engine.market.listing import Listing
from engine.market.reasons import Refusal, because
from engine.market.venue import Venue
from engine.reference.contracts import UNLIMITED
from engine.reference.prices import to_units


def standard_percent(listing: Listing) -> Decimal | None:
    """The limits that the session has until they are widened. An option has none, and a spread's are fixed."""
    contract = listing.contract
    return (contract.evening_percent if listing.evening else None) or contract.limit_percent


def widen_limits(venue: Venue, at: int, command: cmd.SetLimits) -> None:
    listing = checks.listed(venue, command.contract)
    standard = standard_percent(listing)
    if standard is None:
        raise Refusal("value_out_of_range", "limits_are_no_percentage", contract=command.contract)
    widest = standard * venue.edition.limit_widening
    if not standard <= command.percent <= widest:
        raise Refusal("value_out_of_range", "limit_range", percent=command.percent, standard=standard, widest=widest)
    set_limits(venue, at, listing, listing.base_price, command.percent)


def correct_settlement(venue: Venue, at: int, command: cmd.CorrectSettlement) -> None:
    """From the announcement until the next day begins. Evening limits that stand on the old price move with it."""
    listing = checks.listed(venue, command.contract)
    announced = listing.today.settlement
    if announced is None:
        raise Refusal("not_allowed_in_state", "not_settled_yet", contract=command.contract)
    price = checks.on_tick(listing, command.price)
    reason = because("settled_by_committee", price=listing.contract.decimal(announced))
    venue.emit(ev.Settled(at, command.contract, price, reason))
    if listing.evening:
        set_evening_limits(venue, at, listing)


def set_underlying(venue: Venue, at: int, command: cmd.SetUnderlying) -> None:
    known = command.underlying in venue.spots
    if not known and not any(x.contract.underlying == command.underlying for x in venue.listings.values()):
        raise Refusal("unknown_contract", "unknown_underlying", name=command.underlying)
    price = to_units(command.price)
    if price is None or not 0 < price <= UNLIMITED:
        raise Refusal("value_out_of_range", "not_an_underlyings_price", price=command.price)
    venue.emit(ev.UnderlyingPriced(at, command.underlying, price))


def close_spots(venue: Venue, at: int, command: cmd.CloseSpots) -> None:
    for underlying, price in command.prices.items():
        venue.emit(ev.UnderlyingPriced(at, underlying, price))


def reveal_depth(venue: Venue, at: int, command: cmd.RevealDepth) -> None:
    venue.emit(ev.DepthRevealed(at, command.shown))


def announce(venue: Venue, at: int, command: cmd.Announce) -> None:
    venue.emit(ev.Announced(at, command.text, command.turkish, command.news))
