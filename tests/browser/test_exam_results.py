"""The trainer's side of an exam."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, TRAINER, follow
from tests.browser.test_accessibility import faults
from tools import exams
from tools.classes import add_students, make_class, sign_in
from tools.clients import Visitor

LONG_NAME = ("Şehzade Müzeyyen " * 5)[:79]


@pytest.fixture
def page(visitor, trainer_cookies):
    page = visitor()
    page.context.add_cookies(trainer_cookies)
    page.on("dialog", lambda dialog: dialog.accept())
    return page


def test_a_trainer_sets_watches_overrides_and_prints(page, server):
    trainer = Visitor(server.url).sign_in(TRAINER, PASSWORD)
    klass = make_class(trainer, "Winter")
    ayse, other = (sign_in(server.url, code) for code in add_students(trainer, klass, ["Ayşe", LONG_NAME]).values())
    page.goto(f"/trainer/classes/{klass}/exams/")
    expect(page.locator(".plan output")).to_have_text("25")
    for count in page.locator(".plan input").all():
        count.fill("0")
    page.fill("[name=auction-questions]", "2")
    expect(page.locator(".plan output")).to_have_text("2")
    page.fill("[name=organisation]", "Işık Akademi " * 9)
    assert faults(page) == []
    follow(page.get_by_role("button", name="Set the exam"))

    row = page.locator(".board tr", has_text="Ayşe")
    row.get_by_role("button", name="Give time").click()
    page.keyboard.type("1")
    exam = int(page.url.split("/")[-2])
    for student, right in ((other, 2), (ayse, 1)):
        exams.answer(student, exams.start(student, exam), server, right)
    expect(row).to_contain_text("1 / 2")
    page.keyboard.type("5\n")
    expect(row).to_contain_text("+15 min")
    assert faults(page) == []
    for left in (1, 0):
        page.get_by_role("button", name="Hand in").first.click()
        expect(page.get_by_role("button", name="Hand in")).to_have_count(left)

    page.get_by_role("link", name="See the results").click()
    page.get_by_role("link", name="Ayşe").click()
    page.click("#item-2 summary:text('Override this mark')")
    page.fill("#item-2 [name=score]", "60")
    page.fill("#item-2 [name=reason]", "Answered on paper")
    page.keyboard.press("Enter")
    expect(page.locator("#score")).to_have_text("80.0%")
    assert faults(page) == []
    page.get_by_role("link", name="Results", exact=True).click()
    page.get_by_role("button", name="Release the results").click()
    page.locator("a.button", has_text="Certificates").click()
    page.get_by_role("link", name="Print all the valid ones").click()
    expect(page.locator(".certificate")).to_have_count(2)
    assert faults(page) == []
    assert page.evaluate("[...document.querySelectorAll('.frame')].every((f) => f.scrollHeight <= f.clientHeight)")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 2


def test_the_board_keeps_its_focus_and_its_rows_through_updates_and_errors(page, server, errors):
    trainer = Visitor(server.url).sign_in(TRAINER, PASSWORD)
    klass = make_class(trainer, "Summer")
    ayse, can = (sign_in(server.url, code) for code in add_students(trainer, klass, ["Ayşe", "Can"]).values())
    exam = exams.set_exam(trainer, klass, {"rights-questions": 1})
    attempts = {can: exams.start(can, exam)}
    page.clock.install()
    page.goto(f"/trainer/exams/{exam}/")
    expect(page.locator("#live")).to_have_attribute("data-htmx-powered", "true")
    button, stale = page.locator("tr", has_text="Can").get_by_role("button", name="Hand in"), page.locator("#stale")
    button.focus()
    attempts[ayse] = exams.start(ayse, exam)
    add_students(trainer, klass, ["Ahmet"])
    page.clock.run_for(2000)
    expect(page.get_by_role("button", name="Hand in")).to_have_count(2)
    expect(button).to_be_focused()

    for fail in (
        lambda route: route.abort(),
        lambda route: route.fulfill(status=500, body="<h1>Error</h1>"),
        lambda route: route.fulfill(status=302, headers={"Location": "/trainer/sign-in/"}),
    ):
        page.route("**/live/", fail)
        page.clock.run_for(2000)
        expect(stale).to_be_visible()
        expect(button).to_be_focused()
        page.unroute("**/live/")
        page.clock.run_for(2000)
        expect(stale).to_be_hidden()
    errors[:] = [error for error in errors if not re.search("Failed to (fetch|load resource)", error)]

    page.locator(".board tr", has_text="Ahmet").get_by_role("button", name="Give time").click()
    page.keyboard.type("5\n")
    expect(page.locator(".board tr", has_text="Ahmet")).to_contain_text("+5 min")
    for student, attempt in attempts.items():
        exams.hand_in(student, attempt)
