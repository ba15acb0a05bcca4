"""Flexible contracts: a user picks the expiry, and for an option the strike."""

from datetime import date, timedelta
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import CreateContract
from engine.market.orders.limits import set_limits
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference import calendar
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE, to_decimal
from engine.reference.specification import UnknownCode, specify
from engine.reference.times import SECOND

MOST = 500  # that are listed at one time


class Bounds(NamedTuple):
    """What a flexible contract of one series can be today. A future has no strikes."""

    first_expiry: date
    last_expiry: date
    strikes: tuple[int, int] | None


def standard_ones(venue: Venue, series: str) -> list[Listing]:
    listings = venue.listings.series.get(series, ())
    return [x for x in listings if not (x.expired or x.contract.flexible or x.contract.legs)]


def bounds(venue: Venue, like: Contract) -> Bounds | None:
    """The expiries and strikes allowed. None if the product has no flexible contracts, or no standard one is listed."""
    product, standard = venue.edition.product(like.series), [x.contract for x in standard_ones(venue, like.series)]
    if not product.flexible or not standard:
        return None
    days, farthest = product.flexible_days, max(contract.expiry for contract in standard)
    expiries = calendar.next_business_day(venue.day), venue.day + timedelta(days) if days else farthest
    strikes = [contract.option.strike for contract in standard if contract.option]
    if not strikes:
        return Bounds(*expiries, None)
    share, cent = Fraction(product.flexible_percent) / 100, SCALE // 100
    lowest, highest = ceil(min(strikes) * (1 - share) / cent), floor(max(strikes) * (1 + share) / cent)
    return Bounds(*expiries, (max(lowest, 1) * cent, highest * cent))


def create(venue: Venue, at: int, command: CreateContract) -> None:
    """List a flexible contract at its theoretical price. It opens after a short wait."""
    contract, wait = plan(venue, command), venue.edition.flexible
    emit(venue, ev.Listed(at, contract, command.user))
    set_limits(venue, at, venue.listings[contract.code], contract.base_price, contract.limit_percent)
    emit(venue, ev.HaltChanged(at, contract.code, wait.state))
    opens = at + wait.seconds * SECOND
    agenda = [*venue.schedule.agenda, ev.Appointment(opens, "", wait.state, opens, contract=contract.code)]
    emit(venue, ev.AgendaChanged(at, tuple(sorted(agenda, key=lambda due: due.at))))


def plan(venue: Venue, command: CreateContract) -> Contract:
    """Check a new contract without listing it."""
    code = command.contract
    try:
        asked = specify(venue.edition, code, to_decimal(SCALE, 0))
    except UnknownCode:
        asked = None
    if asked is None or not asked.flexible:
        raise Refusal("unknown_contract", "not_a_flexible_code", contract=code)
    allowed, standard = bounds(venue, asked), standard_ones(venue, asked.series)
    if allowed is None:
        raise Refusal("unknown_contract", "no_flexible_contracts", contract=code)
    checks.state_offers(next((x.state for x in standard if not x.state.halt), standard[0].state), "flexible")
    rights.trading_user(venue, command.user)

    first, last = allowed.first_expiry, allowed.last_expiry
    if not first <= asked.expiry <= last or not calendar.is_business_day(asked.expiry):
        raise Refusal("value_out_of_range", "flexible_expiry", expiry=asked.expiry, first=first, last=last)
    if asked.option and allowed.strikes and not allowed.strikes[0] <= asked.option.strike <= allowed.strikes[1]:
        price, lower, upper = (to_decimal(strike, 0) for strike in (asked.option.strike, *allowed.strikes))
        percent = venue.edition.product(asked.series).flexible_percent
        raise Refusal("value_out_of_range", "flexible_strike", price=price, lower=lower, upper=upper, percent=percent)
    live = [listing.contract for listing in venue.listings.values() if not listing.expired]
    if same := next((contract for contract in live if _terms(contract) == _terms(asked)), None):
        raise Refusal("value_out_of_range", "already_listed", contract=same.code)
    if sum(contract.flexible for contract in live) >= MOST:
        raise Refusal("value_out_of_range", "too_many_flexible", largest=MOST)
    spot = to_decimal(venue.underlyings.spot(standard[0].contract), 0)
    return specify(venue.edition, code, None, day=venue.day, underlying_price=spot)


def _terms(contract: Contract) -> object:
    option = contract.option
    return contract.series, contract.expiry, contract.legs, option and (option.right, option.strike)
