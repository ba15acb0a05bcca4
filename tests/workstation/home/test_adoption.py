"""What a guest did at a browser goes with them when they type their seat card."""

import pytest

from tests.in_process import browser_of, seat_in
from workstation.accounts.identity import current_person


@pytest.fixture
def guest(class_room, client):
    """Has begun a lesson, answered a drill and practised, and then joined a room by name."""
    client.post("/lessons/mean/")
    client.post("/drills/auction/1/", {"give_up": "1"})
    client.post("/practise/")
    client.post(f"/join/{class_room.code}/", {"name": "Ayşe"})
    return current_person(client)


def belongings(person):
    return [rows.count() for rows in (person.studies, person.drill_answers, person.seats, person.rooms)]


def test_a_named_guests_work_is_offered_and_comes_along(guest, student, class_room, client):
    page = client.post("/join/", {"code": student.code}, follow=True).text
    assert "Is this yours?" in page and "Morning class" in page
    assert belongings(student) == [0, 0, 0, 0]

    for _twice in range(2):
        page = client.post("/guest-work/", {"mine": ""}, follow=True).text
    assert (belongings(guest), belongings(student)) == ([0, 0, 0, 0], [1, 1, 3, 2])
    assert "Is this yours?" not in page
    assert client.get(f"/rooms/{class_room.pk}/").status_code == 200


def test_work_that_is_not_theirs_stays_with_the_guest(guest, student, client):
    client.post("/join/", {"code": student.code})
    browser_of(student).post("/guest-work/", {"mine": ""})
    client.post("/guest-work/")
    client.post("/guest-work/", {"mine": ""})

    assert (belongings(guest), belongings(student)) == ([1, 1, 3, 2], [0, 0, 0, 0])


def test_in_a_room_where_both_sit_the_students_own_seat_stands(guest, student, class_room, client):
    own = seat_in(class_room, student)
    client.post("/join/", {"code": student.code})

    assert "keep your own seat" in client.post("/guest-work/", {"mine": ""}, follow=True).text
    assert student.seats.get(room=class_room) == own
    assert belongings(guest) == [0, 0, 1, 0]


def test_a_nameless_guests_practice_comes_along_unasked(student, client):
    practice = client.post("/practise/").url
    client.post("/join/", {"code": student.code})

    assert client.get(practice).status_code == 200


@pytest.mark.parametrize("on_roster", [False, True])
def test_a_classmates_work_is_offered_only_if_they_added_themselves(klass, student, on_roster):
    browser = browser_of(klass.students.create(name="Ayşe Y.", on_roster=on_roster))
    browser.post("/drills/auction/1/", {"give_up": "1"})

    assert ("Is this yours?" in browser.post("/join/", {"code": student.code}, follow=True).text) != on_roster
