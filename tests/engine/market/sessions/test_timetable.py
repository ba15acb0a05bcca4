from datetime import date, time

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.times import SECOND, instant
from tests.engine.harness import GARAN, MONDAY, Harness, refusal

STATED_END = instant(MONDAY, time(9, 25))


def test_collection_ends_within_thirty_seconds_at_one_moment_for_all_contracts():
    delays = set()
    for seed in range(50):
        events = Harness(seed=seed).events
        stock, index = (event.at - STATED_END for event in events if isinstance(event, ev.AuctionHeld))
        assert 0 < stock == index < 30 * SECOND
        delays.add(stock)
    assert min(delays) < 5 * SECOND
    assert max(delays) > 25 * SECOND


def test_an_order_is_taken_until_the_last_millisecond_of_collection():
    harness = Harness("09:25:00")
    harness.now = harness.venue.schedule.agenda[0].at - 1
    assert refusal(harness.enter("buy", 1, "8.20")) is None
    harness.now += 1
    assert refusal(harness.enter("buy", 1, "8.20")) == ("not_allowed_in_state", "state_bars_entry")


def test_a_command_from_the_past_acts_in_the_present():
    harness = Harness()
    present, harness.now = harness.now, instant(MONDAY, time(8))
    assert harness.order(harness.place("buy", 1, "8.20")).at == present


def test_a_market_opened_on_a_saturday_waits_for_monday():
    harness = Harness("10:00:00", day=date(2026, 12, 19))
    assert harness.listing.state.name == "VIOP_YAYIN"
    harness.go("2026-12-21T09:20:00")
    assert harness.listing.state.name == "VIOP_ACS_EMR_TP"


def test_resuming_returns_to_the_state_that_the_timetable_has_reached():
    harness = Harness()
    order = harness.place("buy", 1, "8.20")
    harness.do(cmd.Halt, None, GARAN)
    harness.go("19:05:00")
    assert harness.order(order).status == "expired"
    harness.do(cmd.Resume, None, GARAN)
    assert harness.listing.state.name == "VIOP_GUNSONU_N"
    assert refusal(harness.do(cmd.Resume, None, GARAN)) == ("not_allowed_in_state", "not_halted")
