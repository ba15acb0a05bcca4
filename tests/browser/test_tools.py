from playwright.sync_api import expect

from tests.browser.steps import enter, field, go_to, live, open_tool, rows, send
from tests.browser.test_accessibility import faults


def test_a_stop_is_entered_and_its_trigger_changed_and_an_error_trade_is_cancelled(open_desk, join):
    desk = open_desk()
    page, other = join(desk, "Deniz"), join(desk, "Ece", language="tr")
    go_to(desk, "09:31")
    field(page, "stop").check()
    field(page, "trigger_price").fill("15100")
    enter(page, "buy", 1, 15110).get_by_role("button", name="Amend").click()
    page.fill(".amending [name=trigger_price]", "15200")
    expect(page.locator(".amending .preview")).to_contain_text("It replaces order 1")
    page.keyboard.press("Enter")
    expect(rows(page).first).to_contain_text("last price ≥ 15,200")

    enter(other, "sell", 2, 15000)
    field(page, "stop").uncheck()
    send(page, "buy", 2, 15000)
    open_tool(page, "applications").get_by_role("button", name="Apply to cancel").click()
    expect(desk.locator("#waiting")).to_have_text("1")
    questions = []
    desk.once("dialog", lambda dialog: (questions.append(dialog.message), dialog.accept()))
    open_tool(desk, "decisions").get_by_role("button", name="Cancel those that qualify").click()
    expect(page.locator(".tool")).to_contain_text("Trades cancelled: 1")
    assert [question.endswith("This cannot be undone.") for question in questions] == [True]
    expect(other.locator("#messages")).to_contain_text("iptal edildi")


def test_search_watch_lists_the_chain_and_every_tool(open_desk, join):
    desk = open_desk("derivatives")
    page = join(desk, "Deniz")
    page.keyboard.press("/")
    page.keyboard.type("thyao 0127")
    page.keyboard.press("Enter")
    expect(page.locator("#ticket-contract")).to_have_text("F_THYAO0127")
    page.click("[data-contract=F_THYAO0127] .star")
    page.select_option("#shown", label="★ My list")
    page.reload()
    expect(live(page).locator("#watch [data-contract]")).to_have_count(1)

    open_tool(page, "chain").locator("[data-choice=expiry]").select_option("2027-02-26")
    page.get_by_role("button", name="O_XU030E0227P14000.00").click()
    expect(page.locator("#ticket-contract")).to_have_text("O_XU030E0227P14000.00")

    for screen in (page, desk):
        open_tool(screen, "contract")
        for button in screen.locator("#tool-menu button").all():
            open_tool(screen, name := button.get_attribute("data-tool"))
            assert faults(screen, "#tools") == [], name


def test_a_change_of_firm_that_is_not_confirmed_changes_nothing(open_desk, join):
    desk = open_desk()
    page = join(desk, "Deniz")
    go_to(desk, "09:31")
    enter(page, "buy", 1, 13000)
    firm = desk.locator("#seats [name=member]")
    questions = []
    desk.once("dialog", lambda dialog: (questions.append(dialog.message), dialog.dismiss()))
    firm.select_option("HHH")
    expect(firm).to_have_value("AAA")
    assert questions == ["Move Deniz to HHH?\n1 order will be cancelled."]
    expect(rows(page).first).to_contain_text("Amend")
