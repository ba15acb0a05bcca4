from engine.clearing.settlement import closing_mean
from engine.reference.prices import Ticks
from engine.reference.times import MINUTE

TICKS = Ticks(((0, 1),))
CLOSE = 100 * MINUTE


def test_a_day_without_trades_has_no_mean():
    assert closing_mean([], CLOSE, TICKS) is None


def test_fewer_than_ten_trades_all_count_by_their_quantity_and_a_half_goes_up():
    assert closing_mean([(0, 100, 3), (1, 102, 1)], CLOSE, TICKS) == (101, 2, False)


def test_a_trade_counts_from_exactly_ten_minutes_before_the_close():
    late = [(CLOSE - 1, 100, 1)] * 10
    assert closing_mean([(CLOSE - 10 * MINUTE, 200, 10), *late], CLOSE, TICKS) == (150, 11, True)
    assert closing_mean([(CLOSE - 10 * MINUTE - 1, 200, 10), *late], CLOSE, TICKS) == (100, 10, True)
