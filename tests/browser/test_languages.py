"""Numbers and letters as Turkish and English speakers write them."""

import re

from playwright.sync_api import expect

from tests.browser.steps import enter, field, live, paste, rows, send, skip_to

MACHINE_READ = """() => [...document.querySelectorAll("svg *, [data-order], [data-cancel]")]
  .flatMap((element) => [...element.attributes])
  .filter(({ name }) => /^(c?[xy][12]?|data-order|data-cancel)$/.test(name)).map(({ value }) => value)"""
TWO_STOCKS = """
format = 1
title = "Two stocks"
date = 2026-12-21
contracts = [{ code = "F_GARAN1226", base_price = 131.45 }, { code = "F_SISE1226", base_price = 40.00 }]
"""


def test_turkish_separators_stay_out_of_forms_and_attributes(practise):
    page = practise(language="tr")
    skip_to(page, "uncross", "continuous")
    paste(page, "\n".join(["al 1 13000"] * 100))
    expect(page.locator("#inactive-label")).to_have_attribute("data-count", "100")
    order = enter(page, "buy", 1500, 13000)
    expect(order.locator("td")).to_contain_text(["1.500", "13.000"])
    assert int(order.get_attribute("data-order")) >= 1000

    page.click("#summary [data-explain]")
    expect(page.locator(".curves circle")).to_be_visible()
    values = page.evaluate(MACHINE_READ)
    assert values
    assert [value for value in values if not re.fullmatch(r"\d+|-?\d+(\.\d+)?%", value)] == []
    page.keyboard.press("Escape")

    order.locator("[data-do=amend]").click()
    expect(page.locator(".amending [name=quantity]")).to_have_value("1500")
    expect(page.locator(".amending [name=price]")).to_have_value("13000")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(order).to_contain_text("1.499")


def test_the_ticket_shows_how_it_read_a_number(desk, join):
    page = join(desk, "Deniz")
    preview = page.locator("#ticket .preview")
    readings = {"8,25": "8.25", "13.902,00": "13,902", "8.25": "8.25", "13,902.00": "13,902", "13.903": "13,903"}
    for typed, read in readings.items():
        field(page, "price").fill(typed)
        expect(preview).to_contain_text(f"1 at {read}")

    send(page, "buy", 1, "11.902")  # neither reading is inside the limits, so the one nearer the market is taken
    expect(page.locator("#answer")).to_contain_text("11,902 is outside the daily limits")
    expect(rows(page).locator(".status")).to_contain_text("Paused")


def test_the_contract_search_takes_every_turkish_i(open_desk, tmp_path):
    scenario = tmp_path / "two.toml"
    scenario.write_text(TWO_STOCKS)
    page = open_desk(language="tr")
    page.goto("/trainer/")
    page.set_input_files("[name=file]", scenario)
    page.click("main .primary")
    live(page)
    for typed in ("sise", "SISE", "SİSE", "sıse", "Şişe"):
        page.fill("#search", typed)
        expect(page.locator("#watch tr:visible th")).to_have_text(["F_SISE1226"])
    page.keyboard.press("Enter")
    expect(page.locator("#summary h2")).to_have_text("F_SISE1226")
