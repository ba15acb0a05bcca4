import re

from tools.classes import make_class
from tools.clients import words
from tools.exams import fields, hand_in, set_exam, sql, start

QUESTION = {"text": "Is <b>this</b> bold?", "option-A": "Yes", "option-C": "No", "right": "C", "explanation": "Text"}


def save(owner, place, **changes):
    return owner.submit(f"{place}settings/", **fields(owner.get(f"{place}settings/").text) | changes)


def test_the_builder_as_it_opens_sets_an_open_exam_of_25_items(owner, klass):
    place = f"/trainer/exams/{set_exam(owner, klass)}/"
    assert "Open now Items: 25 · 60 min · pass mark 70%" in words(owner.get(place).text)
    assert owner.get(f"{place}sample/").text.count('class="card item"') == 25


def test_the_organisation_is_remembered(owner, exam):
    builder = owner.get(f"/trainer/classes/{make_class(owner, 'Spring')}/exams/")
    assert fields(builder.text)["organisation"] == "Işık Akademi"


def test_every_mistake_is_named_and_nothing_typed_is_lost(owner, klass):
    address = f"/trainer/classes/{klass}/exams/"
    wrong = {"title": " ", "minutes": "1e3", "pass_mark": "101", "entry-tasks": "-1", "opens": "0001-01-01T00:00"}
    typed = fields(owner.get(address).text) | wrong | {"closes": "2001-01-01T09:00", "organisation": "<Kept>"}
    page = owner.submit(address, **typed)
    assert (page.status_code, page.text.count('role="alert"'), fields(page.text)) == (400, 6, typed)
    assert "Pass mark in percent: give a whole number from 1 to 100." in page.text


def test_the_window_is_in_istanbul_time(server, owner, exam, place, ayse):
    assert "must come after" in save(owner, place, opens="2099-01-02T09:00", closes="2099-01-01T09:00").text
    save(owner, place, opens="2099-01-02T09:00")
    assert sql(server, "SELECT opens FROM exams_exam WHERE id = ?", exam) == [("2099-01-02 06:00:00",)]
    assert "has not opened yet" in ayse.submit(f"/exams/{exam}/start/").text


def test_an_own_question_is_added_edited_and_deleted(owner, place):
    address = f"{place}questions/"
    refused = owner.submit(address, **QUESTION | {"right": "B"})
    assert "cannot be an empty one" in refused.text and fields(refused.text)["option-C"] == "No"
    question = fields(owner.submit(address, **QUESTION).text)["question"]
    sample = owner.get(f"{place}sample/").text
    assert "Is &lt;b&gt;this&lt;/b&gt; bold?" in sample and "<li data-right>No</li>" in sample
    assert "<li data-right>Yes</li>" in owner.submit(f"{address}{question}/", **QUESTION | {"right": "A"}).text
    owner.submit(address, do="delete", question=question)
    assert "bold?" not in owner.get(f"{place}sample/").text


def test_an_exam_is_never_left_without_items(owner, place):
    nothing = {"auction-questions": "0", "rights-questions": ""}
    assert "at least one item" in save(owner, place, **nothing).text
    question = fields(owner.submit(f"{place}questions/", **QUESTION).text)["question"]
    assert save(owner, place, **nothing).status_code == 200
    assert "at least one item" in owner.submit(f"{place}questions/", do="delete", question=question).text
    assert "Items: 1" in owner.get(place).text


def test_questions_and_whole_exams_are_copied_only_by_their_trainer(owner, other_trainer, klass, place):
    question = fields(owner.submit(f"{place}questions/", **QUESTION | {"text": "Copied?"}).text)["question"]
    mine = owner.submit(f"/trainer/exams/{set_exam(owner, klass)}/questions/", do="copy", question=question)
    assert "1. Copied?" in mine.text
    foreign = make_class(other_trainer, "Theirs")
    theirs = f"/trainer/exams/{set_exam(other_trainer, foreign)}/questions/"
    assert "Copied?" not in other_trainer.submit(theirs, do="copy", question=question).text
    assert owner.submit(f"{place}settings/", **{"do": "copy", "class": str(foreign)}).status_code == 404
    copy = owner.submit(f"{place}settings/", **{"do": "copy", "class": str(make_class(owner, "Spring"))})
    assert re.search("Spring Final .* Items: 5", words(owner.get(copy.url.path.removesuffix("settings/")).text))


def test_what_would_make_papers_unequal_is_locked_once_someone_starts(owner, exam, place, ayse):
    start(ayse, exam)
    refused = [save(owner, place, **{name: "9"}) for name in ("minutes", "pass_mark", "entry-tasks")]
    for page in [*refused, owner.submit(f"{place}questions/", **QUESTION)]:
        assert page.status_code == 400 and "equal paper" in page.text
    assert save(owner, place, title="Renamed").status_code == 200
    assert re.search("Renamed .* Items: 4 · 60 min · pass mark 70%", words(owner.get(place).text))


def test_deleting_waits_for_candidates_and_asks_about_results(server, owner, klass, ayse):
    exam = set_exam(owner, klass, {"entry-tasks": 1})
    address, attempt = f"/trainer/exams/{exam}/settings/", start(ayse, exam)
    room = ayse.get(f"/exams/attempts/{attempt}/1/").url.path.split("/")[-2]
    assert "Someone is sitting" in owner.submit(address, do="delete", results="on").text
    hand_in(ayse, attempt)
    assert "This exam has results" in owner.submit(address, do="delete").text
    owner.submit(address, do="delete", results="on")
    assert owner.get(address).status_code == 404
    assert sql(server, "SELECT id FROM rooms_room WHERE id = ?", room) == []
