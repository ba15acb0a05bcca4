"""Joining a room or a class by its code, and signing in with a personal one."""

import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from tests.in_process import browser_of, seat_in
from workstation.accounts.identity import current_person
from workstation.rooms.codes import free_join_code
from workstation.rooms.models import Room
from workstation.web import guesses


def join(browser, place, **fields):
    return browser.post(f"/join/{place.code}/", fields)


def test_a_join_code_is_read_in_any_case_and_with_turkish_letters(class_room, client):
    code = class_room.written_code
    for typed in (code, code.lower(), f" {code.lower().translate(str.maketrans('sguc-', 'şğüç '))} "):
        assert "Morning class" in client.post("/join/", {"code": typed}, follow=True).text


@pytest.mark.parametrize(("typed", "refusal"), [("İıi-000", "“İıi-000”"), (" ", "Type the code")])
def test_an_unknown_code_is_quoted_back_and_a_missing_one_is_asked_for(site, client, typed, refusal):
    page = client.post("/join/", {"code": typed})

    assert page.status_code == 400
    assert refusal in page.text


def test_guessing_codes_is_stopped_but_a_personal_code_still_gets_in(student, client):
    for _ in range(997):
        guesses.CODES.count("127.0.0.1")
    assert [client.get(f"/join/A{n}/").status_code for n in range(4)] == [400, 400, 400, 429]
    assert "Use your personal code" in client.get("/join/AAAAAA/").text
    client.post("/join/", {"code": student.code})
    assert current_person(client) == student


def test_names_that_differ_only_in_case_or_accents_are_one_name(class_room, client):
    join(browser_of(), class_room, name="İpek Işık")
    for name in ("ipek ışık", "IPEK  ISIK", "İPEK IŞIK", unicodedata.normalize("NFD", "İpek Işık")):
        assert "in this room already" in join(client, class_room, name=name).text, name
    assert class_room.seats.get().person.name == "İpek Işık"


def test_one_name_given_by_many_at_once_gets_one_seat(class_room):
    def status(browser):
        try:
            return join(browser, class_room, name="Selin").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(status, [browser_of() for _ in range(8)])) == [302] + [400] * 7
    assert class_room.seats.count() == 1


@pytest.mark.parametrize("name", ["", "   ", "x" * 81, "a\0b"])
def test_an_unusable_name_is_refused(class_room, client, name):
    page = join(client, class_room, name=name)

    assert page.status_code == 400
    assert "Give your name" in page.text
    assert not class_room.seats.exists()


def test_a_personal_code_brings_a_student_back_on_another_browser(trainers_browser, class_room, client):
    code = seat_in(class_room, "Burak").person.written_code
    assert code in trainers_browser.get(f"/rooms/{class_room.pk}/desk/codes/").text
    client.post("/join/", {"code": code.lower()})

    assert client.get(f"/rooms/{class_room.pk}/").status_code == 200


def test_a_cards_link_signs_in_only_on_a_press(student, client):
    client.get(f"/join/{student.written_code}/")
    assert current_person(client) is None

    assert "Welcome, Ayşe Yılmaz" in client.post(f"/join/{student.written_code}/", follow=True).text
    assert current_person(client) == student


def test_a_class_enters_its_room_from_the_start_page_with_one_press(trainers_browser, klass, student, client):
    trainers_browser.post("/trainer/", {"scenario": "empty", "name": "Tuesday", "class": klass.pk})
    room, hers = klass.rooms.get(), browser_of(student)

    assert f'action="/join/{room.code}/"' in hers.get("/").text
    assert "in this class already" in join(client, room, name="ayse yilmaz").text
    assert join(hers, room).url == f"/rooms/{room.pk}/"
    assert room.seats.get().person == student


def test_someone_joins_by_the_class_code_and_is_put_on_the_roster(trainers_browser, klass, student, client):
    link = client.post("/join/", {"code": klass.written_code.lower()}).url
    assert "in this class already" in client.post(link, {"name": "AYŞE YILMAZ"}).text
    assert "Your class: Morning class" in client.post(link, {"name": "Can Er"}, follow=True).text

    place = f"/trainer/classes/{klass.pk}/"
    confirming = f"{place}students/{klass.students.get(on_roster=False).pk}/confirm/"
    assert confirming in trainers_browser.get(place).text
    assert "Joined by code" not in trainers_browser.post(confirming, follow=True).text
    assert current_person(client).on_roster


def test_a_class_code_says_why_it_lets_someone_not_in(trainer, trainers_browser, student, client):
    other = trainer.classes.create(name="Spring", code=free_join_code())
    assert "of the class Morning class" in join(browser_of(student), other, name=student.name).text

    trainers_browser.post(f"/trainer/classes/{other.pk}/joining/")
    assert "takes no new students" in join(client, other, name="Can Er").text
    assert not other.students.exists()


def test_a_demos_guest_needs_no_name_and_keeps_their_lessons_on_joining_a_class(klass, class_room, client):
    Room.objects.update(kind="demo")
    lesson = client.post("/lessons/mean/").url
    assert client.post("/join/", {"code": class_room.code}).url == f"/rooms/{class_room.pk}/"
    assert "Welcome, Guest 1" in client.get("/").text

    join(client, klass, name="Can Er")
    assert current_person(client) == klass.students.get(name="Can Er")
    assert client.get(lesson).status_code == 200


def test_a_private_room_cannot_be_joined_even_if_it_has_a_code(site, client):
    client.post("/practise/")
    assert Room.objects.update(code="OWNED1") == 1

    assert client.post("/join/OWNED1/", {"name": "Can Er"}).status_code == 400
