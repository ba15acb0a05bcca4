import pytest

from engine.simulation.editions import differences, rules_of
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import read_overrides, read_scenario
from engine.simulation.writing import write_scenario

BARE = 'format = 1\ndate = 2026-12-21\ncontracts = [{ code = "F_GARAN1226", base_price = 8.20 }]\n'


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("depth_level = 5", 'unknown key "depth_level"; the nearest valid key is "depth_levels"'),
        ("products.stock_future.size = 5", 'products: unknown key "stock_future"; the nearest valid key is "stock_f'),
        ("products.stock_futures.size = 0", "products, stock_futures, size: it must be above 0"),
        ("products.stock_futures.limit_percent = 101", "it must be from 0.1 to 100"),
        ("products.stock_futures.spread_width = 1", "this product has no such value"),
        ("products.stock_futures.ticks = [[1, 0.01]]", "rising from 0"),
        ("products.stock_futures.max_quantity = []", "expected 1 to 20 rows"),
        ("products.stock_futures.report_sizes = [[0, 9, 5]]", "the least size is above the largest"),
        ("error_trades.minutes = 1.5", "expected a whole number"),
        ('states.VIOP_ACS_EMR_TP.order_types = ["market"]', 'stricter, and it does not allow "market"'),
        ("timetables.day.VIOP_SUREKLI_MZYD.at = 09:25:10", "09:25:10 is not after VIOP_ACS_ESLESTIRME"),
        ("timetables.day.VIOP_SEANS_SONU.half_day = 14:00:00", "VIOP_UF_ILANI, half_day: 13:25:00 is not after"),
        ("timetables.day.VIOP_YAYIN.at = 01:00:00", "begins at midnight"),
        ("timetables.day.VIOP_AS_SONU.at = 22:00:00", 'unknown key "VIOP_AS_SONU"'),
    ],
)
def test_a_fault_in_an_overrides_file_is_named_with_its_place(line, words):
    with pytest.raises(ScenarioError) as caught:
        read_overrides(line, read_scenario(BARE))
    assert words in str(caught.value)


def test_an_unknown_edition_is_named_with_the_known_ones():
    with pytest.raises(ScenarioError, match='edition: "viop-2030" is not one of: viop-2023, viop-2026'):
        read_scenario(BARE + 'edition = "viop-2030"')


def test_overrides_lie_over_the_edition_change_nothing_else_and_are_written_back():
    scenario = read_scenario(BARE + 'edition = "viop-2026"')
    changed = read_overrides('error_trades.minutes = 5\ntimetables.day.VIOP_SEANS_SONU.at = "17:00"', scenario)
    assert [place for place, _, _ in differences(scenario.rules, changed.rules)] == [
        ("error_trades", "minutes"),
        ("timetables", "day", "VIOP_SEANS_SONU", "at"),
    ]
    assert read_scenario(write_scenario(changed)).rules == changed.rules
    assert rules_of("viop", "viop-2026", "standard", None).error_trades.minutes == 30
