"""The maker's ladder: one order in each of a row of price slots, on each side of a centre.

The slots are a step wide and do not move. When the centre does, only the orders at the ends of the ladder have to.
"""

from engine.market import commands as cmd
from engine.matching.order import Order
from engine.reference.terms import Side
from engine.simulation.bots.context import SIGN, Turn


def mend(turn: Turn, side: Side, centre: int, facing: int | None = None) -> tuple[int, cmd.Command | None]:
    """How many slots of this side are empty, and the command that fills the best of them.

    The ladder stays behind `facing`, the best opposite price.
    """
    slots = _slots(turn, side, centre, facing)
    step, sign = turn.step, SIGN[side]
    held: dict[int, Order] = {}
    spare: list[Order] = []
    for order in turn.orders(turn.context.maker):
        if order.side != side:
            continue
        if order.status != "open" or order.price is None:
            return 1, turn.cancel(order)
        if held.setdefault(order.price // step, order) is not order:
            spare.append(order)

    empty = [slot for slot in slots if slot not in held]
    # An order one slot too keen is left to be hit, and two at the back are kept in case the centre returns.
    ahead = [order for slot, order in held.items() if (slot - slots.start) * sign > 1]
    behind = sorted((slot for slot in held if (slots.stop - slot) * sign >= 0), key=lambda slot: slot * sign)
    spare += ahead + [held[slot] for slot in behind[:-2]]
    if not empty:
        return 0, turn.cancel(spare[0]) if spare else None

    slot = empty[0]
    price = turn.contract.ticks.up(slot * step + turn.dice.between(0, step - turn.tick))
    quantity = turn.size(2 if abs(slot - slots.start) > 4 else 1)
    if spare:
        return len(empty), turn.move(spare[0], quantity, price)
    return len(empty), turn.enter(turn.context.maker, side, quantity, price)


def _slots(turn: Turn, side: Side, centre: int, facing: int | None) -> range:
    """Best first, and only those that hold a price within the limits."""
    step, levels = turn.step, turn.context.levels
    lowest, highest = max(turn.listing.lower, turn.tick) // step, turn.listing.upper // step
    middle = (centre + turn.tick // 2) // step
    if side == "buy":
        first = min(middle - 1, highest, highest if facing is None else facing // step - 1)
        return range(first, max(first - levels, lowest - 1), -1)
    first = max(middle + 1, lowest, lowest if facing is None else facing // step + 1)
    return range(first, min(first + levels, highest + 1))
