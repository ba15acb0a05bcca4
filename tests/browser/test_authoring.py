import re

from playwright.sync_api import expect

from tests.browser.steps import PHONE, live, skip_to
from tests.browser.test_accessibility import faults


def test_a_trainer_builds_a_scenario_and_opens_a_room_from_it(visitor, trainer_cookies):
    page = visitor()
    page.context.add_cookies(trainer_cookies)
    page.goto("/trainer/scenarios/")
    page.get_by_role("link", name="Build a scenario").click()
    page.get_by_label("Title", exact=True).fill("A rate cut")
    page.get_by_label("Product").select_option("GARAN")
    page.get_by_label("Base price").fill("8,20")
    page.get_by_label("Bots trade it").uncheck()
    expect(page.locator("#contracts-0-facts")).to_contain_text("F_GARAN1226 · tick 0.01 · limits 7.38 to 9.02")
    page.fill("#book", "Alış\tFiyat\tSatış\n50\t8,30\t\n\t8,20\t50")
    page.get_by_role("button", name="Add a user").click()
    expect(page.locator("#users-0-member")).to_be_focused()
    page.get_by_role("button", name="Add news or a shock").click()
    page.fill("#news-0-text", "Rates are cut")
    page.fill("#news-0-at", "9:21")
    page.keyboard.press("Enter")
    expect(page.locator("#openings")).to_have_text("F_GARAN1226 opened at 8.25, and 50 traded.")
    assert faults(page) == []
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    page.get_by_role("button", name="Save the scenario").click()
    card = page.get_by_role("article", name="A rate cut")
    expect(card).to_contain_text("The scenario is saved.")
    assert faults(page) == []
    card.get_by_role("button", name="Open a room").click()
    skip_to(live(page), "collect", "uncross")
    expect(page.locator("#news")).to_contain_text("Rates are cut")


def test_the_builder_keeps_what_is_typed_while_it_updates_or_fails_to(visitor, trainer_cookies, errors):
    page, held = visitor(), []
    page.context.add_cookies(trainer_cookies)
    page.goto("/trainer/scenarios/new/")
    page.select_option("#contracts-0-month", "0227")
    page.fill("#date", "2027-01-04")
    expect(page.locator("#contracts-0-month option").first).to_have_text("01/2027")
    expect(page.locator("#contracts-0-facts")).to_contain_text("F_XU0300227")
    expect(page.locator("#contracts-0-month")).to_have_value("0227")

    page.click("#add-contracts")
    expect(page.locator("#contracts-1-product")).to_be_focused()
    page.uncheck("#contracts-1-bots")
    page.fill("#title", "Typed")
    page.route("**/new/", lambda route: held.append(route))
    with page.expect_request("**/new/"):
        page.click("#contracts-0 .remove")
    page.fill("#title", "Typed on")
    page.fill("[name=description]", "Meanwhile")
    page.unroute("**/new/")  # lets the held requests go on
    expect(page.locator("#contracts-0")).to_have_count(0)
    expect(page.locator("#title")).to_have_value("Typed on")
    expect(page.locator("[name=description]")).to_have_value("Meanwhile")
    expect(page.locator("#contracts-1-bots")).not_to_be_checked()

    page.click("#check")
    expect(page.locator("#verdict")).to_be_focused()
    expect(page.locator("#contracts-1-price")).to_have_attribute("aria-invalid", "true")
    page.context.clear_cookies(name=re.compile("csrf"))
    page.click("#check")
    expect(page.locator("#failure")).to_contain_text("This form is out of date")
    expect(page.locator("#failure")).to_be_in_viewport()
    expect(page.locator("#title")).to_have_value("Typed on")
    errors.clear()
