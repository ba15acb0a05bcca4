"""What each user and member has traded, as it now stands: the one source of every list and count of trades.

The clearing house forgets a trade once it has cleared. This keeps the totals of all days, and the latest lines.
"""

from collections import Counter, defaultdict
from typing import Literal, NamedTuple

from msgspec import Struct, field

from engine.market.events import Holder, Traded
from engine.matching.order import Order
from engine.reference.terms import Side

LINES_KEPT = 200

# A VWAP trade is "unpriced" until the day's end, and has "lapsed" if its share made no price that day.
Fate = Literal["booked", "unpriced", "cancelled", "lapsed"]


def place_of(number: int, side: Side) -> int:
    """It names one side of a trade, and sorts it among the others."""
    return 2 * number + (side == "sell")


class Line(NamedTuple):
    """One side of a trade, with whoever holds it after any move or give-up."""

    trade: Traded
    side: Side
    holder: Holder
    fate: Fate = "booked"

    @property
    def place(self) -> int:
        return place_of(self.trade.number, self.side)

    @property
    def order(self) -> Order:
        return self.trade.buy if self.side == "buy" else self.trade.sell

    @property
    def stands(self) -> bool:
        return self.fate in ("booked", "unpriced")

    @property
    def is_priced(self) -> bool:
        return self.fate in ("booked", "cancelled")


class Sheet(Struct):
    """One user's, one member's or everyone's. A trade that was given up stays in `lines`, and counts for its taker."""

    lines: dict[int, Line] = {}  # the latest, in order of place
    cut: bool = False  # older lines have been dropped
    fills: int = 0
    quantity: int = 0
    version: int = 0

    def put(self, line: Line) -> None:
        late = line.place not in self.lines and line.place < next(reversed(self.lines), 0)
        self.lines[line.place] = line
        self.version += 1
        if late:
            self.lines = dict(sorted(self.lines.items()))
        if len(self.lines) > LINES_KEPT:
            del self.lines[next(iter(self.lines))]
            self.cut = True


class TradeBook(Struct):
    """The bots have no sheets, and are not on everyone's."""

    of_user: defaultdict[str, Sheet] = field(default_factory=lambda: defaultdict(Sheet))
    of_member: defaultdict[str, Sheet] = field(default_factory=lambda: defaultdict(Sheet))
    of_everyone: Sheet = field(default_factory=Sheet)
    taken_back: dict[int, dict[str, int]] = {}  # the quantity of cancelled trades, by order id and contract
    unpriced: dict[int, Line] = {}  # by place
    bots: set[str] = set()

    def sheet(self, user: str | None = None, member: str | None = None) -> Sheet:
        """The member's if one is named, or else the user's, or else everyone's. Reading one changes nothing."""
        if member is not None:
            return self.of_member.get(member) or Sheet()
        return self.of_everyone if user is None else self.of_user.get(user) or Sheet()

    def cancelled(self, order: Order) -> int:
        """How much of what the order filled was cancelled as an error. A spread needs both its legs to stand."""
        return min(max(self.taken_back.get(order.id, {}).values(), default=0), order.filled)

    def traded(self, order: Order) -> int:
        return order.filled - self.cancelled(order)

    def take_back(self, line: Line) -> None:
        quantities = Counter(self.taken_back.get(line.order.id)) + Counter({line.trade.contract: line.trade.quantity})
        self.taken_back[line.order.id] = dict(quantities)

    def write(self, line: Line, before: Line | None = None) -> None:
        """Enter a new line, or put it in the place of what it was `before`."""
        if before:
            self.unpriced.pop(before.place, None)
            for sheet in self._count(before, -1):
                sheet.lines.pop(before.place, None)
                sheet.version += 1
        if line.fate == "unpriced":
            self.unpriced[line.place] = line
        for sheet in self._count(line, 1):
            sheet.put(line)
        if line.order.user != line.holder.user:
            for sheet in self._sheets(line.order):
                sheet.put(line)
        if line.fate == "cancelled":
            self.take_back(line)

    def _count(self, line: Line, sign: int) -> tuple[Sheet, ...]:
        """Add the line to its holder's totals, or take it out of them, and return the holder's sheets."""
        sheets = self._sheets(line.holder)
        for sheet in sheets if line.stands else ():
            sheet.fills += sign
            sheet.quantity += sign * line.trade.quantity
        return sheets

    def _sheets(self, owner: Holder | Order) -> tuple[Sheet, ...]:
        return (
            ()
            if owner.user in self.bots
            else (self.of_user[owner.user], self.of_member[owner.member], self.of_everyone)
        )
