import csv
import io
import re
from decimal import Decimal

from openpyxl import load_workbook

from engine.training import practicals
from engine.training.tasks.marking import Marker
from tests.in_process import browser_of
from tests.workstation.exams.steps import hand_in, open_task, set_exam, start
from tools.clients import words
from workstation.drills import generating
from workstation.drills.question import Question
from workstation.exams import marking, paper
from workstation.exams.models import Override


def test_results_are_given_by_candidate_topic_and_item(trainers_browser, place, ayse, can, take):
    take(ayse)
    take(can, right=0)
    page = words(trainers_browser.get(f"{place}results/").text)
    assert "Ayşe Kaya 100.0% Passed 100.0% 100.0% Can Er 0.0% Not passed 0.0% 0.0% Mean score 50.0%" in page
    assert "Not started: Deniz Su" in page
    assert page.count("50.0 1 / 2 1 / 2") == 4


def test_an_override_needs_a_reason_and_keeps_its_history(ayse, take, override):
    attempt = take(ayse)
    assert "Reason: this cannot be left empty" in override(attempt, 1, 0, " ").text
    assert override(attempt, 1, 101, "Kept").text.count('value="Kept"') == 1
    assert override(attempt, 5, 0).status_code == 404
    assert not Override.objects.exists()
    override(attempt, 1, 0, "Copied")
    page = words(override(attempt, 1, 33, "Partly her own").text)
    assert attempt.score == Decimal("83.2") and "Score 83.2%" in page
    assert re.search("Automatic mark: 100 Changed to 0 .* İlkay Işık · Copied Changed to 33 .* Partly her own", page)


def test_a_faulty_item_is_overridden_on_every_paper(trainers_browser, exam, place, ayse, can, take):
    take(ayse, right=0)
    take(can, right=0)
    address = f"{place}items/rights/question/2/"
    assert "New mark: give a whole number" in trainers_browser.post(address, {"reason": "Ambiguous"}).text
    trainers_browser.post(address, {"score": "100", "reason": "Ambiguous"})
    assert [attempt.score for attempt in exam.attempts.all()] == [25, 25]
    assert words(trainers_browser.get(f"{place}results/").text).count("overridden 25.0% Not passed 0.0% 50.0%") == 2
    assert trainers_browser.get(f"{place}items/rights/question/3/").status_code == 404


def test_a_result_reaches_its_candidate_only_when_released_and_not_sitting(
    trainers_browser, klass, exam, place, ayse, can, take
):
    hers, his = browser_of(ayse), browser_of(can)
    result = f"/exams/attempts/{take(ayse).pk}/result/"
    running = start(can, exam)
    assert "Nothing was released" in trainers_browser.post(f"{place}results/").text
    assert hers.get(result).status_code == 403
    assert not re.search(r"100\.0%|Passed|passed this|/certificates/", hers.get("/exams/").text + hers.get("/").text)
    hand_in(running)
    trainers_browser.post(f"{place}results/")
    assert "Score 100.0%" in words(hers.get(result).text)
    assert his.get(result).status_code == 404
    assert his.get(f"/exams/attempts/{take(can).pk}/result/").status_code == 403
    start(ayse, set_exam(klass, {"entry-questions": 1}))
    assert "shut while you sit" in hers.get(result).text


def test_a_tasks_replay_opens_on_release_which_needs_an_organisation(trainers_browser, klass, ayse):
    exam = set_exam(klass, {"entry-tasks": 1}, organisation="")
    address, attempt = f"/trainer/exams/{exam.pk}/results/", start(ayse, exam)
    room = open_task(attempt)
    hand_in(attempt)
    assert "Organisation: this cannot be left empty" in trainers_browser.post(address).text
    room.refresh_from_db()
    assert room.replay == "trainer"
    trainers_browser.post(address, {"organisation": "Işık Akademi"})
    room.refresh_from_db()
    exam.refresh_from_db()
    assert (room.replay, exam.organisation) == ("all", "Işık Akademi")


def test_a_task_whose_market_never_ran_links_to_no_replay(trainers_browser, klass, ayse):
    attempt = start(ayse, set_exam(klass, {"entry-tasks": 1}))
    open_task(attempt)
    page = trainers_browser.get(f"/trainer/exams/attempts/{hand_in(attempt).pk}/").text
    assert 'class="evidence"' in page and not re.search(r"/replays/\d", page)


def test_a_stored_result_outlives_changes_to_the_exam_and_the_generators(trainers_browser, klass, ayse, monkeypatch):
    exam, browser = set_exam(klass, {"entry-tasks": 1, "auction-questions": 1}), browser_of(ayse)
    exam.own_questions.create(text="Which?", options=["a", "b"], right=0)
    attempt = start(ayse, exam)
    for number in (1, 2, 3):
        browser.get(f"/exams/attempts/{attempt.pk}/{number}/", follow=True)
        browser.post(f"/exams/attempts/{attempt.pk}/{number}/", {"choice": "0"})
    address = f"/trainer/exams/attempts/{hand_in(attempt).pk}/"
    before = words(trainers_browser.get(address).text)

    # As if in another version of the program, in which nothing can be dealt or marked.
    monkeypatch.setattr(generating, "make_question", None)
    monkeypatch.setattr(paper, "make_question", None)
    monkeypatch.setattr(practicals, "generate", None)
    monkeypatch.setattr(Marker, "mark", None)
    monkeypatch.setattr(Question, "score", None)
    monkeypatch.setattr(marking, "evidence", None)
    klass.exams.update(plan={}, pass_mark=100)
    exam.own_questions.update(text="Another", options=["x", "y"], right=1)
    assert "Which?" in before and words(trainers_browser.get(address).text) == before


def test_the_exports_hold_the_marks_and_keep_names_as_text(trainers_browser, place, ayse, take, override):
    override(take(ayse), 1, 50, "=HYPERLINK(1)")
    ayse.name, ayse.number = "=Ayşe+1", "007"
    ayse.save()
    book = load_workbook(io.BytesIO(trainers_browser.get(f"{place}results.xlsx").content))
    assert list(book["Results"].values)[1][:6] == ("=Ayşe+1", "007", 1, 87.5, 70, "Passed")
    assert sorted(list(book["Marks by item"].values)[1][3:]) == [50, 100, 100, 100]
    assert list(book["Overrides"].values)[1][4:8] == (100, 50, "=HYPERLINK(1)", "İlkay Işık")
    assert not [cell for sheet in book for cells in sheet for cell in cells if cell.data_type == "f"]
    for excel, separator, score in (("tr", ";", "87,5"), ("en", ",", "87.5")):
        content = trainers_browser.get(f"{place}results.csv?excel={excel}").content.decode()
        assert content.startswith("\ufeffStudent")
        assert list(csv.reader(io.StringIO(content), delimiter=separator))[1][:4] == ["'=Ayşe+1", "'007", "1", score]


def test_only_its_trainer_reaches_an_exam(trainers_browser, colleague, klass, place, ayse, take):
    other, student = browser_of(colleague), browser_of(ayse)
    tabs = "live/ settings/ questions/ sample/ results/ results.xlsx results.csv items/auction/question/1/"
    pages = [place + tab for tab in ("", *tabs.split(), "certificates/", "certificates/print/")]
    pages += [f"/trainer/classes/{klass.pk}/{tab}/" for tab in ("exams", "certificates")]
    for page in [*pages, f"/trainer/exams/attempts/{take(ayse).pk}/"]:
        assert trainers_browser.get(page).status_code == 200, page
        assert other.get(page).status_code == 404, page
        assert other.post(page).status_code in (404, 405), page
        assert student.get(page).url.startswith("/trainer/sign-in/"), page
    assert place in trainers_browser.get("/trainer/exams/").text and place not in other.get("/trainer/exams/").text
