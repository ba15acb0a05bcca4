"""A lesson from its first task to its last, and the pages around it, in Chromium."""

from playwright.sync_api import expect

from tests.browser.steps import field, live, rows, send
from tests.browser.test_accessibility import faults

FITS = "document.documentElement.scrollHeight <= innerHeight && document.documentElement.scrollWidth <= innerWidth"


def next_task(page, heading):
    page.dblclick("#next")
    expect(page.locator("#coach h2")).to_have_text(heading)


def test_a_guest_is_coached_through_a_lesson(visitor):
    page = visitor()
    page.goto("/lessons/")
    page.get_by_role("button", name="Your first order").click()
    coach = live(page).locator("#coach")

    page.fill("#reply input", "8.18")
    page.keyboard.press("Enter")
    expect(coach).to_contain_text("“8.18” is not right")
    page.click("#hint")
    expect(coach).to_contain_text("you need a seller")
    expect(page.locator("#reply input")).to_have_value("8.18")
    assert faults(page, ".coach") == []
    page.fill("#reply input", "8.22")
    page.keyboard.press("Enter")
    next_task(page, "Task 2 of 5")

    send(page, "buy", 5, "8.25")
    expect(coach).to_contain_text("This task can no longer be done")
    page.click("#retry")
    expect(rows(page)).to_have_count(0)
    send(page, "buy", 5, "8.19")
    next_task(page, "Task 3 of 5")

    page.reload()
    live(page).click("#orders [data-do=cancel]")
    next_task(page, "Task 4 of 5")
    send(page, "buy", 10, "8.25")
    expect(coach).to_contain_text("You bought all 10 at 8.22")
    assert page.evaluate(FITS)
    field(page, "price").press("n")
    page.fill("#reply input", "8220")
    page.keyboard.press("Enter")
    next_task(page, "Lesson finished")

    page.get_by_role("link", name="All lessons").click()
    expect(page.locator("#finished")).to_contain_text("1 of ")
    assert faults(page) == []


def test_a_trainer_assigns_work_in_turkish(visitor, trainer_cookies):
    page = visitor(language="tr")
    page.context.add_cookies(trainer_cookies)
    page.goto("/trainer/classes/")
    page.fill("main [name=name]", "Ödevli sınıf")
    page.keyboard.press("Enter")
    page.click(".tabs a[href$='progress/']")
    page.click("#assignments summary")
    page.check("[name=lesson][value=day]")
    page.fill("[name=drill-auction]", "10")
    assert faults(page) == []
    page.click("#assignments .primary")
    expect(page.locator("#assignments .dues")).to_contain_text("Ders 1: İşlem günü")
    expect(page.locator("#assignments .dues")).to_contain_text("(10 doğru yanıt)")
