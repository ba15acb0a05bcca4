"""A step that cannot be undone says what it would do, and waits to be confirmed."""

from decimal import Decimal

import pytest

from tests.in_process import act_as, move_clock, seat_in
from workstation.rooms import hub

INDEX = "F_XU0301226"


@pytest.fixture
def buyer(class_room):
    """Long 12 at 13,900, with one order waiting."""
    buyer, seller = seat_in(class_room, "Burak"), seat_in(class_room, "Rüzgar", "HHH")
    move_clock(class_room, "10:00:00")
    assert act_as(seller, "enter", contract=INDEX, side="sell", quantity="12", price="13900").ok
    assert act_as(buyer, "enter", contract=INDEX, side="buy", quantity="15", price="13900").ok
    return buyer


def submit(room, tool, form, ask_first=True, **fields):
    return act_as(room, "submit", tool=tool, form=form, fields=fields, ask_first=ask_first)


def read(room, work):
    return hub.read(room.pk, lambda state: work(state.venue))


def settlement(venue):
    return venue.listings[INDEX].contract.decimal(venue.listings[INDEX].today.settlement)


def test_a_change_of_firm_names_what_stays_behind(class_room, buyer):
    asked = act_as(class_room, "assign", user=buyer.user, member="BBB", ask_first=True)
    assert asked.question.splitlines() == [
        "Move Burak to BBB?",
        "1 order will be cancelled.",
        f"These positions stay with AAA, out of the seat's reach: {INDEX} long 12.",
    ]
    buyer.refresh_from_db()
    assert (buyer.member, read(class_room, lambda venue: len(venue.orders))) == ("AAA", 1)


def test_a_seat_with_nothing_to_lose_is_moved_at_once(class_room):
    seat = seat_in(class_room, "Burak")
    assert act_as(class_room, "assign", user=seat.user, member="BBB", ask_first=True).ok
    seat.refresh_from_db()
    assert seat.member == "BBB"


def test_a_corrected_settlement_price_gives_the_money_that_it_moves(class_room, buyer):
    move_clock(class_room, "18:57:00")
    asked = submit(class_room, "prices", "correct", contract=INDEX, price="1390")
    assert "from 13,900 to 1,390? TRY 1,501,200.00 passes" in asked.question
    assert read(class_room, settlement) == 13900
    assert submit(class_room, "prices", "correct", ask_first=False, contract=INDEX, price="1390").ok
    assert read(class_room, settlement) == 1390


@pytest.mark.parametrize(("price", "asks"), [("1390", True), ("13950", False)])
def test_only_a_far_price_for_an_underlying_is_asked_about(class_room, price, asks):
    answer = submit(class_room, "prices", "spot", contract=INDEX, price=price)
    spots = read(class_room, lambda venue: dict(venue.underlyings.spots))
    assert (bool(answer.question), spots) == (asks, {} if asks else {"XU030": Decimal(price) * 10**6})


def test_a_decision_is_asked_about_and_a_second_application_is_listed_beside_the_first(class_room, buyer):
    order = str(read(class_room, lambda venue: next(iter(venue.orders))))
    assert submit(buyer, "applications", "apply", order=order).ok
    asked = submit(class_room, "decisions", "decide", order=order, decision="anyway")
    assert asked.question == f"Cancel 1 trade of AAA's order {order}? This cannot be undone."
    assert submit(class_room, "decisions", "decide", ask_first=False, order=order, decision="refuse").ok
    assert submit(buyer, "applications", "apply", order=order).ok
    listed = hub.read(class_room.pk, lambda state: list(state.blotter.applications))
    assert [one.decided and one.decided.reason.rule for one in listed] == ["application_turned_down", None]
