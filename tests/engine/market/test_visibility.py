import pytest
from msgspec.structs import asdict

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import visibility
from tests.engine.harness import GARAN, USERS, Harness, units


def all_that_is_public(harness, order):
    venue, listing = harness.venue, harness.listing
    return (
        visibility.book(venue, listing),
        visibility.indication(listing),
        visibility.auction(listing),
        visibility.queue_places(venue, listing, harness.order(order)),
        visibility.timetable(venue, listing),
    )


def test_during_collection_a_participant_gets_the_price_and_quantity_and_nothing_else():
    harness = Harness("09:20:00")
    order = harness.place("buy", 10, "8.20")
    harness.place("sell", 4, "8.20", user="rival")
    book, indication, auction, places, _ = all_that_is_public(harness, order)
    assert (book, auction, places) == (None, None, {})
    assert asdict(indication) == {"price": units("8.20"), "quantity": 4, "surplus": 0, "surplus_side": None}


def test_depth_surplus_and_the_secret_end_make_no_difference_to_what_a_participant_sees():
    thin, deep = Harness("09:20:00", seed=1), Harness("09:20:00", seed=2)
    for harness in (thin, deep):
        order = harness.place("buy", 10, "8.20")
        harness.place("sell", 4, "8.20", user="rival")
    deep.place("buy", 500, "8.20", user="rival")
    deep.place("sell", 500, "8.60", user="rival")
    assert thin.go("09:25:00") == deep.go("09:25:00") != []
    assert thin.venue.schedule.agenda[0].at != deep.venue.schedule.agenda[0].at
    assert all_that_is_public(thin, order) == all_that_is_public(deep, order)


def test_bids_alone_give_no_indication_rather_than_a_price_of_zero():
    harness = Harness("09:20:00")
    harness.place("buy", 10, "8.20")
    assert harness.go("09:21:00") == []
    assert visibility.indication(harness.listing) is None
    harness.go("09:30:00")
    assert (harness.listing.today.opening_price, harness.listing.today.last) == (None, None)


def test_an_indication_is_published_once_for_each_change_and_withdrawn_when_the_cross_goes():
    harness = Harness("09:20:00")
    order = harness.place("buy", 10, "8.20")
    harness.place("sell", 4, "8.20")
    assert harness.go("09:20:01") == [ev.Indicated(harness.now, GARAN, units("8.20"), 4)]
    assert harness.go("09:20:02") == []
    harness.do(cmd.Cancel, "broker", order)
    assert harness.go("09:20:03") == [ev.Indicated(harness.now, GARAN, None, 0)]


@pytest.mark.parametrize(
    ("at", "halt", "sight"),
    [
        ("08:00:00", None, "public"),
        ("09:20:00", None, "hidden"),
        ("09:25:30", None, "public"),
        ("09:30:00", None, "public"),
        ("09:22:00", "VIOP_ARA", "hidden"),
        ("10:00:00", "VIOP_ARA", "public"),
        ("10:00:00", "BIST_DURDURMA", "hidden"),
    ],
)
def test_the_state_decides_whether_depth_shows(at, halt, sight):
    harness = Harness(at)
    if halt:
        harness.do(cmd.Halt, None, GARAN, halt)
    assert visibility.depth_access(harness.venue, harness.listing) == sight


def test_depth_stays_hidden_while_a_halt_holds_the_auction_back():
    harness = Harness("09:22:00")
    harness.do(cmd.Halt, None, GARAN, "VIOP_ARA")
    harness.go("09:45:00")
    assert visibility.book(harness.venue, harness.listing) is None


def test_revealed_depth_is_marked_as_such_and_can_be_hidden_again():
    harness = Harness("09:20:00")
    harness.do(cmd.RevealDepth, None, True)
    assert visibility.depth_access(harness.venue, harness.listing) == "revealed"
    assert visibility.book(harness.venue, harness.listing) is harness.listing.book
    harness.do(cmd.RevealDepth, None, False)
    assert visibility.book(harness.venue, harness.listing) is None


def test_the_exchange_has_the_working_live_and_participants_get_the_same_one_after_the_match():
    harness = Harness("09:20:00")
    harness.place("buy", 10, "8.30")
    harness.place("sell", 4, "8.20")
    live = visibility.auction(harness.listing, exchange=True)
    harness.go("09:26:00")
    held = visibility.auction(harness.listing)
    assert live.held_at is None is not held.held_at
    assert (held.working, held.shares) == (live.working, live.shares)


def test_queue_places_count_the_orders_and_the_quantity_ahead():
    harness = Harness()
    first, second = harness.place("buy", 7, "8.10", user="rival"), harness.place("buy", 1, "8.10")
    assert visibility.queue_places(harness.venue, harness.listing, harness.order(second)) == {
        first: (1, 0),
        second: (2, 7),
    }


@pytest.mark.parametrize(
    ("viewer", "sees"), [("broker", True), ("colleague", False), ("chief", True), ("rival", False), (None, True)]
)
def test_an_orders_details_reach_its_owner_their_chief_and_the_exchange(viewer, sees):
    harness = Harness()
    assert (
        visibility.sees_order(harness.venue, USERS.get(viewer), harness.order(harness.place("buy", 1, "8.10"))) is sees
    )
