"""A browser is a trainer or a student, and never both."""

import pytest
from django.contrib import auth

from tests.in_process import browser_of
from tools.clients import PASSWORD
from workstation.accounts.identity import current_person, proof_of
from workstation.rooms.models import Room
from workstation.web.sockets import as_request


def teaches(browser):
    return browser.get("/trainer/classes/").status_code == 200


@pytest.mark.parametrize("way_in", ["typed", "card", "class", "room", "demo"])
def test_whoever_comes_in_by_a_code_signs_the_trainer_out_and_gets_none_of_their_work(
    trainers_browser, class_room, student, way_in
):
    lesson = trainers_browser.post("/lessons/mean/").url
    if way_in == "demo":
        Room.objects.filter(pk=class_room.pk).update(kind="demo")
    code = {"typed": "", "card": student.code, "class": student.klass.code}.get(way_in, class_room.code)
    trainers_browser.post(f"/join/{code}/" if code else "/join/", {"code": student.code, "name": "Can Er"})

    assert current_person(trainers_browser).name
    assert not teaches(trainers_browser)
    assert trainers_browser.get(lesson).status_code in (403, 404)
    assert "Is this yours?" not in trainers_browser.get("/").text


def test_a_trainer_is_warned_before_a_code_signs_them_out(trainers_browser, class_room, student):
    for code in (class_room.code, student.code):
        assert "signs İlkay Işık out" in trainers_browser.get(f"/join/{code}/").text
    assert teaches(trainers_browser)


def test_a_trainer_who_signs_in_signs_the_student_out(trainer, student):
    browser = browser_of(student)
    warning = browser.get("/trainer/sign-in/").text
    browser.post("/trainer/sign-in/", {"username": trainer.username, "password": PASSWORD})

    assert (auth.get_user(browser), current_person(browser)) == (trainer, None)
    assert "Ayşe Yılmaz is signed in here" in warning


def test_a_trainer_practises_and_keeps_the_lesson_that_they_tried_before_signing_in(trainer, client):
    lesson = client.post("/lessons/mean/").url
    client.post("/trainer/sign-in/", {"username": trainer.username, "password": PASSWORD})

    assert client.post("/practise/", follow=True).status_code == client.get(lesson).status_code == 200
    assert teaches(client)


def test_the_demonstration_stays_with_its_browser_whoever_signs_in(trainers_browser, trainer):
    projector = trainers_browser.post("/demo/").url
    trainers_browser.post("/join/", {"code": Room.objects.get().code})
    assert trainers_browser.get(projector).status_code == 200

    trainers_browser.post("/trainer/sign-in/", {"username": trainer.username, "password": PASSWORD})
    assert trainers_browser.get(projector).status_code == 200


def test_a_session_that_was_stored_with_both_is_the_students_even_once_they_are_erased(trainers_browser, student):
    session = trainers_browser.session
    session["person"] = (student.pk, proof_of(student))
    session.save()
    socket = as_request({"cookies": {name: one.value for name, one in trainers_browser.cookies.items()}})

    assert (auth.get_user(socket).pk, current_person(socket)) == (None, student)
    assert not teaches(trainers_browser)
    student.delete()
    assert not teaches(trainers_browser)
