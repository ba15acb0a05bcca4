"""The bots during order collection, when they know only their own orders and the indication.

Investors trade on a rumour that fades as the match nears, while the maker lays its ladder around the true value.
So the indication wanders at first and then settles. Arbitrageurs answer whoever pushes it far from both.
"""

from collections.abc import Iterator

from engine.market import commands as cmd
from engine.market import visibility
from engine.market.visibility import Indication
from engine.reference.terms import Side
from engine.reference.times import SECOND
from engine.simulation.bots import quoting
from engine.simulation.bots.chance import WAVE_HEIGHT, wave
from engine.simulation.bots.context import REACH, SIGN, Turn, largest_size

MOST_INVESTORS = 36
MOST_ANSWERS = 8
TOLERANCE = 8  # how many steps the indication may stray before it is answered

_RUMOUR_LASTS = 35 * SECOND


def act(turn: Turn) -> Iterator[cmd.Command]:
    start, end = visibility.collection_period(turn.venue, turn.listing)  # the bots do not know the random end
    percent_gone = min(100, (turn.at - start) * 100 // max(end - start, 1))
    value = turn.value(end)
    turn.measure_at(value)
    opinion = value + _rumour(turn, value) * (100 - percent_gone) // 100
    indication = visibility.indication(turn.listing)

    if indication is None:
        if turn.dice.chance(700):
            yield _break_the_ice(turn, opinion)
    elif turn.happens(600):
        yield _invest(turn, opinion, percent_gone)
    if turn.dice.chance(150 + 3 * percent_gone) and (quote := quoting.mend(turn, turn.dice.side(), value)[1]):
        yield quote
    if indication and turn.happens(300) and (answer := _answer(turn, indication, value, opinion)):
        yield answer


def _rumour(turn: Turn, value: int) -> int:
    return turn.context.path.usual_move(value, 1600) * wave(turn.context.key, turn.at, _RUMOUR_LASTS) // WAVE_HEIGHT


def _break_the_ice(turn: Turn, opinion: int) -> cmd.Command:
    """A keen order on the side that has fewer, until something would trade."""
    orders = turn.orders(turn.context.investor)
    side: Side = "buy" if sum(SIGN[order.side] for order in orders) <= 0 else "sell"
    if len(orders) >= MOST_INVESTORS:
        return turn.cancel(orders[0])
    return turn.enter(
        turn.context.investor, side, turn.size(), opinion + SIGN[side] * turn.dice.between(2, 6) * turn.step
    )


def _invest(turn: Turn, opinion: int, percent_gone: int) -> cmd.Command:
    """Investors arrive all through the period. In between, the one who has waited longest thinks again."""
    orders = turn.orders(turn.context.investor)
    keenness = turn.dice.between(-5 * turn.step, 9 * turn.step)
    quantity = turn.size(1 + percent_gone // 50)
    if len(orders) < 8 + (MOST_INVESTORS - 8) * percent_gone // 100:
        side = turn.dice.side(500 - 60 * sum(SIGN[order.side] for order in orders))
        return turn.enter(turn.context.investor, side, quantity, opinion + SIGN[side] * keenness)
    order = min(orders, key=lambda order: order.priority)
    return turn.move(order, max(quantity, order.open), opinion + SIGN[order.side] * keenness)


def _answer(turn: Turn, indication: Indication, value: int, opinion: int) -> cmd.Command | None:
    """Meet the indication part of the way, so that some of a large order's effect remains."""
    side: Side = "sell" if indication.price > value else "buy"
    sign = SIGN[side]
    fair = max(value, opinion) if side == "sell" else min(value, opinion)
    strayed = (fair - indication.price) * sign
    if strayed <= TOLERANCE * turn.step:
        return None
    price = fair - sign * min(strayed, REACH * turn.step) * turn.dice.between(40, 80) // 100
    quantity = turn.size(2) + indication.quantity // (3 if strayed > REACH * turn.step else 8)
    orders = turn.orders(turn.context.arbitrageur)
    if len(orders) < MOST_ANSWERS:
        return turn.enter(turn.context.arbitrageur, side, quantity, price)
    order = min(orders, key=lambda order: (order.side == side, order.open))
    if order.side != side:
        return turn.cancel(order)
    wanted = min(quantity, largest_size(turn.contract, max(price, 1)))
    return turn.move(order, quantity, price) if order.open < wanted else None
