import pytest
from msgspec.structs import asdict

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import visibility
from tests.engine.desk import GARAN, USERS, Desk, units


def all_that_is_public(desk, order):
    venue, listing = desk.venue, desk.listing
    return (
        visibility.book(venue, listing),
        visibility.indication(listing),
        visibility.auction(listing),
        visibility.queue_places(venue, listing, desk.order(order)),
        visibility.stages(venue, listing),
    )


def test_during_collection_a_participant_gets_the_price_and_quantity_and_nothing_else():
    desk = Desk("09:20:00")
    order = desk.place("buy", 10, "8.20")
    desk.place("sell", 4, "8.20", user="rival")
    book, indication, auction, places, _ = all_that_is_public(desk, order)
    assert (book, auction, places) == (None, None, {})
    assert asdict(indication) == {"price": units("8.20"), "quantity": 4, "surplus": 0, "surplus_side": None}


def test_depth_surplus_and_the_secret_end_make_no_difference_to_what_a_participant_sees():
    thin, deep = Desk("09:20:00", seed=1), Desk("09:20:00", seed=2)
    for desk in (thin, deep):
        order = desk.place("buy", 10, "8.20")
        desk.place("sell", 4, "8.20", user="rival")
    deep.place("buy", 500, "8.20", user="rival")
    deep.place("sell", 500, "8.60", user="rival")
    assert thin.go("09:25:00") == deep.go("09:25:00") != []
    assert thin.venue.agenda[0].at != deep.venue.agenda[0].at
    assert all_that_is_public(thin, order) == all_that_is_public(deep, order)


def test_bids_alone_give_no_indication_rather_than_a_price_of_zero():
    desk = Desk("09:20:00")
    desk.place("buy", 10, "8.20")
    assert desk.go("09:21:00") == []
    assert visibility.indication(desk.listing) is None
    desk.go("09:30:00")
    assert (desk.listing.today.opening_price, desk.listing.today.last) == (None, None)


def test_an_indication_is_published_once_for_each_change_and_withdrawn_when_the_cross_goes():
    desk = Desk("09:20:00")
    order = desk.place("buy", 10, "8.20")
    desk.place("sell", 4, "8.20")
    assert desk.go("09:20:01") == [ev.Indicated(desk.now, GARAN, units("8.20"), 4)]
    assert desk.go("09:20:02") == []
    desk.do(cmd.Cancel, "broker", order)
    assert desk.go("09:20:03") == [ev.Indicated(desk.now, GARAN, None, 0)]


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
    desk = Desk(at)
    if halt:
        desk.do(cmd.Halt, None, GARAN, halt)
    assert visibility.depth_sight(desk.venue, desk.listing) == sight


def test_depth_stays_hidden_while_a_halt_holds_the_auction_back():
    desk = Desk("09:22:00")
    desk.do(cmd.Halt, None, GARAN, "VIOP_ARA")
    desk.go("09:45:00")
    assert visibility.book(desk.venue, desk.listing) is None


def test_revealed_depth_is_marked_as_such_and_can_be_hidden_again():
    desk = Desk("09:20:00")
    desk.do(cmd.RevealDepth, None, True)
    assert visibility.depth_sight(desk.venue, desk.listing) == "revealed"
    assert visibility.book(desk.venue, desk.listing) is desk.listing.book
    desk.do(cmd.RevealDepth, None, False)
    assert visibility.book(desk.venue, desk.listing) is None


def test_the_exchange_has_the_working_live_and_participants_get_the_same_one_after_the_match():
    desk = Desk("09:20:00")
    desk.place("buy", 10, "8.30")
    desk.place("sell", 4, "8.20")
    live = visibility.auction(desk.listing, exchange=True)
    desk.go("09:26:00")
    held = visibility.auction(desk.listing)
    assert live.held_at is None is not held.held_at
    assert (held.working, held.shares) == (live.working, live.shares)


def test_queue_places_count_the_orders_and_the_quantity_ahead():
    desk = Desk()
    first, second = desk.place("buy", 7, "8.10", user="rival"), desk.place("buy", 1, "8.10")
    assert visibility.queue_places(desk.venue, desk.listing, desk.order(second)) == {first: (1, 0), second: (2, 7)}


@pytest.mark.parametrize(
    ("viewer", "sees"), [("broker", True), ("colleague", False), ("chief", True), ("rival", False), (None, True)]
)
def test_an_orders_details_reach_its_owner_their_chief_and_the_exchange(viewer, sees):
    desk = Desk()
    assert visibility.sees_order(desk.venue, USERS.get(viewer), desk.order(desk.place("buy", 1, "8.10"))) is sees
