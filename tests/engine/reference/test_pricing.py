from datetime import date
from decimal import Decimal

import pytest

from engine.reference.pricing import theoretical_price
from engine.reference.series import spread_of
from engine.reference.specification import specify
from tests.engine.harness import EDITION, units

EXPIRY, YEAR_BEFORE = date(2026, 12, 31), date(2025, 12, 31)


def priced(code, spot, day=YEAR_BEFORE, base=None):
    return specify(EDITION, code, base and Decimal(base), day=day, underlying_price=Decimal(spot))


@pytest.mark.parametrize(
    ("code", "spot", "day", "price"),
    [
        ("F_XU0301226", "10000", YEAR_BEFORE, "13499"),  # e to the 0.3 is 1.34986
        ("F_XU0301226", "10000.4", EXPIRY, "10000"),
        ("O_GARANE1226C100.00", "100", YEAR_BEFORE, "30.38"),  # 100 N(0.95) - 74.082 N(0.55)
        ("O_GARANE1226P100.00", "100", YEAR_BEFORE, "4.46"),
        ("O_USDTRYKE1226P50000", "49.903", EXPIRY, "97"),
        ("O_USDTRYKE1226C50000", "49.903", EXPIRY, "0.1"),
    ],
)
def test_theoretical_prices(code, spot, day, price):
    assert priced(code, spot, day).base_price == units(price)


@pytest.mark.parametrize("base", ["3.21", "250", "1500.55"])
def test_an_option_starts_at_its_base_price_and_follows_its_underlying(base):
    day = date(2026, 11, 2)
    put = priced("O_XU030E1226P13000.00", "13902", day, base)
    assert theoretical_price(EDITION, put, units("13902"), day) == units(base)
    assert theoretical_price(EDITION, put, units("13500"), day) > units(base)


def test_a_premium_that_no_volatility_gives_leaves_the_products():
    assert priced("O_GARANE1226C50.00", "100", base="1").option.volatility == 40


def test_a_spreads_theoretical_price_is_the_difference_of_its_legs():
    spread = spread_of(EDITION, "XU030", [priced(code, "13902") for code in ("F_XU0301226", "F_XU0300227")])
    assert theoretical_price(EDITION, spread, units("13902"), YEAR_BEFORE) == spread.base_price > 0
