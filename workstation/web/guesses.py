"""Limits on wrong codes, wrong passwords and new visitors per address. They are high, as a class may share one."""

from collections import Counter
from time import monotonic

from django.conf import settings
from django.http import HttpRequest

from workstation.i18n.language import N_
from workstation.web.errors import Trouble

WINDOW = 600  # seconds
MOST_KEYS = 100_000


class Allowance:
    def __init__(self, most: int, advice: str = "") -> None:
        self.most, self._advice = most, advice
        self._counts: Counter[str] = Counter()
        self._since = monotonic()

    def spent(self, key: str) -> bool:
        if monotonic() - self._since > WINDOW or len(self._counts) > MOST_KEYS:
            self._counts, self._since = Counter(), monotonic()
        return self._counts[key] >= self.most

    def require(self, key: str) -> None:
        if self.spent(key):
            raise Trouble(N_("Too many tries"), self._advice, status=429)

    def count(self, key: str) -> None:
        self._counts[key] += 1


_WRONG_PASSWORDS = N_("Too many wrong passwords have come from your network. Try again in ten minutes.")
CODES = Allowance(
    1000, N_("Too many wrong codes have come from your network. Use your personal code, or wait ten minutes.")
)
ONE_TRAINERS_PASSWORD, TRAINERS_PASSWORDS = Allowance(20, _WRONG_PASSWORDS), Allowance(100, _WRONG_PASSWORDS)
GATEWAY_PASSWORDS = Allowance(1000)  # clients try again every few seconds
NEWCOMERS = Allowance(2500, N_("Too many new visitors have come from your network. Try again in ten minutes."))


def address_of(request: HttpRequest) -> str:
    """The client's IP address. Behind a proxy, it is the one that the proxy itself saw."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_PROXY else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR"))
