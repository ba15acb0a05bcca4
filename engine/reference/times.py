"""An instant is a count of milliseconds since 1970 on the exchange's own wall clock (Istanbul has no summer time)."""

from datetime import date, datetime, time, timedelta

SECOND = 1000
MINUTE = 60 * SECOND
DAY = 24 * 60 * MINUTE

_EPOCH = datetime(1970, 1, 1)
_MILLISECOND = timedelta(milliseconds=1)


def instant(day: date, at: time = time()) -> int:
    return (datetime.combine(day, at) - _EPOCH) // _MILLISECOND


def moment(at: int) -> datetime:
    return _EPOCH + at * _MILLISECOND


def clock_face(at: int) -> str:
    """The time of day as HH:MM:SS."""
    seconds = at % DAY // SECOND
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def later(at: time, by: timedelta) -> time:
    return (datetime.combine(date(2000, 1, 1), at) + by).time()
