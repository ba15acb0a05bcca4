"""What the screens list agrees with the record."""

from playwright.sync_api import expect

from tests.browser.steps import assign, enter, go_to, open_tool, paste, rows


def test_a_given_up_trade_shows_at_both_firms_and_paused_orders_are_named(open_desk, join):
    desk = open_desk()
    page, other = join(desk, "Deniz"), join(desk, "Ece", language="tr")
    assign(desk, "Deniz", member="AAA")
    assign(desk, "Ece", member="BBB")
    go_to(desk, "09:31")
    enter(other, "sell", 2, 13000)
    enter(page, "buy", 3, 15000)
    open_tool(page, "transfers").locator("[name=member]").select_option("BBB")
    page.get_by_role("button", name="Give it up").click()
    open_tool(other, "transfers").get_by_role("button", name="Devri kabul et").click()
    for screen, words in ((page, "Given up to BBB"), (other, "AAA üyesinden devralındı")):
        screen.click("#close-tools")
        screen.click("#trades-label")
        expect(screen.locator("#trades")).to_contain_text(words)

    paste(page, "buy 1 13000\nbuy 1 12000")
    expect(rows(page, "inactive")).to_have_count(2)
    page.get_by_role("button", name="Send them all").click()
    expect(page.get_by_text("Paused, and so not in the book: 1.")).to_be_visible()
