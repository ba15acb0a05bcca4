"""From a practice room to its replay, and on into a fork."""

from playwright.sync_api import expect

from tests.browser.steps import enter, in_phase, live, rows, skip_to
from tests.browser.test_accessibility import faults


def test_a_student_steps_through_a_run_and_forks_it(practise):
    page = practise()
    enter(page, "buy", 10, 13000)
    skip_to(page, "uncross")
    page.goto("/replays/")
    assert faults(page) == []
    page.click(".runs a")
    expect(live(page).locator(".replay-mark")).to_be_visible()
    page.locator("#slider").press("End")
    in_phase(page, "uncross")
    assert faults(page) == []
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")
    page.locator("#slider").press("n")  # the previous order
    in_phase(page, "collect")
    page.reload()
    expect(rows(live(page))).to_have_count(1)
    expect(page.locator("#orders [data-do=cancel]")).to_be_hidden()
    page.fill("#fork [name=name]", "A higher price")
    page.click("#fork button")
    expect(page.locator("#ticket")).to_be_visible()
    expect(page.locator("h1")).to_have_text("A higher price")
    expect(rows(page)).to_contain_text("13,000")


def test_a_fork_that_fails_says_why_and_keeps_the_typed_name(practise, errors):
    page = practise()
    enter(page, "buy", 10, 13000)
    page.goto("/replays/")
    page.click(".runs a")
    title = live(page).title()
    page.fill("#fork [name=name]", "A higher price")
    for fail, reason in (
        (lambda route: route.continue_(post_data=route.request.post_data.replace("&at=", "&lost=")), "No moment"),
        (lambda route: route.abort(), "there is no connection"),
        (lambda route: route.continue_(post_data="name=no+token"), "reload the page"),
        (lambda route: route.fulfill(status=502, body="Bad Gateway"), "there is no connection"),
    ):
        page.route("**/fork/", fail, times=1)
        page.click("#fork button")
        expect(page.locator("#answer")).to_contain_text(reason)
    expect(page.locator("#fork [name=name]")).to_have_value("A higher price")
    assert page.title() == title
    errors[:] = [error for error in errors if "Failed to" not in error]
