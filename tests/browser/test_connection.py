"""A lost connection is obvious, heals by itself, and neither loses nor doubles an order."""

import json

from playwright.sync_api import expect

from tests.browser.steps import enter, field, live, rows, send, skip_to


class Relay:
    """Stands between a page and the server. While it is `dropping`, what the server says is lost."""

    def __init__(self, page):
        self.dropping = False
        self.orders_sent = 0
        page.route_web_socket("**/socket/*", self._connect)

    def _connect(self, page_end):
        server_end = page_end.connect_to_server()

        def pass_on(message):
            self.orders_sent += json.loads(message)["do"] == "enter"
            server_end.send(message)

        page_end.on_message(pass_on)
        server_end.on_message(lambda message: None if self.dropping else page_end.send(message))


def test_an_order_unanswered_when_the_server_is_killed_ends_as_one_order(desk, join, visitor, server, errors):
    page = visitor()
    relay = Relay(page)
    join(desk, "Deniz", page)
    relay.dropping = True
    send(page, "buy", 5, 13900)
    expect(rows(desk)).to_have_count(1)
    expect(page.locator("#answer")).to_contain_text("Unconfirmed")
    page.keyboard.press("Enter")

    server.kill()
    try:
        expect(page.locator("p[role=alert]:visible")).to_contain_text("The connection is lost")
        send(page, "buy", 7, 13901)
        expect(page.locator("#answer p")).to_contain_text(["Unconfirmed", "Not sent"])
    finally:
        relay.dropping = False
        server.start()

    live(page)
    live(desk)
    expect(page.locator("#answer")).to_contain_text("accepted: Buy 5")
    expect(page.locator("p[role=alert]:visible")).to_have_count(0)
    expect(field(page, "quantity")).to_have_value("7")
    expect(rows(page)).to_have_count(1)
    assert relay.orders_sent >= 2  # once on each connection, of which a slow restart sees several
    enter(page, "sell", 1, 13950)
    expect(rows(desk)).to_have_count(2)
    errors[:] = [error for error in errors if "WebSocket connection" not in error]


def test_a_contract_that_was_out_of_sight_comes_back_current(practise):
    page = practise()
    order = enter(page, "buy", 1, 15292)
    page.get_by_role("button", name="F_GARAN1226").click()
    expect(page.locator("#summary h2")).to_have_text("F_GARAN1226")
    skip_to(page, "uncross")
    expect(order).to_contain_text("Filled")

    page.get_by_role("button", name="F_XU0301226").click()
    expect(page.locator("#summary h2")).to_have_text("F_XU0301226")
    expect(page.locator("#opening")).to_have_text(rows(page, "trades").locator("td").nth(7).text_content())
    skip_to(page, "continuous")
    enter(page, "buy", 1, 15292)
    expect(page.locator("#tape")).to_contain_text("▲")


def test_a_student_who_joins_late_sees_the_present_and_what_follows(desk, join):
    early = join(desk, "Deniz")
    enter(early, "buy", 5, 13910)
    enter(early, "sell", 3, 13910)
    late = join(desk, "İpek")
    expect(late.locator(".headline")).to_contain_text("3 contracts")
    enter(early, "sell", 1, 13910)
    expect(late.locator(".headline")).to_contain_text("4 contracts")


def test_a_removed_student_is_told_so_and_comes_back_when_let_in(desk, join):
    page = join(desk, "Deniz")
    order = enter(page, "buy", 5, 13900)
    desk.once("dialog", lambda question: question.accept())
    desk.get_by_role("button", name="Remove").click()
    expect(page.locator("p[role=alert]:visible")).to_contain_text("no longer have a place")
    expect(order).to_be_hidden()
    send(page, "buy", 7, 13901)
    expect(page.locator("#answer")).to_contain_text("Not sent: this room is not open to you")

    rows(desk, "seats").get_by_role("button", name="Let back in").click()
    expect(live(page).locator("#answer")).to_have_text("You are back in the room.")
    expect(order).to_be_visible()
    expect(enter(page, "buy", 1, 13902)).to_contain_text("Active")
    expect(rows(page)).to_have_count(2)
