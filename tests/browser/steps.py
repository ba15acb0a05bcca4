"""What people do on the live screens. Each step returns once its result is on the page."""

from playwright.sync_api import expect

LAPTOP = {"width": 1366, "height": 768}
SHORT_LAPTOP = {"width": 1366, "height": 650}
NARROW_LAPTOP = {"width": 1280, "height": 720}
PHONE = {"width": 390, "height": 844}
TRAINER, PASSWORD = "ayse", "a long pass phrase"


def live(page):
    expect(page.locator("body")).to_have_attribute("data-connection", "live")
    return page


def follow(control):
    """Clicks a link or a button that opens a page. A bare click returns before that page and its scripts are in."""
    with control.page.expect_navigation():
        control.click()


def enter_again(page):
    """Presses Enter after long enough that it is not the second half of a double press."""
    page.wait_for_timeout(450)
    page.keyboard.press("Enter")


def in_phase(page, phase):
    expect(page.locator("body")).to_have_attribute("data-phase", phase)


def skip_to(page, *phases):
    for phase in phases:
        page.click("header [data-skip]")
        in_phase(page, phase)


def field(page, name):
    return page.locator(f"#ticket [name={name}]")


def rows(page, table="orders"):
    return page.locator(f"#{table} > [data-row]")


def send(page, side, quantity, price):
    page.check(f"#ticket [value={side}]")
    field(page, "quantity").fill(str(quantity))
    field(page, "price").fill(str(price))
    page.keyboard.press("Enter")


def enter(page, side, quantity, price):
    """Sends an order that will be accepted, and returns its row."""
    before = rows(page).count()
    send(page, side, quantity, price)
    expect(rows(page)).to_have_count(before + 1)
    return page.locator(f"#orders [data-order='{rows(page).first.get_attribute('data-order')}']")


def paste(page, text):
    page.click("#inactive-label")
    page.click("[data-opens=paste]")
    page.fill("#paste textarea", text)
    page.click("#paste .primary")


def assign(desk, name, **choices):
    for what, value in choices.items():
        select = rows(desk, "seats").filter(has_text=name).locator(f"[name={what}]")
        select.select_option(value)
        expect(select.locator("[selected]")).to_have_js_property("value", value)


def announce(desk, text):
    desk.fill("#announce textarea", text)
    desk.click("#announce button")
    expect(desk.locator("#announce textarea")).to_have_value("")


def go_to(page, time):
    page.click("[data-opens=go-to]")
    page.fill("#go-to [name=time]", time)
    page.keyboard.press("Enter")
    expect(page.locator("#clock")).to_contain_text(time)


def open_tool(page, name):
    if page.locator("#tools").is_hidden():
        page.click("#open-tools")
    page.click(f"#tool-menu [data-tool={name}]")
    expect(page.locator("#tool .tool")).to_have_attribute("data-name", name)
    return page.locator("#tool .tool")
