"""A phone's keypad for decimals may have no minus key."""

from playwright.sync_api import expect

from tests.browser.steps import PHONE, field, follow, live


def test_a_number_is_made_negative_by_touch(browser, server):
    with browser.new_context(base_url=server.url, locale="en", viewport=PHONE, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        sign = page.get_by_role("button", name="Change the sign")
        page.goto("/")
        follow(page.get_by_role("button", name="Practise", exact=True))
        field(live(page), "price").tap()
        sign.tap()
        page.keyboard.type("25")
        expect(page.locator("#ticket .preview")).to_contain_text("1 at -25")
        field(page, "quantity").tap()
        expect(sign).to_be_hidden()

        page.goto("/drills/auction/1/")
        blank = page.locator(".blank input").first
        blank.tap()
        page.keyboard.type("8,25")
        sign.tap()
        expect(blank).to_have_value("-8,25")
        expect(blank).to_be_focused()
