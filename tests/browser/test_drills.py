from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.steps import enter_again
from tests.browser.test_accessibility import faults


def test_drills_are_done_with_the_keyboard_alone(visitor):
    page = visitor()
    page.goto("/drills/auction/3/")
    expect(page.locator("[name=price]")).to_be_focused()
    page.keyboard.type("1\n2\n")
    expect(page.locator(".verdict")).to_contain_text("Not this time")
    assert faults(page) == []

    page.goto("/drills/priority/4/")
    expect(page.locator("[name=case1]").first).to_be_focused()
    assert faults(page) == []
    page.keyboard.type("1112\n")
    expect(page.locator(".verdict")).to_contain_text("That is right")
    expect(page.locator("#next")).to_be_focused()
    enter_again(page)
    expect(page.locator("[name=case1]").first).to_be_focused()
    assert "/drills/priority/4/" not in page.url
    assert page.get_attribute("#language", "href").endswith(urlsplit(page.url).path)
    page.go_back()
    expect(page.locator("main")).to_contain_text("1 of 1 right")

    page.click("text=All drills")
    expect(page.locator(".kinds")).to_contain_text("Coming up more often")
    assert faults(page) == []


def test_going_back_after_a_drills_validation_message_sends_nothing_again(visitor):
    page = visitor()
    page.goto("/drills/")
    page.goto("/drills/auction/3/")
    page.fill("[name=price]", "8.2x")
    page.click("#drill .primary")
    expect(page.locator("#drill")).to_contain_text("“8.2x” is not a number")
    expect(page.locator("[name=price]")).to_have_value("8.2x")
    page.click("text=All drills")
    expect(page.locator(".kinds")).to_be_visible()

    assert page.go_back().request.method == "GET"
    expect(page.locator("#drill")).to_be_visible()
    page.go_back()
    expect(page.locator(".kinds")).to_be_visible()


def test_a_drill_keeps_its_answers_through_a_lost_line_and_an_error_page(visitor, errors):
    page = visitor()
    page.goto("/drills/auction/3/")
    page.context.set_offline(True)
    page.fill("[name=price]", "1")
    page.fill("[name=quantity]", "2")
    page.keyboard.press("Enter")
    expect(page.locator("#failure")).to_contain_text("The server did not answer")
    page.context.set_offline(False)
    cookies = page.context.cookies()
    page.context.clear_cookies()
    enter_again(page)
    expect(page.locator("#failure")).to_contain_text("This form is out of date. Nothing was changed.")
    errors.clear()

    page.context.add_cookies(cookies)
    enter_again(page)
    expect(page.locator(".answered .sell")).to_have_text(["1 ✗", "2 ✗"])
    expect(page.locator("#failure")).to_be_hidden()


def test_the_lab_follows_each_change_and_leaves_the_caret_alone(visitor):
    page = visitor()
    page.goto("/lab/?example=3b")
    result, book = page.locator("#outcome h2"), page.locator("#book")
    curve = page.get_attribute(".demand", "d")
    book.focus()
    page.keyboard.press("Control+End")
    page.keyboard.type("buy 5 8.3x")
    expect(page.locator("#faults")).to_contain_text("Line 9 is left out")
    assert faults(page) == []
    page.keyboard.press("Backspace")
    expect(result).to_have_text("It would open at 8.30, and 55 would trade")
    assert page.get_attribute(".demand", "d") != curve

    page.keyboard.press("Alt+Shift+ArrowUp")
    page.click("[data-nudge=more]")
    expect(result).to_have_text("It would open at 8.30, and 65 would trade")
    expect(book).to_be_focused()
    assert book.evaluate("book => book.value.slice(0, book.selectionStart).split('\\n').length") == 9

    page.click("#language")
    expect(result).to_contain_text("8,30 olur ve 65 adet")


def test_a_pasted_book_survives_a_reload_the_back_button_and_undoing_a_nudge(visitor):
    page, pasted = visitor(), "Buy\tPrice\tSell\n10\t8.20\t30"
    page.goto("/lab/")
    result, book = page.locator("#outcome h2"), page.locator("#book")
    example = book.input_value()
    book.select_text()
    page.keyboard.insert_text(pasted)
    page.keyboard.press("Alt+Shift+ArrowUp")
    expect(book).to_have_value("Buy\tPrice\tSell\n10\t8.20\t35")
    page.keyboard.press("Control+z")
    expect(book).to_have_value(pasted)

    page.reload()
    expect(book).to_have_value(pasted)
    expect(result).to_have_text("It would open at 8.20, and 10 would trade")
    page.click(".menu [href='/lab/']")
    expect(book).to_have_value(example)

    book.fill(pasted)
    page.get_by_role("link", name="3B", exact=True).click()
    expect(result).to_contain_text("8.25")
    page.go_back()
    expect(book).to_have_value(pasted)
    expect(result).to_have_text("It would open at 8.20, and 10 would trade")


def test_the_lab_says_when_its_result_is_out_of_date(visitor, errors):
    page = visitor()
    page.goto("/lab/")
    page.context.set_offline(True)
    page.fill("#book", "buy 5 8.20\nsell 5 8.20")
    expect(page.locator("#failure")).to_contain_text("out of date")
    page.context.set_offline(False)
    page.click("[data-nudge=fewer]")
    expect(page.locator("#outcome h2")).to_have_text("It would open at 8.20, and 1 would trade")
    expect(page.locator("#failure")).to_be_hidden()
    errors.clear()
