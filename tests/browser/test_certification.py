"""From a class list in Excel to a verified certificate, with the server killed in the middle of the exam."""

import json
import re

from openpyxl import Workbook
from playwright.sync_api import expect

from tests.browser.steps import field, follow, live, send
from tests.browser.test_accessibility import faults
from tests.workstation.exams.solutions import tasks
from tools.exams import sql

PLAN = {"auction-questions": 1, "priority-questions": 1, "trading-tasks": 1}


def class_list(path):
    book = Workbook()
    for row in (["Güz dönemi"], [], ["Sicil No", "Adı", "Soyadı"], [101, "İpek", "Işık"], [102, "Çağrı", "Öz"]):
        book.active.append(row)
    book.save(path)
    return path


def import_class(trainer, path):
    """Returns the first student's code, from her seat card."""
    trainer.goto("/trainer/classes/")
    trainer.fill("[name=name]", "Autumn")
    trainer.get_by_role("button", name="Make the class").click()
    place = trainer.url
    trainer.set_input_files("[name=file]", path)
    trainer.get_by_role("button", name="Preview the list").click()
    expect(trainer.locator("#lines")).to_contain_text("Çağrı Öz")
    trainer.get_by_role("button", name="Import the list").click()
    trainer.get_by_role("link", name="Print the seat cards").click()
    code = trainer.locator(".seat-card", has_text="İpek Işık").locator("strong.code").inner_text()
    trainer.goto(place)
    return code


def set_exam(trainer):
    follow(trainer.get_by_role("link", name="Set an exam"))
    trainer.fill("[name=organisation]", "Boğaz Akademi")
    for count in trainer.locator(".plan input").all():
        count.fill(str(PLAN.get(count.get_attribute("name"), 0)))
    trainer.get_by_role("button", name="Set the exam").click()


def give(page, blanks):
    for blank in blanks:
        if blank["options"]:
            page.check(f"[name='{blank['name']}'][value='{blank['right']}']")
        else:
            page.fill(f"[name='{blank['name']}']", blank["right"])


def carry_out(page, order):
    live(page).get_by_role("button", name=order["contract"]).click()
    for name in order.keys() & {"type", "validity", "account"}:
        field(page, name).select_option(order[name])
    if "price" in order:
        send(page, order["side"], order["quantity"], order["price"])
    else:
        page.check(f"#ticket [value={order['side']}]")
        field(page, "quantity").fill(order["quantity"])
        page.click("#ticket .send")
    expect(page.locator("#answer")).to_contain_text("accepted")


def test_from_a_roster_to_a_verified_certificate(server, visitor, trainer_cookies, errors, tmp_path):
    trainer, candidate, employer = visitor(), visitor(), visitor("tr")
    trainer.context.add_cookies(trainer_cookies)
    for page in (trainer, candidate):
        page.on("dialog", lambda question: question.accept())
    code = import_class(trainer, class_list(tmp_path / "liste.xlsx"))
    set_exam(trainer)

    candidate.goto("/")
    candidate.fill("[name=code]", code.lower())
    candidate.keyboard.press("Enter")
    candidate.locator("main a[href='/exams/']").first.click()
    assert faults(candidate) == []
    follow(candidate.get_by_role("button", name="Start the exam as İpek Işık"))
    expect(candidate.locator("#timer time")).to_contain_text(":")
    ((attempt,),) = sql(server, "SELECT max(id) FROM exams_attempt")
    papers = sql(server, "SELECT number, paper FROM exams_item WHERE attempt_id = ? ORDER BY number", attempt)
    practical = tasks(server, attempt)
    last_question = max(number for number, _ in papers if number not in practical)
    warned = False

    for number, paper in papers:
        expect(candidate.locator(".numbers [aria-current]")).to_have_text(str(number))
        if number in practical:
            carry_out(candidate, practical[number][0][1])
        elif number == last_question:
            assert faults(candidate) == []
            server.kill()
            try:
                give(candidate, json.loads(paper)["blanks"])
                expect(candidate.locator("#unreachable")).to_be_visible()
            finally:
                server.start()
            expect(candidate.locator("#answers")).to_have_attribute("data-state", "saved")
        else:
            if (blank := candidate.locator(".blank input").first).count() and not warned:
                blank.fill("abc")
                expect(candidate.locator("#unreadable")).to_be_visible()
                blank.clear()
                expect(candidate.locator("#unreadable")).to_be_hidden()
                warned = True
            give(candidate, json.loads(paper)["blanks"])
        follow(candidate.locator("#next"))
    assert sql(server, "SELECT seconds_restored FROM exams_attempt WHERE id = ?", attempt)[0][0] > 0
    candidate.get_by_role("button", name="Hand in").click()
    expect(candidate.locator("h1")).to_have_text("Your exam is handed in")

    trainer.get_by_role("link", name="Results", exact=True).first.click()
    expect(trainer.locator("#candidates")).to_contain_text("100.0%")
    trainer.get_by_role("button", name="Release the results").click()
    expect(trainer.locator("main")).to_contain_text("released")

    candidate.get_by_role("link", name="My exams").click()
    candidate.get_by_role("link", name="See the result").click()
    candidate.locator("main a[href^='/certificates/']").first.click()
    expect(candidate.locator("main")).to_contain_text("Boğaz Akademi")
    expect(candidate.locator("main")).to_contain_text("independent simulator")
    employer.goto(candidate.url.removesuffix("print/"))
    expect(employer.locator("h1")).to_contain_text("✓")
    expect(employer.locator("main")).to_contain_text("İpek Işık")
    errors[:] = [error for error in errors if not re.search("ERR_CONNECTION|ERR_EMPTY_RESPONSE|Failed to fetch", error)]
