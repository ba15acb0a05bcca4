from playwright.sync_api import expect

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
    page.keyboard.press("Enter")
    expect(page.locator("#drill")).to_be_visible()
    page.go_back()
    expect(page.locator("main")).to_contain_text("1 of 1 right")

    page.click("text=All drills")
    expect(page.locator(".kinds")).to_contain_text("Coming up more often")
    assert faults(page) == []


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
