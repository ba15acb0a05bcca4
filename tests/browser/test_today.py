"""Today's rules and the disaster recovery drill, as people meet them."""

from playwright.sync_api import expect

from tests.browser.steps import enter, field, open_tool, rows, send


def test_in_the_recovery_drill_a_terminal_is_cut_off_and_comes_back_with_its_order(desk, join):
    page = join(desk, "Deniz")
    enter(page, "buy", 3, "13900")
    expect(rows(page)).to_contain_text("Active")
    desk.on("dialog", lambda question: question.accept())
    open_tool(desk, "recovery").get_by_role("button", name="Start the drill").click()
    expect(page.get_by_text("Disaster recovery drill")).to_be_visible()
    desk.get_by_role("button", name="Open the recovery site").click()
    expect(page.locator("body")).to_have_attribute("data-connection", "live")
    expect(rows(page)).to_contain_text("Active")


def test_a_guest_chooses_todays_rules_and_marks_an_order_against_self_matching(visitor):
    page = visitor()
    page.goto("/lessons/")
    page.get_by_role("button", name="Today's rules").click()
    expect(page.get_by_role("button", name="Today's rules")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("button", name="What has changed on VIOP").click()
    expect(page.locator("#task-text")).to_be_visible()
    expect(field(page, "type").locator("[value=market]")).to_have_css("display", "none")
    send(page, "buy", 500, "259")
    page.click("#next")
    page.click("#ticket summary")
    field(page, "level").select_option("1")
    field(page, "mark").fill("A01")
    send(page, "buy", 10, "260.25")
    expect(page.locator("#coach")).to_contain_text("The two did not trade")
