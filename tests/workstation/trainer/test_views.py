"""The desk's requests as POSTs, and the links on a trainer's pages."""

from engine.simulation import bundled
from tests.in_process import browser_of, post_action
from workstation.rooms import setup


def desk_of(trainer, name="Morning class"):
    return f"/rooms/{setup.open_class_room(trainer, name, bundled.source('empty')).pk}/desk/"


def test_an_empty_or_overlong_message_is_refused(trainer, trainers_browser):
    answers = [post_action(trainers_browser, desk_of(trainer), "announce", text=text) for text in (" \n", "x" * 501)]
    assert [answer.rule for answer in answers] == ["message_length"] * 2


def test_only_the_latest_ten_practice_runs_are_kept(student):
    room, browser = setup.open_practice_room(student, bundled.source("empty")), browser_of(student)
    assert all(post_action(browser, f"/rooms/{room.pk}/", "again", scenario="empty").ok for _ in range(11))
    assert room.runs.count() == 10


def test_a_rooms_replay_links_list_that_room_alone(trainer, trainers_browser):
    desk = desk_of(trainer)
    link = f"/replays/?room={trainer.rooms.get().pk}"
    for played in (desk, desk_of(trainer, "Another class")):
        assert post_action(trainers_browser, played, "announce", text="Good morning").ok
    assert all(f'href="{link}"' in trainers_browser.get(place).text for place in ("/trainer/", desk))
    listed = trainers_browser.get(link).text
    assert "Morning class" in listed and "Another class" not in listed
