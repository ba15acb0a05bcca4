"""The exchange's business days, half days and contract expiries."""

from calendar import monthrange
from datetime import date, timedelta
from functools import cache

import holidays

_ONE_DAY = timedelta(days=1)


@cache
def _days(year: int, category: str) -> frozenset[date]:
    return frozenset(holidays.financial_holidays("XIST", years=year, categories=(category,)))


def is_business_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _days(day.year, "public")


def is_half_day(day: date) -> bool:
    return is_business_day(day) and day in _days(day.year, "half_day")


def _business_day_from(day: date, step: timedelta) -> date:
    while not is_business_day(day):
        day += step
    return day


def next_business_day(day: date) -> date:
    return _business_day_from(day + _ONE_DAY, _ONE_DAY)


def previous_business_day(day: date) -> date:
    return _business_day_from(day - _ONE_DAY, -_ONE_DAY)


def business_days_after(day: date, count: int) -> date:
    for _ in range(count):
        day = next_business_day(day)
    return day


def month_end(year: int, month: int) -> date:
    return date(year, month, monthrange(year, month)[1])


def months_before(day: date, count: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 - count, 12)
    return month_end(year, month + 1).replace(day=min(day.day, monthrange(year, month + 1)[1]))


def full_day_before(day: date, count: int = 1) -> date:
    """The day that many business days earlier, or the one before it if that is a half day."""
    for _ in range(count):
        day = previous_business_day(day)
    return previous_business_day(day) if is_half_day(day) else day


@cache
def expiry(year: int, month: int) -> date:
    """The month's last business day, or the business day before when that is a half day."""
    return full_day_before(month_end(year, month) + _ONE_DAY)
