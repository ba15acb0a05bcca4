"""The bots in continuous trading.

They trade around a centre that lies between the contract's value and its latest trades. A large order therefore
takes the centre with it, and the price drifts back as other trades push that order's off the tape.
"""

from collections.abc import Iterator

from engine.market import commands as cmd
from engine.matching.book import Book
from engine.reference.terms import SIDES
from engine.simulation.bots import quoting
from engine.simulation.bots.context import REACH, SIGN, Turn

MOST_INVESTORS = 12
MOST_REPAIRS = 3  # to one side of the ladder in one beat

_TAPE = 40  # how many trades count towards the centre
_LOTS_OF_VALUE = 12  # the value counts as much as a newest trade of this many lots


def act(turn: Turn, book: Book) -> Iterator[cmd.Command]:
    centre = _centre(turn)
    turn.measure_at(centre)
    if taking := _take_a_bargain(turn, book, centre) or _take(turn, book, centre):
        yield taking
    yield from _quote(turn, book, centre)
    if waiting := _wait(turn, book, centre):
        yield waiting


def act_at_close(turn: Turn) -> Iterator[cmd.Command]:
    """A few investors still trade at the closing price."""
    if (price := turn.listing.fixed_price) and turn.happens(150):
        yield turn.enter(turn.context.arbitrageur, turn.dice.side(), turn.size(), price)


def _centre(turn: Turn) -> int:
    value = turn.value(turn.at)
    weight = _TAPE * _LOTS_OF_VALUE * turn.lot
    total = value * weight
    tape = turn.listing.session.trades[-_TAPE:]
    for freshness, trade in enumerate(tape, _TAPE - len(tape) + 1):
        weight += freshness * trade.quantity
        total += freshness * trade.quantity * trade.price
    return min(max(total // weight, value - REACH * turn.step), value + REACH * turn.step)


def _take_a_bargain(turn: Turn, book: Book, centre: int) -> cmd.Command | None:
    """Arbitrageurs trade with orders on the wrong side of the centre. The better the price, the more they want."""
    for side in SIDES:
        best = book.facing(side).firm_best
        steps = 0 if best is None else (centre - best) * SIGN[side] // turn.step
        if steps > 0 and turn.dice.chance(200 + 2 * turn.context.pace):
            return turn.enter(turn.context.arbitrageur, side, turn.size(1 + min(steps, REACH) // 2), centre, "fak")
    return None


def _take(turn: Turn, book: Book, centre: int) -> cmd.Command | None:
    """An investor who will not wait takes the best price, whoever's it is, unless it is far from the centre."""
    if not turn.happens(330):
        return None
    side = turn.dice.side()
    best = book.facing(side).firm_best
    if best is None or (best - centre) * SIGN[side] > 5 * turn.step:
        return None
    return turn.enter(turn.context.investor, side, turn.size(), best + SIGN[side] * turn.step, "fak")


def _quote(turn: Turn, book: Book, centre: int) -> Iterator[cmd.Command]:
    """The maker takes its time over a gap or two, and hurries when a side has been swept."""
    for side in SIDES:
        if not turn.dice.chance(min(650, 250 + 4 * turn.context.pace)):
            continue
        for _ in range(MOST_REPAIRS):
            empty, command = quoting.mend(turn, side, centre, book.facing(side).firm_best)
            if command:
                yield command
            if empty <= 4:
                break


def _wait(turn: Turn, book: Book, centre: int) -> cmd.Command | None:
    """Patient investors join the queues near the centre. Whatever the auction left behind is withdrawn."""
    if (answers := turn.orders(turn.context.arbitrageur)) and turn.dice.chance(400):
        return turn.cancel(answers[0])
    if not turn.happens(150):
        return None
    orders = turn.orders(turn.context.investor)
    if len(orders) > MOST_INVESTORS:
        return turn.cancel(orders[0])
    order = min(orders, key=lambda order: order.priority) if len(orders) == MOST_INVESTORS else None
    side = order.side if order else turn.dice.side()
    price = centre - SIGN[side] * turn.dice.between(0, 8 * turn.step)
    if book.facing(side).reached_by(price):
        return None
    return turn.move(order, order.open, price) if order else turn.enter(turn.context.investor, side, turn.size(), price)
