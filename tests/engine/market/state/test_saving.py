"""A venue that is saved and loaded is what it was, and goes on as the original does."""

from decimal import Decimal
from fractions import Fraction

import pytest

from engine.market.exchange import Exchange
from engine.market.state.packing import pack, unpack
from engine.market.state.venue import Venue
from engine.reference.specification import specify
from tests.engine.harness import EDITION, Harness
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


def test_sums_beyond_64_bits_are_saved_exactly():
    """Nothing bounds an option's premium."""
    option = specify(EDITION, "O_GARANE0127C8.20", Decimal("1.50"), max_quantity=100_000)
    harness, loaded = Harness(more=(option,)), Venue(EDITION, 0)
    for side, user in (("buy", "broker"), ("sell", "rival")):
        harness.enter(side, 99_999, "899999999.99", user=user, contract=option.code)
    assert harness.venue.house().sessions[0].traded[option.code] > 2**64
    loaded.load(harness.venue.save())
    assert picture(loaded) == picture(harness.venue)


def test_a_presence_over_contracts_that_were_timed_for_different_spans_is_saved_exactly():
    presence = (Fraction(1, 31_200_001) + Fraction(1, 31_100_003) + Fraction(1, 30_000_007)) / 3
    assert unpack(pack(presence), Fraction) == presence
