"""The list of replays, and who may make which fork."""

import pytest
from django.contrib.auth.models import User

from engine.simulation import bundled
from tests.in_process import act_as, browser_of, move_clock, seat_in
from tests.workstation.conftest import SCENARIO
from tests.workstation.replay.steps import seed_and_text
from workstation.journal.models import Run
from workstation.rooms import hub, setup
from workstation.rooms.models import Room

THE_END = {"at": 2**50}


def listed(who, **query):
    """The runs that the page links to, in its order."""
    page = browser_of(who).get("/replays/", query).text
    places = {run: page.find(f'href="/replays/{run.pk}/"') for run in Run.objects.all()}
    return sorted((run for run, place in places.items() if place >= 0), key=places.get)


def fork(who, run, **fields):
    return browser_of(who).post(f"/replays/{run.pk}/fork/", THE_END | fields)


def room_with(trainer, student, source):
    return seat_in(setup.open_class_room(trainer, "", source), student).room


def test_each_person_lists_only_the_runs_that_they_were_in(trainer, student, class_room):
    seat_in(class_room, student)
    act_as(class_room, "again")
    latecomer = seat_in(class_room, "Geç").person
    first, second = class_room.runs.order_by("pk")

    assert listed(student) == listed(trainer) == listed(trainer, room=class_room.pk) == [second, first]
    assert listed(latecomer) == [second]
    assert listed(trainer, room=0) == []
    for stranger in (latecomer, User.objects.create_user("other"), None):
        assert first not in listed(stranger)
        assert browser_of(stranger).get(f"/replays/{first.pk}/").status_code == 404
        assert fork(stranger, first, at=0).status_code == 404


@pytest.mark.parametrize(("setting", "for_trainer"), [("trainer", 200), ("none", 404)])
def test_a_room_can_keep_its_replay_back(trainers_browser, student, class_room, setting, for_trainer):
    seat_in(class_room, student)
    (run,) = listed(student)
    Room.objects.update(replay=setting)

    assert listed(student) == []
    assert trainers_browser.get(f"/replays/{run.pk}/").status_code == for_trainer


def test_a_lessons_replay_is_named_in_the_readers_language(student):
    browser = browser_of(student, "tr")
    browser.post("/lessons/day/")
    run = hub.read(student.rooms.get().pk, lambda state: state.run)
    listing, replay = browser.get("/replays/"), browser.get(f"/replays/{run}/")

    assert "İşlem günü" in listing.text
    assert replay.status_code == 200
    assert "The trading day" not in listing.text + replay.text


def test_a_forks_name_is_tidied_and_cut_to_length(trainer, student, class_room):
    seat_in(class_room, student)
    fork(trainer, class_room.runs.get(), name=" Higher \0\n price " + "x" * 80)

    assert trainer.rooms.latest("pk").name == "Higher price " + "x" * 67


def test_a_rerun_of_the_same_scripted_book_stays_hidden(trainer, student):
    room = room_with(trainer, student, bundled.source("example-1"))
    first = room.runs.get()
    act_as(room, "again")
    assert fork(student, first).status_code == 403
    assert not student.rooms.exists()

    move_clock(room, "09:26:00")
    assert fork(student, first).url == f"/rooms/{student.rooms.get().pk}/"


def test_a_fork_of_a_live_run_has_neither_its_coming_news_nor_its_seed(trainer, student):
    room = room_with(trainer, student, SCENARIO + 'steps = [{ at = 09:40:00, do = "announce", text = "Coming news" }]')
    move_clock(room, "09:30:00")
    fork(student, room.runs.get())
    own = student.rooms.get()
    assert act_as(own.seats.get(), "skip").ok
    seed, text = seed_and_text(own.runs.get())

    assert seed != 7
    assert "Coming news" not in text
    assert "seed" not in text


def test_a_fork_of_a_task_is_plain_practice(trainer, student):
    task = """
        users = [{ name = "you", member = "AAA", accounts = ["1"] }]
        student = "you"
        tasks = [{ text = "How many?", answer = 4321 }]
    """
    room = room_with(trainer, student, SCENARIO + task)
    move_clock(room, "09:26:00")
    fork(student, room.runs.get())
    run = hub.read(student.rooms.get().pk, lambda state: state.run)
    text = seed_and_text(Run.objects.get(pk=run))[1]

    assert "How many?" not in text
    assert '"task"' not in text
