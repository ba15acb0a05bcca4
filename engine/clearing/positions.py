"""Open positions by depository account and contract."""

from collections import defaultdict

from msgspec import Struct

from engine.clearing.accounts import Account, Depository
from engine.reference.terms import Position, Side


class Holding(Struct):
    """Plain sums, so that a cancelled trade is taken out exactly as it was put in.

    A global account holds many clients, and keeps longs and shorts apart by the offset flag. Any other has one net sum.
    """

    longs: int = 0
    shorts: int = 0

    @property
    def long(self) -> int:
        return max(self.longs, 0) + max(-self.shorts, 0)

    @property
    def short(self) -> int:
        return max(self.shorts, 0) + max(-self.longs, 0)


class Positions:
    def __init__(self) -> None:
        self.held: defaultdict[Depository, defaultdict[str, Holding]] = defaultdict(lambda: defaultdict(Holding))

    def book(self, account: Account, contract: str, side: Side, flag: Position, quantity: int) -> None:
        """A negative quantity takes a trade back."""
        holding = self.held[account.kept_in][contract]
        bought = quantity if side == "buy" else -quantity
        if account.type == "global" and (side == "sell") == (flag == "open"):
            holding.shorts -= bought
        else:
            holding.longs += bought
