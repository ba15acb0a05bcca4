import re

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.report import Playthrough
from tests.in_process import browser_of, post_action
from tests.workstation.conftest import SCENARIO
from tools.clients import words
from workstation.rooms import setup

LIBRARY = "/trainer/scenarios/"
INDEX = "F_XU0301226"
NEWS = """format = 1
title = 'Şok / "haber" <b>'
date = 2026-12-21
contracts = [{ code = "F_XU0301226", base_price = 13902 }]
steps = [{ at = 09:19:00, do = "announce", text = "Rates <b>fall</b>", tr.text = "Faiz indi" }]  # a comment
"""


def upload(browser, data):
    return browser.post(LIBRARY, {"file": SimpleUploadedFile("mine.toml", data)}, follow=True)


@pytest.fixture
def saved(trainer, trainers_browser):
    """The address of an uploaded scenario."""
    assert "The scenario is saved." in upload(trainers_browser, NEWS.encode("utf-16")).text
    return f"{LIBRARY}{trainer.scenarios.get().pk}/"


@pytest.fixture
def stranger(site):
    return browser_of(User.objects.create_user("other"))


def test_an_upload_downloads_as_it_was_written_and_its_title_stays_text(trainers_browser, saved):
    file = trainers_browser.get(f"{saved}download/")
    assert file.text == NEWS
    assert file.headers["Content-Disposition"] == "attachment; filename*=utf-8''%C5%9Eok-haber-b.toml"
    assert "&lt;b&gt;" in trainers_browser.get(LIBRARY).text
    assert "without any comments" in trainers_browser.get(saved).text


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (NEWS.replace("text =", "txet =", 1).encode(), 'step 1: unknown key "txet"; the nearest valid key is "text"'),
        (NEWS.encode("cp1254"), "line 2 is not UTF-8"),
        (b"#" * 2_000_001, "the file is larger than 2 MB"),
    ],
    ids=["key", "encoding", "size"],
)
def test_a_bad_file_is_refused_with_its_reason(trainer, trainers_browser, data, reason):
    page = upload(trainers_browser, data)
    assert (page.status_code, trainer.scenarios.count()) == (400, 0)
    assert f"mine.toml: {reason}" in words(page.text)


def test_an_upload_needs_a_file(trainers_browser):
    page = trainers_browser.post(LIBRARY)
    assert page.status_code == 400
    assert "Choose a file to upload." in page.text


def test_nobody_else_reaches_a_trainers_scenario_or_saves_their_room(trainer, saved, stranger):
    room = setup.open_class_room(trainer, "", NEWS)
    posts = [*(f"{saved}{action}" for action in ("", "open/", "copy/", "delete/")), f"/rooms/{room.pk}/desk/save/"]
    for ask, path in [*(("post", path) for path in posts), ("get", saved), ("get", f"{saved}download/")]:
        assert getattr(stranger, ask)(path).status_code == 404
        assert getattr(browser_of(), ask)(path).url.startswith("/trainer/sign-in/")
    assert saved not in stranger.get(LIBRARY).text


def test_a_room_opens_only_for_the_trainers_own_class_and_outlives_its_scenario(
    trainer, trainers_browser, klass, stranger, saved
):
    assert stranger.post(f"{LIBRARY}empty/open/", {"class": klass.pk}).status_code == 404
    desk = trainers_browser.post(f"{saved}open/", {"class": klass.pk}).url
    trainers_browser.post(f"{saved}delete/")
    assert (trainer.scenarios.count(), trainer.rooms.get().klass) == (0, klass)
    assert "Şok / " in trainers_browser.get(desk).text


def test_a_copy_of_a_worked_example_shows_its_book_and_says_what_it_keeps(trainer, trainers_browser):
    page = trainers_browser.post(f"{LIBRARY}example-3b/copy/", follow=True)
    assert "F_GARAN1226; Buy; 20; 8.40; Day; buyer" in page.text
    assert "Expected results: 2" in page.text
    copy = read_scenario(trainer.scenarios.get().source)
    assert copy.steps == read_scenario(bundled.source("example-3b")).steps
    assert (copy.title, copy.tr.title) == ("Example 3B: the mean (copy)", "Örnek 3B: ortalama (kopya)")


def test_a_saved_room_plays_its_students_trade_again_without_their_names(trainer, trainers_browser, klass):
    room = setup.open_class_room(trainer, "Morning class", SCENARIO)
    people = [klass.students.create(name=name) for name in ("Burak", "Rüzgar")]
    for person in people:
        setup.take_seat(room, person)
    broker, rival = map(browser_of, people)

    def do(browser, request, **fields):
        answer = post_action(browser, f"/rooms/{room.pk}/{'desk/' * (browser is trainers_browser)}", request, **fields)
        assert answer.ok, answer
        return answer

    do(broker, "enter", contract=INDEX, side="buy", quantity="10", price="13905", reference="for Mrs Kaya")
    order = do(rival, "enter", contract=INDEX, side="sell", quantity="4", price="13990").order
    do(rival, "amend", order=order, price="13905")
    do(trainers_browser, "announce", text="Well done, Burak")
    do(trainers_browser, "skip")
    page = trainers_browser.post(f"/rooms/{room.pk}/desk/save/", follow=True)
    assert "The room is saved as this scenario" in page.text
    assert "Timed orders and actions: 3" in page.text
    source = trainer.scenarios.get().source
    assert not re.search("Burak|Rüzgar|Kaya|seat", source)
    trades = Playthrough(read_scenario(source)).trades
    assert [(trade["quantity"], trade["price"]) for trade in trades] == [(4, "13905")]
