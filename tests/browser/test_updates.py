"""Updates arrive without disturbing what a person is doing."""

from playwright.sync_api import expect

from tests.browser.steps import assign, enter, field, live, rows, skip_to

CARET = "(input) => [input.value, input.selectionStart, input === document.activeElement]"


def test_text_caret_focus_and_scroll_stay_while_updates_arrive(desk, join):
    page, other = join(desk, "Deniz"), join(desk, "İpek")
    skip_to(desk, "uncross", "continuous")
    best, *_ = [enter(page, "buy", 9, 13900 - n) for n in range(7)]

    field(page, "price").fill("139")
    page.keyboard.press("ArrowLeft")
    enter(other, "sell", 1, 13900)
    expect(best.locator("td").nth(5)).to_have_text("8")
    assert field(page, "price").evaluate(CARET) == ["139", 2, True]

    best.get_by_role("button", name="Amend").click()
    page.fill(".amending [name=price]", "138")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".amending .preview")).to_contain_text("138")
    scrolled = page.locator("#orders-tab").evaluate("(box) => box.scrollTop")
    enter(other, "sell", 1, 13900)
    expect(best.locator("td").nth(5)).to_have_text("7")
    assert page.locator(".amending [name=price]").evaluate(CARET) == ["138", 2, True]
    assert page.locator("#orders-tab").evaluate("(box) => box.scrollTop") == scrolled > 0


def test_cancel_acts_on_the_order_under_the_pointer_while_rows_arrive(desk, join):
    chief, broker = join(desk, "İpek"), join(desk, "Deniz")
    assign(desk, "Deniz", member="AAA")
    assign(desk, "İpek", role="chief_broker")
    expect(broker.locator("#identity")).to_contain_text("AAA")
    aimed_at = enter(broker, "buy", 1, 13900)
    chief.click("#member-label")
    rows(chief, "member").get_by_role("button", name="Cancel").hover()

    newer = enter(broker, "sell", 1, 13900)
    expect(chief.locator("#equilibrium")).to_be_visible()
    chief.mouse.down()
    chief.mouse.up()
    expect(aimed_at).to_contain_text("Cancelled")
    expect(newer).to_contain_text("Active")
    expect(rows(chief, "member")).to_have_count(2)


def test_controls_work_again_after_they_were_refused_or_disabled(desk, join):
    page = join(desk, "Deniz")
    order = enter(page, "buy", 1, 13900)
    skip_to(desk, "uncross")
    order.get_by_role("button", name="Cancel").click()
    expect(page.locator("#answer .refusal")).to_contain_text("Matching")
    skip_to(desk, "continuous")

    field(page, "type").select_option("market")
    expect(field(page, "price")).to_be_disabled()
    page.click("#depth [data-level]")
    expect(page.locator("#depth")).to_have_attribute("title", "Click to prepare a sell order at this price")
    expect(field(page, "price")).to_be_editable()
    order.get_by_role("button", name="Cancel").click()
    expect(order).to_contain_text("Cancelled")
    page.get_by_role("button", name="Send sell order").click()
    expect(rows(page).first.locator("td")).to_contain_text(["Sell", "13,900", "Active"])


def test_the_theme_and_the_language_are_remembered(practise):
    page = practise(theme="light")
    page.click("[data-theme-switch]")
    page.click("#language")
    expect(page.locator("html")).to_have_attribute("lang", "tr")
    expect(live(page).locator("html")).to_have_css("color-scheme", "dark")
