"""A student's main jobs in Firefox. The other browser tests use Chromium."""

import json

from tests.browser.steps import PASSWORD, TRAINER
from tools.classes import add_students, make_class
from tools.clients import Visitor
from tools.exams import set_exam, sql
from tools.firefox import ENTER, firefox

LIVE = "body[data-connection=live]"


def test_practising_trading_and_an_exam_item(server, trainer_cookies, tmp_path):
    trainer = Visitor(server.url).sign_in(TRAINER, PASSWORD)
    klass = make_class(trainer, "Firefox")
    code = add_students(trainer, klass, ["İpek Işık"])["İpek Işık"]
    exam = set_exam(trainer, klass, {"auction-questions": 1})

    with firefox(tmp_path / "profile") as tab:
        tab.open(server.url)
        tab.type("[name=code]", code + ENTER)
        tab.wait_for("h1", "İpek Işık")
        tab.click("button", "Practise")
        tab.wait_for(LIVE)
        tab.type("#ticket [name=price]", "15292" + ENTER)
        tab.click("#orders button", "Amend")
        tab.type(".amending [name=quantity]", "2" + ENTER)
        tab.wait_for("#answer", "amended")
        tab.click("header [data-skip]")
        tab.wait_for("#orders tr", "Filled")

        tab.open(f"{server.url}/exams/")
        tab.click("button", "Start the exam")
        tab.wait_for("#answers")
        of_exam = "SELECT id FROM exams_attempt WHERE exam_id = ?"
        ((paper,),) = sql(server, f"SELECT paper FROM exams_item WHERE attempt_id = ({of_exam})", exam)
        for blank in json.loads(paper)["blanks"]:
            if blank["options"]:
                tab.click(f"[name='{blank['name']}'][value='{blank['right']}']")
            else:
                tab.type(f"[name='{blank['name']}']", blank["right"])
        tab.click("#next")
        tab.click("button", "Hand in")
        tab.wait_for("h1", "Your exam is handed in")

    assert tab.errors == []
    assert "100.0%" in trainer.get(f"/trainer/exams/{exam}/results/").text
