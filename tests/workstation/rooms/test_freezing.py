"""A venue and a blotter come back from plain data as they were, and go on as the originals do."""

from collections import deque

import pytest

from engine.market.exchange import Exchange
from engine.simulation.journal_entry import JournalEntry
from tests.engine.market.random_days import ALL_SEEDS, history, new_desk
from tests.engine.market.test_exchange import picture
from workstation.rooms.blotter import Blotter
from workstation.rooms.freezing import freeze, thaw


def plain(value):
    """Comparable, with every type and every order of iteration."""
    if isinstance(value, dict):
        return type(value), [(key, plain(item)) for key, item in value.items()]
    if isinstance(value, deque):
        return type(value), value.maxlen, list(value)
    return (
        plain(vars(value)) if type(value).__module__ == Blotter.__module__ and not isinstance(value, tuple) else value
    )


@pytest.mark.parametrize("seed", ALL_SEEDS[::3])
def test_a_thawed_room_behaves_as_the_live_one(seed):
    live, thawed, blotter = new_desk(seed), new_desk(seed), Blotter(frozenset({"maker"}))
    given = [live.venue.edition, *live.venue.edition.states]
    for n, (command, events) in enumerate(history(seed)):
        if n % 150 == 149:
            thawed.venue.house().fills.pack()
            frozen, twin = freeze([thawed.venue, blotter], given), Blotter(frozenset())
            thawed.exchange = Exchange(live.venue.edition)
            thaw(frozen, [thawed.venue, twin], given)
            if n % 300 == 299:  # in between, trading goes on with the fills still packed
                assert picture(thawed.venue) == picture(live.venue)
                assert list(thawed.venue.house().fills) == list(live.venue.house().fills)
            assert plain(twin) == plain(blotter)
        assert thawed.apply(command) == live.apply(command) == events
        blotter.follow(JournalEntry(command, events, request=str(n)))
