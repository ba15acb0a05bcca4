from engine.clearing.settlement import settlement_price
from engine.reference.prices import Ticks
from engine.reference.times import MINUTE

TICKS = Ticks(((0, 1),))
CLOSE = 100 * MINUTE


def test_a_day_without_trades_keeps_the_previous_price():
    assert settlement_price([], CLOSE, 50, TICKS) == 50


def test_fewer_than_ten_trades_all_count_by_their_quantity_and_a_half_goes_up():
    assert settlement_price([(0, 100, 3), (1, 102, 1)], CLOSE, 50, TICKS) == 101


def test_a_trade_counts_from_exactly_ten_minutes_before_the_close():
    late = [(CLOSE - 1, 100, 1)] * 10
    assert settlement_price([(CLOSE - 10 * MINUTE, 200, 10), *late], CLOSE, 50, TICKS) == 150
    assert settlement_price([(CLOSE - 10 * MINUTE - 1, 200, 10), *late], CLOSE, 50, TICKS) == 100
