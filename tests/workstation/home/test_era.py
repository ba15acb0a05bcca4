"""A guest, a class and an exam each choose an edition, and what they study follows it."""

import pytest

from engine.reference.editions import ERAS
from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.report import Playthrough
from tests.in_process import browser_of, hand_in, make_exam, start_exam
from tools import exams
from tools.clients import words
from workstation.drills.choosing import variant_of
from workstation.drills.generating import make_question
from workstation.drills.models import Answer
from workstation.exams.paper import deal
from workstation.exams.topics import TOPICS
from workstation.journal.models import Run
from workstation.learning.models import Study

TODAY = {"era": "today"}


def latest_scenario():
    return read_scenario(Run.objects.latest("pk").scenario)


def test_a_guests_choice_reaches_lessons_practice_the_lab_and_the_reference(site, client):
    assert client.post("/edition/?next=/lessons/", TODAY).url == "/lessons/"
    assert "Market orders Trade" not in words(client.get("/lessons/").text)
    assert client.get("/lessons/market-orders/").status_code == 409
    client.post("/lessons/day/")
    assert latest_scenario().rules.name == "viop-2026"
    client.post("/practise/", {"market": "equity"})
    assert latest_scenario().rules.name == "equity-2026"
    assert "There are no market orders" in client.get("/rules/").text.partition('id="today"')[0]

    book = {"book": "buy 10 20\nsell 10 20\nbuy 7 imbalance\nsell 7 imbalance", "tick": "0.1", "rules": "equity"}
    today = client.post("/lab/", book).text.partition('id="outcome"')[2]
    client.post("/edition/", {"era": "rulebook"})
    assert client.post("/lab/", book).text.partition('id="outcome"')[2].partition("</main>")[0] not in today


def test_a_lesson_that_was_begun_under_one_edition_waits_there(site, client):
    begun = client.post("/lessons/day/").url
    client.post("/edition/", TODAY)
    assert client.post("/lessons/day/").url != begun
    assert client.get(begun).status_code == 200
    client.post("/edition/", {"era": "rulebook"})
    assert client.post("/lessons/day/").url == begun
    assert Study.objects.count() == 2


def test_a_drill_is_marked_as_it_was_shown_and_stays_so(site, client):
    number = next(n for n in range(99) if variant_of("money", n, "today") == "fees")
    key = {blank.name: blank.right for blank in make_question("money", number, "fees", "today").blanks}
    client.post(f"/drills/money/{number}/", key | TODAY)
    assert Answer.objects.get().right
    assert "0.0012%" in client.get(f"/drills/money/{number}/").text


def test_a_class_decides_for_its_students_and_its_new_rooms(klass, student, trainers_browser):
    assert trainers_browser.post(f"/trainer/classes/{klass.pk}/edition/", {"era": "1999"}).status_code == 400
    trainers_browser.post(f"/trainer/classes/{klass.pk}/edition/", TODAY)
    browser = browser_of(student)
    assert browser.post("/edition/", {"era": "rulebook"}).status_code == 409
    browser.post("/lessons/equity-day/")
    assert latest_scenario().rules.name == "equity-2026"
    trainers_browser.post("/trainer/", {"scenario": "equity-day", "class": klass.pk})
    assert (latest_scenario().rules.name, f"{latest_scenario().start:%H:%M}") == ("equity-2026", "09:49")
    trainers_browser.post("/trainer/", {"scenario": "opening", "class": klass.pk, "edition": "viop-2023"})
    assert latest_scenario().rules.name == "viop-2023"


def test_an_exam_begins_with_its_classs_edition_locks_it_and_names_it(klass, student, trainers_browser):
    trainers_browser.post(f"/trainer/classes/{klass.pk}/edition/", TODAY)
    page = f"/trainer/classes/{klass.pk}/exams/"
    terms = exams.fields(trainers_browser.get(page).text)
    assert "no practical tasks" in trainers_browser.post(page, terms | {"money-tasks": 1}).text
    trainers_browser.post(page, terms)
    assert klass.exams.get().era == "today"

    exam = make_exam(klass, era="today")
    hand_in(attempt := start_exam(exam, student))
    settings = f"/trainer/exams/{exam.pk}/settings/"
    terms = exams.fields(trainers_browser.get(settings).text)
    assert trainers_browser.post(settings, terms | {"era": "rulebook"}).status_code == 400
    assert trainers_browser.post(settings, terms).status_code == 302
    trainers_browser.post(f"/trainer/exams/{exam.pk}/results/")
    certificate = trainers_browser.get(f"/certificates/{attempt.certificates.get().token}/")
    assert "VIOP rules of 2026, as publicly reported" in certificate.text
    assert exam.copy_for(klass).era == "today"


def test_todays_paper_has_every_topic_and_states_what_is_second_hand(klass):
    exam = make_exam(klass, era="today")
    exam.plan = {name: {"questions": 1, "tasks": len(topic.tasks)} for name, topic in TOPICS.items()}
    tasks = {item.question.kind: item for item in deal(exam) if item.scenario}
    assert {item.topic for item in tasks.values()} == set(TOPICS) - {"money"}
    assert not tasks.keys() & {"whole_order", "for_the_close", "step_back"}
    assert {read_scenario(item.scenario).rules.era for item in tasks.values()} == {"today"}
    assert "at least TRY 200,000" in tasks["apply_for_error"].question.prompt["en"]


@pytest.mark.parametrize("name", [name for name in bundled.names() if name != "whole-market"])
@pytest.mark.slow
def test_a_bundled_scenario_plays_by_todays_rules(name):
    source = bundled.source(name)
    played = Playthrough(read_scenario(bundled.under(source, ERAS["today"][read_scenario(source).market])))
    assert set(played.results) <= {"ok"}
    assert not played.scenario.bots or played.report()["trades"]
