"""One student of a class: their details, their seat card, and exporting and erasing their data."""

import pytest
from django.contrib.auth.models import User

from tests.in_process import act_as, browser_of, hand_in, make_exam, move_clock, seat_in, start_exam
from tests.workstation.conftest import SCENARIO
from tests.workstation.steps import enter, order
from tools.classes import add_students, make_class, sign_in
from workstation.accounts.models import Person
from workstation.rooms import setup


@pytest.fixture
def her_page(student):
    return f"/trainer/classes/{student.klass_id}/students/{student.pk}/"


@pytest.fixture
def served_student(server, server_db, owner):
    """A student's browser at the real server, and the address of the trainer's page about her."""
    klass = make_class(owner, "Autumn")
    browser = sign_in(server.url, add_students(owner, klass, ["Ece Ak"])["Ece Ak"])
    return browser, f"/trainer/classes/{klass}/students/{Person.objects.using(server_db).get(klass=klass).pk}/"


def test_cards_have_a_qr_code_only_where_it_could_work(trainers_browser, klass, student):
    cards = f"/trainer/classes/{klass.pk}/cards/"
    local = trainers_browser.get(cards, headers={"Host": "127.0.0.1"}).text

    assert 'class="qr"' not in local
    assert "--host 0.0.0.0" in local
    assert 'class="qr"' in trainers_browser.get(cards).text


def test_a_reissued_card_shuts_out_the_old_code(trainers_browser, student, her_page, class_room, client):
    old, hers, seat = student.code, browser_of(student), f"/rooms/{seat_in(class_room, student).room_id}/"
    trainers_browser.post(f"{her_page}reissue/")
    student.refresh_from_db()

    assert hers.get(seat).status_code == 403
    assert client.post("/join/", {"code": old}).status_code == 400
    client.post("/join/", {"code": student.code})
    assert client.get(seat).status_code == 200


def test_a_reissued_card_closes_the_open_screens(owner, served_student, room, connect):
    ece, her_page = served_student
    screen = connect(ece.join(room, "Ece Ak"))
    owner.submit(f"{her_page}reissue/")

    screen.wait(lambda: screen.closed)


def test_a_students_details_change_and_one_that_is_not_sent_stays(trainers_browser, student, her_page):
    trainers_browser.post(her_page, {"name": " Ece  Akın", "number": "5"})
    assert Person.objects.values_list("name", "number").get() == ("Ece Akın", "5")
    assert "Welcome, Ece Akın" in browser_of(student).get("/").text

    trainers_browser.post(her_page, {"number": ""})
    assert Person.objects.values_list("name", "number").get() == ("Ece Akın", "")


@pytest.mark.parametrize(
    ("name", "number", "refusal"),
    [
        ("CAN ER", "", "Another student has that name"),
        ("Ece Ak", "7", "that is the number of Can Er"),
        ("", "8", "The name is missing"),
        ("Ece Ak", "9" * 41, "at most 40 letters"),
    ],
)
def test_faulty_details_are_refused_and_come_back_as_typed(trainers_browser, student, her_page, name, number, refusal):
    student.klass.students.create(name="Can Er", number="7")
    page = trainers_browser.post(her_page, {"name": name, "number": number})

    assert page.status_code == 400
    assert all(text in page.text for text in (refusal, f'value="{name}"', f'value="{number}"'))
    assert Person.objects.filter(name=student.name, number=student.number).exists()


def test_an_export_has_the_students_own_orders_and_nobody_elses(trainers_browser, student, her_page, class_room):
    act_as(seat_in(class_room, student), "enter", **order("buy", 3, 13910, reference="mine"))
    act_as(seat_in(class_room, "Rüzgar", "HHH"), "enter", **order("sell", 5, 13910, reference="theirs"))
    move_clock(class_room, "09:30:00")
    download = trainers_browser.get(f"{her_page}export/")
    entered, trade = download.json()["student"]["seats"][0]["runs"][0]["journal"]

    assert download["Content-Disposition"] == 'attachment; filename="ayse-yilmaz.json"'
    assert (entered["reference"], trade["order"]) == ("mine", entered["order"])
    assert (trade["quantity"], trade["price"]) == (3, "13910")
    assert "theirs" not in download.text


def test_an_export_gives_nothing_of_an_exam_away(trainers_browser, klass, student, her_page):
    def exported():
        return trainers_browser.get(f"{her_page}export/").json()["student"]["attempts"][0]

    attempt = start_exam(make_exam(klass), student)
    during = exported()
    hand_in(attempt)
    after = exported()

    assert "score" not in during
    assert set(during["items"][0]) == {"id", "attempt", "number", "answers", "answered", "overrides"}
    assert after["score"] == "100.0"
    assert "paper" not in after["items"][0]


def test_erasing_closes_screens_cancels_orders_and_leaves_the_room_going(
    owner, served_student, room, desk, sit, connect
):
    ece, her_page = served_student
    screen = connect(ece.join(room, "Ece Ak"))
    id, neighbour = enter(screen, "buy", 3, 13910), sit("Can")
    practice = ece.practise()
    private = connect(ece)
    owner.submit(f"{her_page}erase/")

    for terminal in (screen, private):
        terminal.wait(lambda terminal=terminal: terminal.closed)
    desk.wait(lambda: "Ece" not in desk.text("seats") and "cancelled" in " ".join(desk.cells("orders", id)).lower())
    assert ece.get(practice.seat).status_code == 403
    assert owner.get(her_page).status_code == 404
    assert [seat.text("accounts") for seat in (neighbour, sit("Su"))] == ["1003 1004 GLOBAL", "1005 1006 GLOBAL"]


def test_the_desk_shows_no_code_that_opens_another_trainers_things(student, class_room):
    theirs = setup.open_class_room(User.objects.create_user("other"), "", SCENARIO)
    both = seat_in(class_room, "Both").person
    people = [seat_in(theirs, who).person for who in (student, both, "Only")]
    page = browser_of(theirs.trainer).get(f"/rooms/{theirs.pk}/desk/codes/").text

    assert [person.written_code in page for person in people] == [False, False, True]
    assert page.count("Not shown") == 2
