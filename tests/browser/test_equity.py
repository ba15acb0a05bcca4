"""A day in the equity market, as a class sees it."""

import re

from playwright.sync_api import expect

from tests.browser.steps import PHONE, enter, field, go_to, in_phase, open_tool, rows, send


def ticket_fields(page):
    return set(page.eval_on_selector_all("#ticket [name]", "all => all.map(one => one.name)"))


def test_a_class_trades_through_the_opening_a_circuit_breaker_and_the_close(open_desk, join):
    desk = open_desk("equity-empty")
    buyer, seller = join(desk, "Ayşe"), join(desk, "Burak")
    go_to(desk, "09:20")
    in_phase(buyer, "collect")
    enter(seller, "sell", 500, "133.80")
    field(buyer, "type").select_option("market")
    field(buyer, "validity").select_option("fak")
    field(buyer, "quantity").fill("300")
    buyer.keyboard.press("Enter")
    expect(buyer.locator("#summary")).to_contain_text(re.compile(r"133\.800.*300.*200", re.DOTALL))
    expect(buyer.locator("#depth")).to_contain_text("not published")

    go_to(desk, "09:40")
    expect(rows(buyer, "trades")).to_have_count(1)
    field(buyer, "type").select_option("limit")
    field(buyer, "validity").select_option("day")
    enter(buyer, "buy", 100, "119.00")
    send(seller, "sell", 100, "119.00")
    expect(seller.locator("#messages")).to_contain_text("circuit breaker")
    in_phase(buyer, "collect")
    enter(seller, "sell", 100, "119.00")
    go_to(desk, "09:48")
    expect(rows(buyer, "trades")).to_have_count(2)

    go_to(desk, "17:32")
    send(buyer, "buy", 100, "110.00")
    expect(buyer.locator("#messages")).to_contain_text("closing limits")
    enter(buyer, "buy", 100, "119.50")
    enter(seller, "sell", 200, "119.50")
    go_to(desk, "17:39")
    expect(rows(buyer, "trades")).to_have_count(3)
    send(buyer, "buy", 100, "119.50")
    expect(rows(buyer, "trades")).to_have_count(4)
    expect(open_tool(buyer, "holdings")).to_contain_text("600")


def test_each_markets_ticket_has_only_its_own_fields(open_desk, join):
    viop, equity = (ticket_fields(join(open_desk(name), "Ayşe")) for name in ("empty", "equity-empty"))
    assert viop - equity == {"position", "evening"}
    assert equity - viop == {"all_or_none", "peak", "short", "give_up", "category", "afk"}


def test_the_lab_runs_one_book_by_both_markets_rules(visitor):
    page = visitor()
    page.goto("/lab/")
    page.fill("#book", "buy 200 80.50\nsell 200 79.70\nbuy 50 market\nsell 50 market")
    page.fill("[name=tick]", "0.05")
    page.select_option("[name=rules]", "both")
    page.fill("[name=reference]", "80")
    expect(page.locator("#outcome h2")).to_have_text([re.compile(r"80\.10, and 200"), re.compile(r"80\.00, and 250")])
    expect(page.locator("#outcome")).to_contain_text("Left out: 2")


def test_boards_that_change_state_together_make_one_message(open_desk):
    desk = open_desk("equity-day")
    go_to(desk, "09:36")
    told = desk.locator("#messages li", has_text="09:35:00")
    expect(told).to_have_text([re.compile(r"09:35:00\s*Continuous trading")])


def test_an_orders_long_number_covers_nothing_on_a_phone(open_desk, join):
    desk = open_desk("equity-empty")
    page = join(desk, "Ayşe", language="tr", size=PHONE)
    go_to(desk, "09:20")
    in_phase(page, "collect")
    cells = enter(page, "buy", 100, "133,80").locator("td")
    assert cells.evaluate_all("all => all.filter(one => one.scrollWidth > one.clientWidth + 1).length") == 0


def test_the_choice_of_accounts_is_in_turkish(open_desk):
    expect(open_tool(open_desk("equity-empty", language="tr"), "holdings")).to_contain_text("Kullanılanlar")
