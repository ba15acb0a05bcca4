import re
from datetime import UTC, datetime

import pytest

from tests.in_process import browser_of
from tests.workstation.exams.steps import hand_in, open_task, set_exam, start
from tools.clients import words
from tools.exams import fields
from workstation.exams.models import Exam
from workstation.exams.topics import TOPICS
from workstation.rooms.models import Room

QUESTION = {"text": "Is <b>this</b> bold?", "option-A": "Yes", "option-C": "No", "right": "C", "explanation": "Text"}


@pytest.fixture
def save(trainers_browser, exam, place):
    """Sends the settings as they are shown, but for these changes."""

    def send(**changes):
        as_shown = fields(trainers_browser.get(f"{place}settings/").text)
        response = trainers_browser.post(f"{place}settings/", as_shown | changes, follow=True)
        exam.refresh_from_db()
        return response

    return send


@pytest.fixture
def add_question(trainers_browser, place):
    return lambda **changes: trainers_browser.post(f"{place}questions/", QUESTION | changes)


def test_the_builder_as_it_opens_sets_an_open_exam_of_25_items(trainers_browser, klass):
    address = f"/trainer/classes/{klass.pk}/exams/"
    place = trainers_browser.post(address, fields(trainers_browser.get(address).text)).url
    exam = klass.exams.get()
    assert (exam.item_count, exam.minutes, exam.pass_mark, exam.attempts_allowed, exam.closes) == (25, 60, 70, 1, None)
    assert "Open now Items: 25 · 60 min · pass mark 70%" in words(trainers_browser.get(place).text)
    assert trainers_browser.get(f"{place}sample/").text.count('class="card item"') == 25


@pytest.mark.parametrize(("ready", "market"), [("opening", "viop"), ("equity", "equity"), ("unknown", "viop")])
def test_the_form_lists_the_topics_of_the_exams_own_market_first(trainers_browser, klass, ready, market):
    form = trainers_browser.get(f"/trainer/classes/{klass.pk}/exams/?ready={ready}").text
    assert TOPICS[re.search(r'name="([\w-]+)-questions"', form)[1]].market == market


def test_the_organisation_is_remembered(trainers_browser, trainer, exam):
    spring = trainer.classes.create(name="Spring", code="SPRING")
    assert fields(trainers_browser.get(f"/trainer/classes/{spring.pk}/exams/").text)["organisation"] == "Işık Akademi"


@pytest.mark.parametrize(
    ("language", "sentence"),
    [
        ("en", "Pass mark in percent: give a whole number from 1 to 100."),
        ("tr", "Geçme notu (yüzde): 1 ile 100 arasında bir tam sayı yazın."),
    ],
)
def test_every_mistake_is_named_and_nothing_typed_is_lost(trainer, klass, language, sentence):
    browser, address = browser_of(trainer, language), f"/trainer/classes/{klass.pk}/exams/"
    wrong = {"title": " ", "minutes": "1e3", "pass_mark": "101", "entry-tasks": "-1", "opens": "0001-01-01T00:00"}
    typed = fields(browser.get(address).text) | wrong | {"closes": "2001-01-01T09:00", "organisation": "<Kept>"}
    page = browser.post(address, typed)
    assert (page.status_code, page.text.count('role="alert"'), fields(page.text)) == (400, 6, typed)
    assert sentence in page.text
    assert not Exam.objects.exists()


@pytest.mark.parametrize("opens", ["soon", "01/02/2027", "2027-02-30T09:00", "9999-12-31T23:59", "2027\x00"])
def test_a_time_that_cannot_be_read_is_refused(save, opens):
    assert "Opens at: give a date and time" in save(opens=opens).text


def test_settings_are_saved_with_a_notice_and_a_refused_title_is_not_the_heading(exam, save):
    page = save(title=" Re\x00sit \n 2 ", attempts="3", shuts_guests="on")
    assert (exam.title, exam.attempts_allowed, exam.shuts_guests) == ("Resit 2", 3, True)
    assert "The changes are saved." in page.text
    refused = save(title="Other", organisation="x" * 121).text
    assert "Organisation: write at most 120 characters." in refused and "<h1>Resit 2</h1>" in refused


def test_the_window_is_in_istanbul_time(exam, ayse, save):
    assert "must come after" in save(opens="2099-01-02T09:00", closes="2099-01-01T09:00").text
    save(opens="2099-01-02T09:00")
    assert exam.opens == datetime(2099, 1, 2, 6, tzinfo=UTC)
    assert "has not opened yet" in browser_of(ayse).post(f"/exams/{exam.pk}/start/").text


def test_an_own_question_is_added_edited_and_deleted(trainers_browser, exam, place, add_question):
    address = f"{place}questions/"
    refused = add_question(right="B")
    assert "cannot be an empty one" in refused.text and fields(refused.text)["option-C"] == "No"
    add_question(explanation="One \r\n\r\n two")
    question = exam.own_questions.get()
    assert (question.options, question.right, question.explanation) == (["Yes", "No"], 1, "One\ntwo")
    sample = trainers_browser.get(f"{place}sample/").text
    assert "Is &lt;b&gt;this&lt;/b&gt; bold?" in sample and "<li data-right>No</li>" in sample
    editing = trainers_browser.get(f"{address}{question.pk}/").text
    assert fields(editing)["option-B"] == "No" and re.search('value="B"[^>]* checked', editing)
    edited = trainers_browser.post(f"{address}{question.pk}/", QUESTION | {"right": "A"}, follow=True)
    assert exam.own_questions.get().right == 0 and "<li data-right>Yes</li>" in edited.text
    trainers_browser.post(address, {"do": "delete", "question": question.pk})
    assert not exam.own_questions.exists() and "bold?" not in trainers_browser.get(f"{place}sample/").text


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"text": " "}, "Question: this cannot be left empty."),
        ({"option-A": ""}, "Give at least two options."),
        ({"option-A": "No"}, "Two of the options are the same."),
        ({"option-A": "x" * 301}, "Option A: write at most 300 characters."),
        ({"option-A": "x" * 301, "right": "B"}, "Mark the right option."),
        ({"do": "copy"}, "Tick the questions that you want to copy."),
    ],
)
def test_a_bad_question_is_refused(exam, add_question, typed, reason):
    page = add_question(**typed)
    assert page.status_code == 400 and reason in page.text and not exam.own_questions.exists()


def test_an_exam_is_never_left_without_items(trainers_browser, exam, place, save, add_question):
    nothing = {"auction-questions": "0", "rights-questions": ""}
    assert "at least one item" in save(**nothing).text
    add_question()
    assert save(**nothing).status_code == 200
    assert "at least one item" in add_question(do="delete", question=exam.own_questions.get().pk).text
    assert exam.item_count == 1 and "Items: 1" in trainers_browser.get(place).text


def test_questions_and_whole_exams_are_copied_only_by_their_trainer(
    trainers_browser, trainer, colleague, klass, exam, place, add_question
):
    add_question(text="Copied?")
    copying, foreign = {"do": "copy", "question": exam.own_questions.get().pk}, colleague.classes.create(code="THEIRS")
    mine, theirs = set_exam(klass), set_exam(foreign)
    trainers_browser.post(f"/trainer/exams/{mine.pk}/questions/", copying)
    assert mine.own_questions.get().text == "Copied?"
    assert "Copied?" not in browser_of(colleague).post(f"/trainer/exams/{theirs.pk}/questions/", copying).text
    assert not theirs.own_questions.exists()
    assert trainers_browser.post(f"{place}settings/", {"do": "copy", "class": foreign.pk}).status_code == 404
    spring = trainer.classes.create(name="Spring", code="SPRING")
    response = trainers_browser.post(f"{place}settings/", {"do": "copy", "class": spring.pk})
    copy = spring.exams.get()
    assert (copy.title, copy.item_count, response.url) == ("Final", 5, f"/trainer/exams/{copy.pk}/settings/")


def test_what_would_make_papers_unequal_is_locked_once_someone_starts(exam, ayse, save, add_question):
    start(ayse, exam)
    refused = [save(**{name: "9"}) for name in ("minutes", "pass_mark", "entry-tasks")]
    for page in [*refused, add_question()]:
        assert page.status_code == 400 and "equal paper" in page.text
    assert fields(refused[0].text)["minutes"] == "60"
    assert save(title="Renamed").status_code == 200
    assert (exam.title, exam.item_count, exam.minutes, exam.pass_mark) == ("Renamed", 4, 60, 70)


def test_deleting_waits_for_candidates_and_asks_about_results(trainers_browser, klass, ayse):
    exam = set_exam(klass, {"entry-tasks": 1})
    address, attempt = f"/trainer/exams/{exam.pk}/settings/", start(ayse, exam)
    assert open_task(attempt)
    assert "Someone is sitting" in trainers_browser.post(address, {"do": "delete", "results": "on"}).text
    hand_in(attempt)
    assert "This exam has results" in trainers_browser.post(address, {"do": "delete"}).text
    trainers_browser.post(address, {"do": "delete", "results": "on"})
    assert trainers_browser.get(address).status_code == 404
    assert not Exam.objects.exists() and not Room.objects.exists()
