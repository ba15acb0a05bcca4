from datetime import time
from pathlib import Path

import pytest
from msgspec.structs import replace

from engine.reference.times import instant
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation
from tests.engine.harness import stored

SCENARIO = read_scenario((Path(__file__).parents[1] / "cases/opening/inactive-orders.toml").read_text("utf-8"))
END = instant(SCENARIO.date, time(9, 31))


@pytest.mark.parametrize("stop", [time(7), time(8, 30), time(9, 22), time(9, 27)], ids=str)
def test_a_restored_simulation_plays_the_remaining_steps_as_the_live_one_does(stop):
    live = Simulation(SCENARIO, 3)
    live.open()
    live.run_until(instant(SCENARIO.date, stop))
    restored = Simulation(SCENARIO, 3)
    restored.restore([replace(entry, events=stored(entry.events)) for entry in live.take_entries()], live.clock)
    live.run_until(END)
    restored.run_until(END)
    assert restored.take_entries() == live.take_entries()
    assert restored.venue.trades.count == 2


def test_skipping_goes_through_the_states_one_at_a_time():
    simulation = Simulation(SCENARIO, 3)
    simulation.open()
    states = []
    for _ in range(4):
        simulation.skip_state()
        states += [listing.state.name for listing in simulation.venue.listings.values()]
    assert states == ["VIOP_SEANS_ONCESI", "VIOP_ACS_EMR_TP", "VIOP_ACS_ESLESTIRME", "VIOP_SUREKLI_MZYD"]
