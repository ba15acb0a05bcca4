"""How often one address may get something wrong. Only failures count, as a whole class may share an address."""

from collections import Counter
from time import monotonic

WINDOW = 600  # seconds
MOST_ADDRESSES = 100_000


class Allowance:
    def __init__(self, most: int) -> None:
        self.most = most
        self._counts: Counter[str] = Counter()
        self._since = monotonic()

    def spent(self, key: str) -> bool:
        if monotonic() - self._since > WINDOW or len(self._counts) > MOST_ADDRESSES:
            self._counts, self._since = Counter(), monotonic()
        return self._counts[key] >= self.most

    def miss(self, key: str) -> None:
        self._counts[key] += 1


PASSWORDS = Allowance(1000)  # a gateway's, which clients try again every few seconds
