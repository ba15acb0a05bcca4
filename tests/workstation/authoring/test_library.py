import re

import pytest

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.report import Playthrough
from tools.clients import words

LIBRARY = "/trainer/scenarios/"
INDEX = "F_XU0301226"
NEWS = """format = 1
title = 'Şok / "haber" <b>'
date = 2026-12-21
contracts = [{ code = "F_XU0301226", base_price = 13902 }]
steps = [{ at = 09:19:00, do = "announce", text = "Rates <b>fall</b>", tr.text = "Faiz indi" }]  # a comment
"""
FORM = {
    "title": "Typed <title>",
    "date": "2026-12-21",
    "start": "09:18",
    "activity": "100",
    "volatility": "100",
    "contracts-0-product": "GARAN",
    "contracts-0-price": "8,20",
    "book_at": "09:20",
}


def upload(trainer, data, name="mine.toml"):
    return trainer.post(LIBRARY, files={"file": (name, data)})


@pytest.fixture
def saved(owner):
    return f"{LIBRARY}{upload(owner, NEWS.encode('utf-16')).url.params['saved']}/"


def test_an_upload_downloads_as_it_was_written_and_its_title_stays_text(owner, saved):
    file = owner.get(f"{saved}download/")
    assert file.text == NEWS
    assert file.headers["Content-Disposition"] == "attachment; filename*=utf-8''%C5%9Eok-haber-b.toml"
    assert "&lt;b&gt;" in owner.get(LIBRARY).text
    assert "without any comments" in owner.get(saved).text


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (NEWS.replace("text =", "txet =", 1).encode(), 'step 1: unknown key "txet"; the nearest valid key is "text"'),
        (NEWS.encode("cp1254"), "line 2 is not UTF-8"),
        (b"#" * 2_000_001, "the file is larger than 2 MB"),
    ],
    ids=["key", "encoding", "size"],
)
def test_a_bad_file_is_refused_with_its_reason(owner, data, reason):
    page = upload(owner, data)
    assert page.status_code == 400
    assert f"mine.toml: {reason}" in words(page.text)


def test_nobody_else_reaches_a_trainers_scenario_or_saves_their_room(saved, room, other_trainer, outsider):
    posts = [*(f"{saved}{action}" for action in ("", "open/", "copy/", "delete/")), f"{room.desk}save/"]
    for ask, path in [*(("post", path) for path in posts), ("get", saved), ("get", f"{saved}download/")]:
        assert getattr(other_trainer, ask)(path).status_code == 404
        assert getattr(outsider, ask)(path).url.path == "/trainer/sign-in/"
    assert saved not in other_trainer.get(LIBRARY).text


def test_a_room_opens_only_for_the_trainers_own_class_and_outlives_its_scenario(owner, other_trainer, saved):
    klass = re.findall("[0-9]+", owner.submit("/trainer/classes/", name="Evening").url.path)[0]
    assert other_trainer.submit(f"{LIBRARY}empty/open/", **{"class": klass}).status_code == 404
    desk = owner.submit(f"{saved}open/", **{"class": klass}).url.path
    assert saved not in owner.post(f"{saved}delete/").text
    assert "Şok / " in owner.get(desk).text


def test_a_copy_of_a_worked_example_shows_its_book_and_says_what_it_keeps(owner):
    page = owner.post(f"{LIBRARY}example-3b/copy/")
    assert "F_GARAN1226; Buy; 20; 8.40; Day; buyer" in page.text
    assert "Expected results: 2" in page.text
    copy = read_scenario(owner.get(f"{page.url.path}download/").text)
    assert copy.steps == read_scenario(bundled.source("example-3b")).steps
    assert (copy.title, copy.tr.title) == ("Example 3B: the mean (copy)", "Örnek 3B: ortalama (kopya)")


def test_the_builder_keeps_what_was_typed_and_saves_a_refused_order_only_when_told_to(owner):
    page = owner.submit(f"{LIBRARY}new/", do="save", book="buy ten 8.20", **FORM)
    assert page.status_code == 400
    assert all(text in page.text for text in ("Line 1", "buy ten 8.20</textarea>", "Typed &lt;title&gt;", '"8,20"'))
    page = owner.submit(f"{LIBRARY}new/", do="save", book="buy 10 99", **FORM)
    assert "Refused" in page.text
    assert "Typed" not in owner.get(LIBRARY).text
    assert "Typed" in owner.submit(f"{LIBRARY}new/", do="save_anyway", book="buy 10 99", **FORM).text
    assert "Typed" in owner.get(LIBRARY).text


def test_a_saved_room_plays_its_students_trade_again_without_their_names(owner, room, desk, broker, rival):
    broker.do("enter", contract=INDEX, side="buy", quantity="10", price="13905", reference="for Mrs Kaya")
    order = rival.do("enter", contract=INDEX, side="sell", quantity="4", price="13990").order
    rival.do("amend", order=order, price="13905")
    desk.do("announce", text="Well done, Burak")
    desk.do("skip")
    page = owner.post(f"{room.desk}save/")
    assert "Timed orders and actions: 3" in page.text
    source = owner.get(f"{page.url.path}download/").text
    assert not re.search("Burak|Rüzgar|Kaya|seat", source)
    trades = Playthrough(read_scenario(source)).trades
    assert [(trade["quantity"], trade["price"]) for trade in trades] == [(4, "13905")]


class TestNews:
    @pytest.fixture
    def room(self, owner):
        return owner.make_room(source=NEWS)

    def test_it_reaches_each_student_in_their_language_and_not_before_its_time(self, desk, sit):
        english, turkish = sit("Ann"), sit("Can", language="tr")
        assert not any("Rates" in message for message in english.received)
        desk.do("skip")
        english.wait(lambda: "Market news Rates <b>fall</b>" in english.text("news"))
        turkish.wait(lambda: "Piyasa haberi Faiz indi" in turkish.text("news"))
