"""The bots of one contract, and one beat as they see it. Their commands are made here, in a form that is accepted."""

from collections.abc import Callable
from math import isqrt

from msgspec import Struct

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE
from engine.reference.terms import Position, Side, Validity
from engine.reference.times import SECOND
from engine.simulation.bots.chance import Dice
from engine.simulation.bots.path import Path
from engine.simulation.bots.prices import Prices

SIGN: dict[Side, int] = {"buy": 1, "sell": -1}  # the direction in which a price gets keener

REACH = 60  # how many steps from its value the bots will follow a contract's price

_LOTS = {"index": 8, "stock": 20, "currency": 40, "metal": 30}
_LOT_IN_LIRA = 30_000  # of a security
_TENTHS_OF_A_LOT = (2, 3, 5, 5, 8, 10, 10, 12, 15, 30)


class BotContext(Struct, frozen=True):
    """The bots of one contract. It has three users of its own, so that their orders are quick to find."""

    maker: str
    investor: str
    arbitrageur: str
    key: int
    path: Path
    activity: int

    @property
    def pace(self) -> int:
        """How often the bots act, as a percentage. It is capped because every command is journalled."""
        return min(self.activity, 150)

    @property
    def levels(self) -> int:
        """How many prices the maker quotes on each side."""
        return min(21, 2 * isqrt(self.activity) + 1)

    def lot(self, contract: Contract) -> int:
        """The size of an ordinary order."""
        return max(1, min(usual_size(contract) * isqrt(self.activity) // 10, contract.max_quantity // 20))


def usual_size(contract: Contract) -> int:
    return max(1, _LOT_IN_LIRA * SCALE // contract.base_price) if contract.security else _LOTS.get(contract.kind, 5)


def largest_size(contract: Contract, price: int) -> int:
    cap = contract.security and contract.security.largest_value
    return min(contract.max_quantity, int(cap * SCALE // price)) if cap else contract.max_quantity


def offset_flag(venue: Venue, listing: Listing, at: int) -> Position | None:
    """The bots' clients open positions in an auction. Later a third of them close one. No die is thrown for it."""
    if "position_flag" not in venue.edition.traits:
        return None
    return "close" if listing.state.matching == "continuous" and at // SECOND % 3 == 0 else "open"


def passes(plan: Callable[..., object], venue: Venue, command: cmd.Command) -> bool:
    try:
        plan(venue, command.at, command)
    except Refusal:
        return False
    return True


class Turn:
    """`step` is the distance between the maker's prices, and the unit in which the bots think of any distance."""

    def __init__(self, context: BotContext, venue: Venue, listing: Listing, prices: Prices, at: int) -> None:
        self.context, self.venue, self.listing, self.prices, self.at = context, venue, listing, prices, at
        self.contract = listing.contract
        self.dice = Dice(context.key, at)
        self.lot = context.lot(self.contract)
        # The maker can move only so many orders a beat, so a fast market, like a thin one, has wider gaps.
        move = max(context.path.usual_move(listing.base_price), self.contract.ticks.at(listing.base_price))
        self._gap = move * 10 // isqrt(min(context.activity, 100))
        self.tick = self.step = 0
        self.measure_at(listing.base_price)

    def measure_at(self, price: int) -> None:
        """Fit the step to the coarsest tick that quotes around this price could meet."""
        ticks = self.contract.ticks
        self.tick = ticks.at(price + 2 * self.context.levels * max(self._gap, ticks.at(price)))
        self.step = self.tick * max(1, (self._gap + self.tick // 2) // self.tick)

    def value(self, at: int) -> int:
        """The contract's worth. It may lie just beyond a limit, which makes the bots queue there."""
        value = self.prices.value(self.venue, self.listing, at, self.at)
        return min(max(value, self.listing.lower - 3 * self.step), self.listing.upper + 3 * self.step)

    def happens(self, per_thousand: int) -> bool:
        """Whether something that has this chance on a usual day happens in this beat."""
        return self.dice.chance(per_thousand * self.context.pace // 100)

    def size(self, lots: int = 1) -> int:
        """Draw an order's size: mostly small, and now and then a few times the usual."""
        return max(1, self.lot * lots * self.dice.pick(_TENTHS_OF_A_LOT) * self.dice.between(70, 130) // 1000)

    def orders(self, user: str) -> list[Order]:
        """Oldest first. Any command may fill some of them, so read them again after each."""
        return list(self.venue.orders.of_user.get(user, {}).values())

    def enter(self, user: str, side: Side, quantity: int, price: int, validity: Validity | None = None) -> cmd.Enter:
        quantity, price = self._allowed(side, quantity, price)
        terms = (self.contract.code, side, quantity, self.contract.decimal(price))
        position = None if user == self.context.maker else offset_flag(self.venue, self.listing, self.at)
        return cmd.Enter(self.at, user, *terms, validity=validity, position=position)

    def move(self, order: Order, quantity: int, price: int) -> cmd.Amend | cmd.Cancel:
        """An order that the exchange has paused or inactivated cannot be amended, and is given up."""
        if order.status != "open":
            return self.cancel(order)
        quantity, price = self._allowed(order.side, quantity, price)
        return cmd.Amend(self.at, order.user, order.id, quantity, self.contract.decimal(price))

    def cancel(self, order: Order) -> cmd.Cancel:
        return cmd.Cancel(self.at, order.user, order.id)

    def _allowed(self, side: Side, quantity: int, price: int) -> tuple[int, int]:
        ticks, listing = self.contract.ticks, self.listing
        price = ticks.down(price) if side == "buy" else ticks.up(price)
        lowest = max(listing.lower, ticks.up(1))  # a limit of 100 % reaches down to zero, which is not a price
        price = min(max(price, lowest), listing.upper)
        return min(quantity, largest_size(self.contract, price)), price
