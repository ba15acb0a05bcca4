"""Trading without the mouse, and keys that must do no harm."""

from playwright.sync_api import expect

from tests.browser.steps import announce, enter, field, in_phase, rows, skip_to


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def hold(page, key):
    for _ in range(4):
        page.keyboard.down(key)
    page.keyboard.up(key)


def test_an_order_is_entered_amended_and_cancelled_by_keys_alone(desk, join):
    page = join(desk, "Deniz")
    press(page, "s", "7", "Tab", "ArrowUp")
    expect(field(page, "price")).to_have_value("13902")
    press(page, "Shift+ArrowUp", "ArrowDown", "Enter")
    expect(rows(page).locator("td")).to_contain_text(["Sell", "7", "13,911"])

    press(page, "o")
    expect(rows(page)).to_be_focused()
    press(page, "a", "3", "Enter")
    expect(rows(page).locator("td").nth(5)).to_have_text("3")
    expect(rows(page)).to_be_focused()
    press(page, "x")
    expect(rows(page)).to_contain_text("Cancelled")

    press(page, "?")
    expect(page.get_by_role("dialog", name="Keys")).to_be_visible()


def test_a_held_key_acts_once_and_letters_in_a_text_field_are_text(desk, join):
    page = join(desk, "Deniz")
    field(page, "reference").press_sequentially("boxes")
    expect(field(page, "reference")).to_have_value("boxes")
    field(page, "price").fill("13900")
    page.keyboard.down("Enter")
    expect(rows(page)).to_have_count(1)
    expect(page.locator("#answer")).to_contain_text("accepted")
    hold(page, "Enter")
    field(page, "price").blur()
    hold(page, "x")
    expect(rows(page)).to_be_focused()

    enter(page, "sell", 1, 13950)
    expect(page.locator("#orders .status")).to_have_text(["Active", "Active"])


def test_the_arrows_keep_the_chosen_order_in_view(desk, join):
    page = join(desk, "Deniz")
    oldest, *_ = [enter(page, "buy", 1, 13900 - n) for n in range(8)]
    press(page, "o", *["ArrowDown"] * 7)
    expect(oldest).to_be_focused()
    expect(oldest).to_be_in_viewport(ratio=0.9)


def test_a_stray_key_neither_skips_a_state_nor_moves_a_student(desk, join):
    page = join(desk, "Deniz")
    skip_to(desk, "uncross")
    press(desk, "Enter", "Space")
    desk.focus("#seats [name=member]")
    press(desk, "b")

    announce(desk, "Nothing has changed")
    expect(page.locator("#news")).to_contain_text("Nothing has changed")
    in_phase(page, "uncross")
    expect(page.locator("#identity")).to_contain_text("AAA")
