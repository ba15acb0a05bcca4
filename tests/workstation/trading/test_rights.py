"""Who may do what in a room, by a POST. `test_rights_over_sockets.py` has the same rights over a socket."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from tests.in_process import InProcessProgram, act_as, browser_of, post_action, seat_in
from tests.workstation.conftest import SCENARIO
from tests.workstation.steps import order
from workstation.api import tokens
from workstation.rooms import setup
from workstation.rooms.models import Room

CLOCK = [("clock", {"running": True}), ("skip", {}), ("again", {})]
TRAINER = [("reveal", {"shown": True}), ("announce", {"text": "Hello"}), ("assign", {"user": "x", "removed": True})]


@pytest.fixture
def broker(class_room):
    return seat_in(class_room, "Burak")


@pytest.fixture
def chief(class_room):
    return seat_in(class_room, "Ceyda", role="chief_broker")


@pytest.fixture
def rival(class_room):
    return seat_in(class_room, "Rüzgar", member="HHH")


@pytest.fixture
def other_trainer(site):
    return User.objects.create_user("other")


def enter(seat):
    answer = act_as(seat, "enter", **order("buy", 5, 13900))
    assert answer.ok, answer.text
    return answer.order


def status_of(seat, id):
    return InProcessProgram("", tokens.issue(seat), seat.room_id)("GET", f"orders/{id}")["status"]


def tries(ask, who, id):
    """The rule that refuses each action on an order, or None where it is done."""
    actions = [
        ("amend", {"order": id, "quantity": "4"}),
        ("inactivate", {"order": id}),
        ("activate", {"orders": [id]}),
        ("cancel", {"order": id}),
    ]
    return [ask(who, do, **fields).rule for do, fields in actions]


def test_a_chief_broker_reaches_the_members_orders_and_a_broker_only_their_own(broker, chief, rival):
    brokers, chiefs, rivals = map(enter, (broker, chief, rival))

    assert tries(act_as, broker, chiefs) == tries(act_as, chief, rivals) == ["no_right"] * 4
    assert act_as(broker, "cancel_all", member_wide=True).ok
    assert (status_of(broker, brokers), status_of(chief, chiefs)) == ("cancelled", "open")
    assert tries(act_as, chief, enter(broker)) == [None] * 4
    assert tries(act_as, rival, rivals) == [None] * 4
    assert act_as(chief, "cancel", order=chiefs).ok


def test_a_trainer_cancels_any_order_but_neither_enters_nor_amends(class_room, broker):
    id = enter(broker)

    assert act_as(class_room, "enter", **order("buy", 1, 13900)).rule == "no_right"
    assert act_as(class_room, "amend", order=id, quantity="1").rule == "no_right"
    assert act_as(class_room, "cancel", order=id).ok
    assert status_of(broker, id) == "cancelled"


def test_a_broker_cannot_use_anothers_account(broker, rival):
    assert act_as(broker, "enter", **order("buy", 1, 13900, account="1002")).ok
    assert act_as(rival, "enter", **order("buy", 1, 13900, account="1002")).rule == "account_not_yours"


def test_nobody_in_a_class_has_the_trainers_controls(chief):
    answers = [act_as(chief, do, **fields) for do, fields in CLOCK + TRAINER]

    assert {(answer.rule, answer.status) for answer in answers} == {("trainer_only", 403)}


def test_a_practising_student_has_the_clock_and_no_other_control(site, client):
    place = client.post("/practise/").url
    rules = [post_action(client, place, do, **fields).rule for do, fields in CLOCK + TRAINER]

    assert rules == [None] * 3 + ["trainer_only"] * 3


def test_only_those_with_a_seat_reach_a_room(class_room, broker, trainers_browser, other_trainer):
    guest, seat = browser_of(), f"/rooms/{class_room.pk}/"
    practice = guest.post("/practise/").url
    strangers = [(browser, seat) for browser in (browser_of(), guest, browser_of(other_trainer))]
    for browser, place in [*strangers, (trainers_browser, practice)]:
        assert browser.get(place).status_code == 403
        assert post_action(browser, place, "cancel_all").status == 403


def test_only_its_owner_reaches_a_desk(class_room, broker, trainers_browser, other_trainer):
    place = f"/rooms/{class_room.pk}/"
    for who, status in ((None, 403), (broker.person, 403), (other_trainer, 404)):
        browser = browser_of(who)
        pages = [browser.get(f"{place}desk/"), browser.get(f"{place}desk/codes/"), browser.post(f"{place}delete/")]
        assert all(page.status_code == 404 or page.url.startswith("/trainer/sign-in/") for page in pages)
        assert post_action(browser, f"{place}desk/", "skip").status == status
    assert Room.objects.get() == class_room
    assert class_room.written_code not in browser_of(other_trainer).get("/trainer/").text
    assert class_room.written_code in trainers_browser.get("/trainer/").text


def test_a_trainer_cannot_assign_a_seat_in_another_room(class_room, broker, other_trainer):
    theirs = setup.open_class_room(other_trainer, "", SCENARIO)

    assert act_as(theirs, "assign", user=broker.user, removed=True).rule == "unknown_seat"
    assert not class_room.seats.get().removed


def test_a_post_needs_its_token_and_our_origin(trainer, class_room):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(trainer)
    token = {"X-CSRFToken": browser.get("/").cookies["csrftoken"].value}

    def status(headers):
        path = f"/rooms/{class_room.pk}/desk/actions/"
        return browser.post(path, {"do": "skip"}, "application/json", headers=headers).status_code

    assert [status({}), status(token | {"Origin": "http://elsewhere.test"}), status(token)] == [403, 403, 200]


def test_a_removed_student_can_neither_act_nor_join_again(class_room, broker):
    act_as(class_room, "assign", user=broker.user, removed=True)
    again = browser_of(broker.person).post(f"/join/{class_room.code}/", {"name": "Burak again"}, follow=True)

    assert act_as(broker, "enter", **order("buy", 1, 13900)).status == 403
    assert again.status_code == 403
    assert class_room.seats.get().removed


@pytest.mark.parametrize("key", ["tool", "sheet"])
def test_a_posted_form_may_name_its_tool_by_the_released_key_and_has_the_same_rights(class_room, broker, key):
    assert act_as(broker, "submit", form="choose", fields={"inactivates": "true"}, **{key: "connection"}).ok
    assert class_room.seats.get().inactivates
    assert act_as(broker, "submit", form="resume", **{key: "halts"}).rule == "not_your_tool"
