"""The prices that the exchange sets, and what it tells the market."""

from decimal import Decimal
from fractions import Fraction

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.orders.limits import set_limits
from engine.market.post_trade.bulletin import is_final
from engine.market.post_trade.collateral import call_margins
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.sessions.duties import set_evening_limits, settle
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import UNLIMITED
from engine.reference.prices import to_units


def standard_percent(listing: Listing) -> Decimal | None:
    """The limits that the session has until they are widened. An option has none, and a spread's are fixed."""
    contract = listing.contract
    return (contract.evening_percent if listing.evening else None) or contract.limit_percent


def widen_limits(venue: Venue, at: int, command: cmd.SetLimits) -> None:
    listing = checks.listed(venue, command.contract)
    standard = standard_percent(listing)
    if listing.limits_reason and listing.limits_reason.rule == "closing_limits":
        raise Refusal("not_allowed_in_state", "closing_limits_stand", contract=command.contract)
    if standard is None or not listing.limited:
        raise Refusal("value_out_of_range", "limits_are_no_percentage", contract=command.contract)
    widest = standard * venue.edition.limit_widening
    if not standard <= command.percent <= widest:
        raise Refusal("value_out_of_range", "limit_range", percent=command.percent, standard=standard, widest=widest)
    set_limits(venue, at, listing, listing.base_price, command.percent, listing.limits_reason)


def correct_settlement(venue: Venue, at: int, command: cmd.CorrectSettlement) -> None:
    """Correct a settlement price before the next day begins. Evening limits built on it move with it."""
    listing = checks.listed(venue, command.contract)
    announced = listing.today.settlement
    if announced is None:
        raise Refusal("not_allowed_in_state", "not_settled_yet", contract=command.contract)
    price = checks.on_tick(listing, command.price)
    reason = because("settled_by_committee", price=listing.contract.decimal(announced))
    emit(venue, ev.Settled(at, command.contract, price, reason))
    _after_new_settlement(venue, at, listing)


def settle_again(venue: Venue, at: int, listing: Listing) -> None:
    """When what an announced price stood on has changed. The committee's own price stays."""
    today = listing.today
    if today.settled_by and today.settled_by.rule != "settled_by_committee":
        settle(venue, at, listing)
        _after_new_settlement(venue, at, listing)


def _after_new_settlement(venue: Venue, at: int, listing: Listing) -> None:
    if listing.evening:
        set_evening_limits(venue, at, listing)
    if is_final(venue):
        call_margins(venue, at)


def set_underlying(venue: Venue, at: int, command: cmd.SetUnderlying) -> None:
    checks.known_underlying(venue, command.underlying)
    emit(venue, ev.UnderlyingPriced(at, command.underlying, _spot(command.price)))


def set_fixing(venue: Venue, at: int, command: cmd.SetFixing) -> None:
    """An index settles at 80 % of its last half hour's time-weighted mean and 20 % of its close."""
    checks.market_has(venue, "margin")
    name, price = command.underlying, _spot(command.price)
    is_index = checks.known_underlying(venue, name).kind == "index"
    if command.average is not None:
        if not is_index:
            raise Refusal("value_out_of_range", "average_is_an_indexs", name=name)
        price = round(Fraction(4 * _spot(command.average) + price, 5))
    emit(venue, ev.Fixed(at, name, price))
    for listing in venue.listings.values():
        if (listing.contract.underlying, listing.contract.expiry) == (name, venue.day):
            settle_again(venue, at, listing)


def _spot(price: Decimal) -> int:
    units = to_units(price)
    if units is None or not 0 < units <= UNLIMITED:
        raise Refusal("value_out_of_range", "not_an_underlyings_price", price=price)
    return units


def show_leaderboard(venue: Venue, at: int, command: cmd.ShowLeaderboard) -> None:
    emit(venue, ev.LeaderboardShown(at, command.shown))


def close_spots(venue: Venue, at: int, command: cmd.CloseSpots) -> None:
    for underlying, price in command.prices.items():
        emit(venue, ev.UnderlyingPriced(at, underlying, price))


def reveal_depth(venue: Venue, at: int, command: cmd.RevealDepth) -> None:
    emit(venue, ev.DepthRevealed(at, command.shown))


def announce(venue: Venue, at: int, command: cmd.Announce) -> None:
    emit(venue, ev.Announced(at, command.text, command.turkish, command.news))


def tell(venue: Venue, at: int, command: cmd.Tell) -> None:
    emit(venue, ev.Told(at, command.text, command.name, command.member))
