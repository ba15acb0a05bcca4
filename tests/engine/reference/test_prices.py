from decimal import Decimal

import pytest

from engine.reference.prices import to_decimal, to_units
from engine.reference.specification import specify
from tests.engine.harness import EDITION, GARAN, units

STOCK = specify(EDITION, GARAN, Decimal(10)).ticks


@pytest.mark.parametrize(
    ("price", "tick"),
    [("99.99", "0.01"), ("100", "0.05"), ("499.95", "0.05"), ("500", "0.10"), ("1000", "0.25"), ("2500", "0.50")],
)
def test_a_band_begins_at_its_own_lowest_price(price, tick):
    assert STOCK.at(units(price)) == units(tick)


@pytest.mark.parametrize(
    ("price", "nearest"), [("8.215", "8.22"), ("8.2149", "8.21"), ("99.995", "100"), ("100.024", "100")]
)
def test_rounding_goes_to_the_nearest_tick_and_a_half_goes_up(price, nearest):
    assert STOCK.nearest(units(price)) == units(nearest)


def test_stepping_crosses_bands_and_stops_at_the_first_tick():
    assert STOCK.step(units("99.99"), 2) == units("100.05")
    assert STOCK.step(units("100.05"), -2) == units("99.99")
    assert STOCK.step(units("0.02"), -5) == units("0.01")


def test_each_limit_rounds_inwards_on_the_tick_of_its_own_band():
    assert STOCK.limits(units("510.10"), Decimal(10)) == (units("459.10"), units("561.10"))


def test_no_digit_of_a_price_is_dropped():
    assert to_units(Decimal("8.2000001")) is None
    assert str(to_decimal(units("8.205"), 2)) == "8.205"
    assert str(to_decimal(units("8.2"), 2)) == "8.20"
