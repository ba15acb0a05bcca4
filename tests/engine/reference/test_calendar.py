from datetime import date

import pytest

from engine.reference import calendar


@pytest.mark.parametrize(
    ("year", "month", "day"),
    [
        pytest.param(2026, 12, 31, id="a weekday"),
        pytest.param(2026, 2, 27, id="before a weekend"),
        pytest.param(2025, 3, 28, id="before a holiday"),
        pytest.param(2026, 5, 25, id="before a half day"),
    ],
)
def test_a_contract_expires_on_the_months_last_full_business_day(year, month, day):
    assert calendar.expiry(year, month) == date(year, month, day)


def test_the_next_business_day_skips_holidays_and_weekends():
    assert calendar.next_business_day(date(2026, 12, 31)) == date(2027, 1, 4)


def test_the_eve_of_a_holiday_is_a_half_day_unless_it_is_a_weekend():
    assert calendar.is_half_day(date(2026, 10, 28))
    assert not calendar.is_half_day(date(2023, 10, 28))
