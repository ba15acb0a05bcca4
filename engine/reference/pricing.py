"""Theoretical prices: cost of carry for futures and Black-Scholes for options, at the edition's house rates."""

from datetime import date
from decimal import Decimal
from math import erfc, exp, log, pi, sqrt
from typing import NamedTuple

from engine.reference.codes import read_code
from engine.reference.contracts import Contract, Option
from engine.reference.prices import SCALE
from engine.reference.products import Catalogue, Product

_SENSIBLE = (0.005, 4.0)  # the least and greatest volatility that a premium is taken to imply
_LONGEST = 10  # years; carry is not compounded beyond this, so that no price overflows


class Greeks(NamedTuple):
    """How the premium moves: with the underlying, in a day, and with a point of volatility."""

    delta: float
    gamma: float
    theta: float
    vega: float


def theoretical_price(edition: Catalogue, contract: Contract, spot: int, day: date) -> int:
    """The price on the tick, and at least one tick. A spread's is its legs' difference, of either sign."""
    product, ticks = edition.product(contract.series), contract.ticks
    if contract.legs:
        legs = filter(None, (read_code(edition, leg) for leg in contract.legs))
        near, far = (ticks.nearest(round(forward(product, spot, day, leg.expiry))) for leg in legs)
        return far - near
    price = forward(product, spot, day, contract.expiry)
    if option := contract.option:
        years = _years(day, contract.expiry)
        price = _black(option, price * option.scale, years, float(option.volatility) / 100)
        price *= _discount(edition, years)
    return max(ticks.nearest(round(price)), ticks.bands[0][1])


def forward(product: Product, spot: int, day: date, expiry: date) -> float:
    return spot * exp(float(product.carry) / 100 * _years(day, expiry))


def greeks(edition: Catalogue, contract: Contract, spot: int, day: date, volatility: Decimal) -> Greeks | None:
    """By moving each input of the model a little. There are none on the last day."""
    option, years = contract.option, _years(day, contract.expiry)
    if option is None or not years or not spot:
        return None
    carry = float(edition.product(contract.series).carry) / 100

    def premium(spot: float = spot, years: float = years, percent: float = float(volatility)) -> float:
        ahead = spot * exp(carry * years) * option.scale
        return _black(option, ahead, years, percent / 100) * _discount(edition, years) / SCALE

    step = spot / 1000
    up, now, down, moved = premium(spot + step), premium(), premium(spot - step), step * option.scale / SCALE
    theta, vega = premium(years=years - 1 / 365) - now, premium(percent=float(volatility) + 1) - now
    return Greeks((up - down) / 2 / moved, (up - 2 * now + down) / moved**2, theta, vega)


def implied_volatility(edition: Catalogue, contract: Contract, day: date, premium: int, spot: int) -> Decimal | None:
    """The percentage at which an option's theoretical price is this premium, if there is a sensible one."""
    option, years = contract.option, _years(day, contract.expiry)
    if option is None or not years:
        return None
    ahead = forward(edition.product(contract.series), spot, day, contract.expiry) * option.scale
    target = premium / _discount(edition, years)
    near_enough = contract.ticks.at(premium) / 10
    low, high = _SENSIBLE
    volatility = float(option.volatility) / 100
    for _ in range(40):  # Newton's method, halving the range whenever a step would leave it
        excess = _black(option, ahead, years, volatility) - target
        if abs(excess) < near_enough:
            return Decimal(f"{volatility * 100:.5f}")
        low, high = (low, volatility) if excess > 0 else (volatility, high)
        if high - low < 1e-8:
            break
        spread = volatility * sqrt(years)
        vega = ahead * sqrt(years / 2 / pi) * exp(-((log(ahead / option.strike) / spread + spread / 2) ** 2) / 2)
        step = volatility - excess / vega if vega > 1e-9 else low
        volatility = step if low < step < high else (low + high) / 2
    return None


def _years(day: date, expiry: date) -> float:
    return min(max((expiry - day).days, 0) / 365, _LONGEST)


def _discount(edition: Catalogue, years: float) -> float:
    return exp(-float(edition.interest) / 100 * years)


def _black(option: Option, ahead: float, years: float, volatility: float) -> float:
    """The premium before discounting, when the underlying's forward price is `ahead`."""
    sign, spread = 1 if option.right == "call" else -1, volatility * sqrt(years)
    if spread <= 0 or ahead <= 0:
        return max(sign * (ahead - option.strike), 0)
    d1 = log(ahead / option.strike) / spread + spread / 2
    return sign * (ahead * _normal(sign * d1) - option.strike * _normal(sign * (d1 - spread)))


def _normal(x: float) -> float:
    return erfc(-x / sqrt(2)) / 2
