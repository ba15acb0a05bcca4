"""A venue that is saved and loaded is what it was, and goes on as the original does."""

import pytest

from engine.market.exchange import Exchange
from tests.engine.market.random_days import ALL_SEEDS, history, new_harness
from tests.engine.market.test_exchange import picture


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_a_loaded_venue_behaves_as_the_live_one(seed):
    live, loaded = new_harness(seed), new_harness(seed)
    for n, (command, events) in enumerate(history(seed)):
        if n % 150 == 149:
            saved = loaded.venue.save()
            loaded.exchange = Exchange(live.venue.edition, live.venue.seed)
            loaded.venue.load(saved)
            if n % 300 == 299:  # in between, trading goes on with the fills still packed
                assert picture(loaded.venue) == picture(live.venue)
        assert loaded.apply(command) == live.apply(command) == events
