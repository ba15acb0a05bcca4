"""A blotter that is saved and loaded is what it was."""

import pytest
from msgspec import msgpack

from engine.market.state.packing import pack, unpack
from engine.simulation.journal_entry import JournalEntry
from tests.engine.market.random_days import ALL_SEEDS, history, new_harness
from workstation.rooms.blotter import Blotter, SavedBlotter


@pytest.mark.parametrize("seed", ALL_SEEDS[::3])
def test_a_loaded_blotter_goes_on_as_the_live_one(seed):
    harness, live, loaded = new_harness(seed), Blotter(frozenset({"maker"})), Blotter(frozenset({"maker"}))
    for n, (command, events) in enumerate(history(seed)):
        harness.apply(command)
        for blotter in (live, loaded):
            blotter.follow(JournalEntry(command, events, request=str(n)))
        if n % 150 == 149:
            orders = harness.venue.orders
            loaded = unpack(pack(loaded.save(orders)), SavedBlotter).load(orders)
            assert loaded == live
            assert msgpack.encode(loaded) == msgpack.encode(live)  # so every table keeps its order too
