"""The ticket, the amend form and the market watch stay current, and keep nothing of what came before."""

from playwright.sync_api import expect

from tests.browser.steps import enter, field, follow, live, rows, send, skip_to


def test_the_amend_form_names_and_follows_its_order_and_goes_with_it(desk, join):
    page, seller = join(desk, "Deniz"), join(desk, "İpek")
    skip_to(desk, "uncross", "continuous")
    enter(page, "buy", 130, 13900).get_by_role("button", name="Amend").click()
    form, quantity = page.locator(".amending"), page.locator(".amending [name=quantity]")
    form.locator("[name=reference]").fill("mine")

    enter(seller, "sell", 100, 13900)
    expect(quantity).to_have_value("30")
    expect(form).to_contain_text("Amend order 1 · ▲ Buy F_XU0301226 · Remaining 30")
    expect(form.locator("[name=reference]")).to_have_value("mine")

    quantity.fill("120")
    quantity.press("Enter")
    expect(page.locator("#answer")).to_contain_text("now has 30 open, not 130")
    expect(quantity).to_have_value("30")
    quantity.fill("40")
    quantity.press("Enter")
    expect(form).to_have_count(0)
    expect(rows(page).locator("td").nth(5)).to_have_text("40")

    rows(page).focus()
    page.keyboard.press("a")
    expect(form).to_be_visible()
    enter(seller, "sell", 40, 13900)
    expect(form).to_have_count(0)
    expect(page.locator("#answer")).to_contain_text("no longer in the market")


def test_the_preview_names_an_orders_conditions_and_the_next_order_has_none(visitor):
    page = visitor()
    page.goto("/")
    follow(page.get_by_role("button", name="Practise equities"))
    preview = live(page).locator("#ticket .preview")
    field(page, "inactive").check()
    field(page, "price").press("ArrowUp")
    expect(preview).to_contain_text("value")
    price = field(page, "price").input_value()
    field(page, "peak").fill("200")
    field(page, "stop").check()
    field(page, "trigger_price").fill(price)
    field(page, "validity").select_option("fak")
    expect(preview).to_contain_text("Stop: last price ≥")
    field(page, "validity").select_option("day")
    field(page, "stop").uncheck()
    expect(preview).to_contain_text("shows 200")
    send(page, "buy", 1000, price)
    expect(rows(page, "inactive")).to_contain_text("shows 200")
    expect(field(page, "price")).to_have_value("")

    send(page, "buy", 900, price)
    expect(rows(page, "inactive")).to_have_count(2)
    expect(rows(page, "inactive").first).not_to_contain_text("shows")
    expect(field(page, "price")).to_have_value(price)
    field(page, "type").select_option("midpoint")
    expect(field(page, "price")).to_have_value("")


def test_a_stop_is_for_one_order_and_a_market_order_gets_a_validity_that_it_can_have(desk, join):
    page = join(desk, "Deniz")
    skip_to(desk, "uncross", "continuous")
    field(page, "stop").check()
    field(page, "trigger_price").fill("13950")
    expect(enter(page, "buy", 1, 13960)).to_contain_text("Untriggered")
    expect(enter(page, "buy", 2, 13800)).to_contain_text("Active")

    field(page, "validity").select_option("gtc")
    field(page, "type").select_option("market")
    expect(field(page, "validity")).to_have_value("fak")
    field(page, "type").select_option("limit")
    expect(field(page, "validity")).to_have_value("gtc")


def test_a_filter_lasts_as_long_as_its_practice_and_the_start_page_leads_back(practise):
    page = practise()
    page.select_option("#shown", "option")
    follow(page.locator(".brand"))
    follow(page.get_by_role("link", name="Back to your practice"))
    expect(live(page).locator("#shown")).to_have_value("option")

    follow(page.locator(".brand"))
    follow(page.get_by_role("button", name="Practise", exact=True))
    expect(live(page).locator("#watch")).to_contain_text("F_XU0301226")
    expect(page.locator("#shown")).to_have_value("")
