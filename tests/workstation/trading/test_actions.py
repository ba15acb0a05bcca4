"""A screen's requests as POSTs."""

from engine.simulation import bundled
from tests.in_process import browser_of
from workstation.rooms import hub, setup


def test_a_posted_order_reaches_the_book(trainer, student):
    room = setup.open_class_room(trainer, "", bundled.source("empty"))
    seat = setup.take_seat(room, student)
    browser_of(trainer).post(f"/rooms/{room.pk}/desk/actions/", {"do": "skip"}, content_type="application/json")
    order = {"do": "enter", "contract": "F_XU0301226", "side": "buy", "quantity": "10", "price": "13900"}
    answer = browser_of(student).post(f"/rooms/{room.pk}/actions/", order, content_type="application/json").json()
    entered = hub.read(room.pk, lambda state: state.venue.orders[answer["order"]])
    assert (entered.user, entered.open) == (seat.user, 10)
