import csv
import io
import re
import subprocess
import sys

from openpyxl import load_workbook

from tools.clients import words
from tools.exams import hand_in, set_exam, sql, start
from tools.server import environment

# Another version of the program, in which nothing can be dealt or marked, draws a stored paper.
UPGRADED = """
import sys, django; django.setup()
from django.contrib.auth.models import User
from django.test import Client
from engine.training.tasks import marking, practicals
from workstation.drills import generating, question
from workstation.exams import marks, models
generating.make_question = practicals.generate = marking.Marker.mark = question.Question.score = marks.evidence = None
exam = models.Attempt.objects.get(pk=sys.argv[1]).exam
exam.plan, exam.pass_mark = {}, 100
exam.save()
exam.own_questions.update(text="Another", options=["x", "y"], right=1)
client = Client(headers={"Host": "localhost"})
client.force_login(exam.klass.trainer)
sys.stdout.buffer.write(client.get(f"/trainer/exams/attempts/{sys.argv[1]}/").content)
"""


def test_results_are_given_by_candidate_topic_and_item(owner, place, ayse, can, take):
    take(ayse)
    take(can, right=0)
    page = words(owner.get(f"{place}results/").text)
    assert "Ayşe Kaya 100.0% Passed 100.0% 100.0% Can Er 0.0% Not passed 0.0% 0.0% Mean score 50.0%" in page
    assert "Not started: Deniz Su" in page
    assert page.count("50.0 1 / 2 1 / 2") == 4


def test_an_override_needs_a_reason_and_keeps_its_history(owner, ayse, take, override):
    attempt = take(ayse)
    assert "Reason: this cannot be left empty" in override(attempt, 1, 0, " ").text
    assert 'value="Kept"' in override(attempt, 1, 101, "Kept").text
    override(attempt, 1, 0, "Copied")
    page = words(override(attempt, 1, 33, "Partly her own").text)
    assert "Score 83.2%" in page
    assert re.search("Automatic mark: 100 Changed to 0 .* İlkay Işık · Copied Changed to 33 .* Partly her own", page)


def test_a_faulty_item_is_overridden_on_every_paper(owner, place, ayse, can, take):
    take(ayse, right=0)
    take(can, right=0)
    owner.submit(f"{place}items/rights/question/2/", score="100", reason="Ambiguous")
    assert words(owner.get(f"{place}results/").text).count("overridden 25.0% Not passed 0.0% 50.0%") == 2
    assert owner.get(f"{place}items/rights/question/3/").status_code == 404


def test_a_result_reaches_its_candidate_only_when_released_and_not_sitting(owner, klass, exam, place, ayse, can, take):
    result = f"/exams/attempts/{take(ayse)}/result/"
    running = start(can, exam)
    assert "Nothing was released" in owner.submit(f"{place}results/").text
    assert ayse.get(result).status_code == 403
    assert not re.search(r"100\.0%|Passed|passed this|/certificates/", ayse.get("/exams/").text + ayse.get("/").text)
    hand_in(can, running)
    owner.submit(f"{place}results/")
    assert "Score 100.0%" in words(ayse.get(result).text)
    assert can.get(result).status_code == 404
    assert can.get(f"/exams/attempts/{take(can)}/result/").status_code == 403
    start(ayse, set_exam(owner, klass, {"entry-questions": 1}))
    assert "shut while you sit" in ayse.get(result).text


def test_a_task_has_evidence_and_its_replay_opens_on_release(server, owner, klass, ayse):
    exam = set_exam(owner, klass, {"entry-tasks": 1}, organisation="")
    address, attempt = f"/trainer/exams/{exam}/results/", start(ayse, exam)
    task = ayse.get(f"/exams/attempts/{attempt}/1/").url.path
    room = task.split("/")[-2]
    with ayse.terminal(task) as terminal:
        terminal.ask("enter", contract=terminal.facts["contract"], side="buy", quantity="1", price="200")
    hand_in(ayse, attempt)
    paper = owner.get(f"/trainer/exams/attempts/{attempt}/").text
    assert "Item 1" in owner.get("/replays/").text
    assert owner.get(re.search(r'class="grounds"><li.*href="(/replays/\d+/)"', paper, re.DOTALL)[1]).is_success
    assert "Organisation: this cannot be left empty" in owner.submit(address).text
    assert sql(server, "SELECT replay FROM rooms_room WHERE id = ?", room) == [("trainer",)]
    owner.submit(address, organisation="Işık Akademi")
    assert sql(server, "SELECT replay FROM rooms_room WHERE id = ?", room) == [("all",)]


def test_a_task_whose_market_never_ran_links_to_no_replay(owner, klass, ayse):
    attempt = start(ayse, set_exam(owner, klass, {"entry-tasks": 1}))
    ayse.get(f"/exams/attempts/{attempt}/1/")
    hand_in(ayse, attempt)
    paper = owner.get(f"/trainer/exams/attempts/{attempt}/").text
    assert 'class="grounds"' in paper and not re.search(r"/replays/\d", paper)


def test_a_stored_result_outlives_changes_to_the_exam_and_the_generators(server, owner, klass, ayse):
    exam = set_exam(owner, klass, {"entry-tasks": 1, "auction-questions": 1})
    owner.submit(f"/trainer/exams/{exam}/questions/", text="Which?", right="A", **{"option-A": "a", "option-B": "b"})
    attempt = start(ayse, exam)
    for number in (1, 2, 3):
        ayse.get(f"/exams/attempts/{attempt}/{number}/")
        ayse.submit(f"/exams/attempts/{attempt}/{number}/", choice="0")
    hand_in(ayse, attempt)
    before = words(owner.get(f"/trainer/exams/attempts/{attempt}/").text)
    settings = environment(server.data) | {"DJANGO_SETTINGS_MODULE": "viop_site.settings"}
    after = subprocess.check_output([sys.executable, "-c", UPGRADED, str(attempt)], env=settings)
    assert "Which?" in before and words(after.decode()) == before


def test_the_exports_hold_the_marks_and_keep_names_as_text(server, owner, place, ayse, take, override):
    attempt = take(ayse)
    override(attempt, 1, 50, "=HYPERLINK(1)")
    person = "(SELECT person_id FROM exams_attempt WHERE id = ?)"
    sql(server, f"UPDATE rooms_person SET name = '=Ayşe+1', number = '007' WHERE id = {person}", attempt)
    book = load_workbook(io.BytesIO(owner.get(f"{place}results.xlsx").content))
    assert list(book["Results"].values)[1][:6] == ("=Ayşe+1", "007", 1, 87.5, 70, "Passed")
    assert sorted(list(book["Marks by item"].values)[1][3:]) == [50, 100, 100, 100]
    assert list(book["Overrides"].values)[1][4:8] == (100, 50, "=HYPERLINK(1)", "İlkay Işık")
    assert not [cell for sheet in book for cells in sheet for cell in cells if cell.data_type == "f"]
    for excel, separator, score in (("tr", ";", "87,5"), ("en", ",", "87.5")):
        content = owner.get(f"{place}results.csv?excel={excel}").content.decode()
        assert content.startswith("\ufeffStudent")
        assert list(csv.reader(io.StringIO(content), delimiter=separator))[1][:4] == ["'=Ayşe+1", "'007", "1", score]


def test_only_its_trainer_reaches_an_exam(owner, other_trainer, klass, place, ayse, take):
    tabs = "live/ settings/ questions/ sample/ results/ results.xlsx results.csv items/auction/question/1/"
    pages = [place + tab for tab in ("", *tabs.split(), "certificates/", "certificates/print/")]
    pages += [f"/trainer/classes/{klass}/{tab}/" for tab in ("exams", "certificates")]
    for page in [*pages, f"/trainer/exams/attempts/{take(ayse)}/"]:
        assert owner.get(page).status_code == 200, page
        assert other_trainer.get(page).status_code == 404, page
        assert other_trainer.submit(page).status_code in (404, 405), page
        assert ayse.get(page, follow_redirects=False).headers["Location"].startswith("/trainer/sign-in/"), page
    assert place not in other_trainer.get("/trainer/exams/").text
