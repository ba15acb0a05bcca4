"""Slots and layouts, the price ladder, and the desk's view of the class."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import PHONE, enter, field, live, rows, send, skip_to
from tests.browser.test_accessibility import dialog_faults, faults
from tools.clients import Visitor

INDEX, STOCK = "F_XU0301226", "F_GARAN1226"
SCENARIO = f"""
format = 1
date = 2026-12-21
start = 09:20:00
contracts = [{{ code = "{INDEX}", base_price = 13902 }}, {{ code = "{STOCK}", base_price = 8.20 }}]
"""
MINE, BID, ASK = 0, 1, 3  # the ladder's columns


@pytest.fixture
def desk(visitor, trainer_visitor, trainer_cookies):
    page = visitor()
    page.context.add_cookies(trainer_cookies)
    page.goto(trainer_visitor.make_room(source=SCENARIO).desk)
    return live(page)


def slot(page, panel):
    return page.locator(f"#workspace .slot[data-panel={panel}]")


def cell(ladder, price, column):
    return ladder.locator(f"tr[data-typed='{price}'] > *").nth(column)


def add_slot(page, beside, panel, pin):
    slot(page, beside).first.locator(".arrange").click()
    page.click("#slot-menu [value=across]")
    page.select_option("#slot-menu [name=panel]", panel)
    page.select_option("#slot-menu [name=pin]", pin)
    page.keyboard.press("Escape")


def pause(page):
    """For long enough that the next press is not the second half of a double one."""
    page.wait_for_timeout(450)


def test_trading_from_two_ladders_by_mouse_and_by_keyboard_with_positions_open(desk, join):
    page, other = join(desk, "Deniz", size={"width": 1920, "height": 1080}), join(desk, "Ece")
    skip_to(desk, "uncross", "continuous")
    enter(other, "sell", 5, 13903)
    enter(other, "buy", 2, 13899)
    other.click(f"#watch [data-contract={STOCK}] .link")
    expect(other.locator("#ticket-contract")).to_have_text(STOCK)
    enter(other, "buy", 10, "8.19")
    page.select_option("#layout", "trade")
    add_slot(page, "ladder", "ladder", STOCK)
    index, stock = slot(page, "ladder").all()

    cell(index, 13903, BID).click()
    expect(field(page, "price")).to_have_value("13903")
    expect(rows(page)).to_have_count(0)
    index.get_by_label("Armed").check()
    index.get_by_role("button", name="5", exact=True).click()
    cell(index, 13903, BID).dblclick()
    expect(slot(page, "positions")).to_contain_text(re.compile(rf"{INDEX}\s*5"))
    expect(page.locator("#standing")).to_contain_text("long 5")
    cell(index, 13897, BID).click()
    cell(index, 13897, MINE).locator(".own").drag_to(cell(index, 13899, MINE))
    expect(cell(index, 13899, MINE).locator(".own")).to_have_attribute("data-place", "2")
    assert faults(page) == []
    cell(index, 13899, MINE).locator(".own").click()
    expect(rows(page).first).to_contain_text("Cancelled")
    expect(rows(page)).to_have_count(2)

    page.mouse.move(0, 0)
    index.locator(".tool-body").focus()
    page.keyboard.press("l")
    for key in ("a", "3", "ArrowDown", "s"):
        page.keyboard.press(key)
    expect(slot(page, "positions")).to_contain_text(re.compile(rf"{STOCK}\s*0\s*10"))
    for key in ("ArrowUp", "ArrowUp", "s"):
        page.keyboard.press(key)
    expect(cell(stock, "8.21", 4).locator(".own")).to_have_text("10")
    for key in ("m", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(cell(stock, "8.22", 4).locator(".own")).to_have_text("10")
    page.keyboard.press("x")
    expect(stock.locator(".own")).to_have_count(0)
    assert dialog_faults(page, "#workspace .arrange") + dialog_faults(page, "[data-opens=signals]") == []


def test_the_ladder_holds_still_under_the_pointer(desk, join):
    page, other = join(desk, "Deniz"), join(desk, "Ece")
    page.select_option("#layout", "trade")
    ladder = slot(page, "ladder")
    cell(ladder, 13902, BID).hover()
    before = cell(ladder, 13902, BID).bounding_box()
    enter(other, "buy", 1, 13990)
    enter(other, "sell", 1, 13990)
    expect(page.locator("#watch")).to_contain_text("13,990")
    pause(page)

    assert cell(ladder, 13902, BID).bounding_box() == before
    page.mouse.move(0, 0)
    expect(ladder.locator(".equilibrium")).to_have_text("13,990")


def test_a_layout_and_a_watch_list_follow_a_person_and_a_slot_pops_out(desk, join, visitor):
    page = join(desk, "Deniz")
    page.on("dialog", lambda dialog: dialog.accept("Mine"))
    page.select_option("#layout", "+new")
    add_slot(page, "market", "tape", STOCK)
    page.click(f"#watch [data-contract={STOCK}] .star")
    divider = page.locator("#workspace > .down > .divider")
    with page.expect_response("**/preferences/"):
        divider.drag_to(slot(page, "market"))
    height = slot(page, "blotter").bounding_box()["height"]

    elsewhere = visitor()
    elsewhere.context.add_cookies(page.context.cookies())
    elsewhere.goto(page.url)
    expect(slot(elsewhere, "tape")).to_contain_text(STOCK)
    expect(elsewhere.locator("#layout")).to_have_value("*Mine")
    expect(elsewhere.locator(f"#watch [data-contract={STOCK}] .star")).to_have_attribute("aria-pressed", "true")
    assert slot(elsewhere, "blotter").bounding_box()["height"] == pytest.approx(height, abs=2) and height > 300

    slot(page, "market").locator(".arrange").click()
    with page.expect_popup() as opened:
        page.click("#slot-menu [value=pop]")
    expect(opened.value.locator("#summary")).to_contain_text(INDEX)
    page.click(f"#watch [data-contract={STOCK}] .link")
    expect(opened.value.locator("#summary")).to_contain_text(STOCK)
    expect(opened.value.locator("#workspace .slot")).to_have_count(1)


def test_a_far_price_is_asked_about_until_the_seat_turns_that_off_and_orders_are_filtered_and_sorted(desk, join):
    page, asked = join(desk, "Deniz"), []
    page.evaluate("window.cautious = true")
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    with page.expect_event("dialog"):
        send(page, "buy", 1, 12600)
    page.click("[data-opens=signals]")
    page.uncheck("#cautions")
    page.fill("#new-alert [name=price]", "12000")
    page.dblclick("#new-alert button")
    expect(page.locator("#alerts li")).to_have_count(1)
    page.keyboard.press("Escape")
    for side, price in (("buy", 12700), ("buy", 13900), ("sell", 13900)):
        enter(page, side, 1, price)

    assert len(asked) == 1 and "9.4% from the market" in asked[0]
    expect(page.locator("#alerted")).to_contain_text(f"{INDEX} has reached 13,900")
    page.locator("#orders-tab .sort", has_text="Price").click()
    expect(rows(page).first).to_contain_text("12,700")
    page.fill("#filter", "sell")
    expect(rows(page)).to_have_count(1)


def test_on_a_phone_buy_sell_and_the_warning_about_priority_are_in_reach(desk, join):
    page = join(desk, "Deniz", size=PHONE)
    skip_to(desk, "uncross", "continuous")
    expect(page.locator("#reach .sell")).to_be_in_viewport()
    page.click("#reach .sell")
    expect(page.locator("#ticket .send")).to_be_in_viewport()
    enter(page, "sell", 2, 13910).locator("[data-do=amend]").click()
    page.fill(".amending [name=quantity]", "5")

    expect(page.locator(".amending .preview")).to_contain_text("priority")
    expect(page.locator(".amending .preview")).to_be_in_viewport(ratio=1)


def test_the_desk_shows_thirty_students_with_the_neediest_first_and_opens_a_screen(desk, join, server):
    code = desk.inner_text("#join-code")
    for number in range(29):
        Visitor(server.url).submit(f"/join/{code}/", name=f"Student {number}")
    page = join(desk, "Deniz")
    page.select_option("#layout", "trade")
    for quantity in ("0", "-1", "5000"):
        send(page, "buy", quantity, 13900)
        pause(page)
    expect(rows(desk, "seats")).to_have_count(30)
    desk.locator("#seats-tab .sort", has_text="Needs help").click()

    expect(rows(desk, "seats").first).to_contain_text(re.compile("Deniz.*3 refusals in a row", re.DOTALL))
    expect(rows(desk, "seats").last).to_be_in_viewport(ratio=0.99)
    assert faults(desk) == []
    with desk.expect_popup() as opened:
        desk.get_by_role("link", name="Deniz").click()
    mirror = live(opened.value)
    expect(slot(mirror, "ladder")).to_contain_text("13,902")
    expect(mirror.locator("#answer")).to_have_text(page.inner_text("#answer"), use_inner_text=True)
