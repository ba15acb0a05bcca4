"""Open positions by depository account and contract."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from engine.clearing.accounts import Account, Depository
from engine.reference.terms import Position, Side


@dataclass(slots=True)
class Holding:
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


@dataclass
class Positions:
    held: defaultdict[Depository, dict[str, Holding]] = field(default_factory=lambda: defaultdict(dict))
    open_interest: Counter[str] = field(default_factory=Counter)

    def of(self, account: Depository, contract: str) -> Holding:
        return self.held.get(account, {}).get(contract) or Holding()

    def book(self, account: Account, contract: str, side: Side, flag: Position, quantity: int) -> None:
        """Add one side of a trade to the account's position. A negative quantity takes it back."""
        holding = self.held[account.kept_in].setdefault(contract, Holding())
        bought, before = quantity if side == "buy" else -quantity, holding.long
        if account.type == "global" and (side == "sell") == (flag == "open"):
            holding.shorts -= bought
        else:
            holding.longs += bought
        self.open_interest[contract] += holding.long - before

    def move(self, old: str, new: str | None) -> None:
        """All positions in a contract pass to another, or end."""
        interest = self.open_interest.pop(old, 0)
        for holdings in self.held.values():
            if (holding := holdings.pop(old, None)) and new:
                holdings[new] = holding
        if new:
            self.open_interest[new] = interest
