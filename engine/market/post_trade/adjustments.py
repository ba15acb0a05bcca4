"""Corporate actions: bonus issues, splits, capital reductions and rights issues.

Open positions pass to a series whose size is multiplied, and whose price and strike are divided, by one factor.
"""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import count

from msgspec.structs import replace

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference import calendar
from engine.reference.codes import option_ending
from engine.reference.contracts import UNLIMITED, Contract
from engine.reference.prices import SCALE, exact_units, to_decimal, to_units
from engine.reference.pricing import theoretical_price

LEAST_RATIO, LARGEST_RATIO = Decimal("0.01"), 100


def announce(venue: Venue, at: int, command: cmd.Adjust) -> None:
    """Announce tomorrow's adjustment. A ratio of 1 with no rights calls off one that was announced."""
    checks.market_has(venue, "adjustments")
    contract = checks.known_underlying(venue, command.underlying)
    if contract.kind != "stock":
        raise Refusal("unknown_contract", "only_stocks_split", name=command.underlying)
    if not LEAST_RATIO <= command.ratio <= LARGEST_RATIO or to_units(command.ratio) is None:
        raise Refusal("value_out_of_range", "adjustment_ratio", floor=LEAST_RATIO, largest=LARGEST_RATIO)
    rights, price = command.rights, command.price if command.rights else Decimal(0)
    if not (0 <= rights <= LARGEST_RATIO and 0 <= price * SCALE <= UNLIMITED) or None in map(to_units, (rights, price)):
        raise Refusal("value_out_of_range", "rights_range", largest=LARGEST_RATIO)
    emit(venue, ev.AdjustmentAnnounced(at, command.underlying, command.ratio, rights, price))


def factor_of(action: ev.AdjustmentAnnounced, close: int) -> Fraction:
    """The share's close over its theoretical price afterwards. Rights priced at or above that are worthless."""
    price, ratio = exact_units(action.price), Fraction(action.ratio)
    rights = Fraction(action.rights) if price * ratio < close else 0
    return close * (ratio + rights) / (close + rights * price)


def adjust_all(venue: Venue, at: int, bases: dict[str, int | None]) -> None:
    """Make the announced adjustments as a day begins, changing `bases` from settlement to base prices."""
    for underlying, action in list(venue.underlyings.adjustments.items()):
        listings = [x for x in venue.listings.values() if x.contract.underlying == underlying]
        close = venue.underlyings.spot(listings[0].contract)
        ratio = factor_of(action, close)
        spot = max(round(close / ratio), 1)
        emit(venue, ev.UnderlyingAdjusted(at, underlying, spot))
        for listing in listings if ratio != 1 else ():
            if not listing.expired:
                _adjust(venue, at, listing, ratio, spot, bases)


def _adjust(venue: Venue, at: int, listing: Listing, ratio: Fraction, spot: int, bases: dict[str, int | None]) -> None:
    """A standard contract goes on at the new price with no positions. An adjusted or flexible one ends.

    Positions go on from the new base price, so that rounding it to a tick makes no profit or loss.
    """
    old = listing.contract
    price = bases[old.code] or listing.base_price
    for order in list(listing.orders.values()):
        cancel_by_rule(venue, at, order, because("cancelled_for_adjustment", name=old.underlying))
    for stop in list(venue.orders.stops_on.get(old.code, {}).values()):
        cancel_by_rule(venue, at, stop, because("watched_contract_adjusted", contract=old.code))
    if venue.house().positions.open_interest[old.code]:
        new = _adjusted(venue, old, price, ratio, spot)
        emit(venue, ev.Listed(at, new))
        emit(venue, ev.SeriesAdjusted(at, old.code, new.code, new.value(new.base_price, 1)))
        bases[new.code] = None
    if old.adjusted or old.flexible:
        emit(venue, ev.Respecified(at, replace(old, expiry=calendar.previous_business_day(venue.day))))
    elif old.option:
        bases[old.code] = theoretical_price(venue.edition, old, spot, venue.day)
    else:
        bases[old.code] = old.ticks.step(old.ticks.nearest(price / ratio), 0)


def _adjusted(venue: Venue, old: Contract, price: int, ratio: Fraction, spot: int) -> Contract:
    """The size is whole shares, and the price and the strike are divided by exactly what multiplies it."""
    size = Decimal(max(round(Fraction(old.size) * ratio), 1))
    factor, option = Fraction(size) / Fraction(old.size), old.option
    stem = re.sub("N[0-9]+$", "", old.code) if old.adjusted else old.code
    if option:
        step = SCALE // 10**option.decimals
        ending = option_ending(option.right, to_decimal(option.strike, 0), option.decimals)
        option = replace(option, strike=max(round(option.strike / factor / step), 1) * step)
        stem = stem.removesuffix(ending) + option_ending(option.right, to_decimal(option.strike, 0), option.decimals)
    return replace(
        old,
        code=next(code for n in count(1) if (code := f"{stem}N{n}") not in venue.listings),
        size=size,
        option=option,
        base_price=old.ticks.step(old.ticks.nearest(price / factor), 0),
        underlying_price=spot,
        adjusted=True,
        given_limits=None,
    )
