"""A second click, tap or Enter does nothing, whatever has come under it. `test_control_walk.py` tries every button."""

from playwright.sync_api import expect

from tests.browser.hand import DELIBERATE, QUICK, Hand
from tests.browser.steps import PHONE, announce, enter, field, go_to, in_phase, live, open_tool, paste, rows, send


def settle(page):
    """Returns once all that the page has sent is answered and drawn, as requests are taken in order."""
    page.evaluate("""async () => {
        const { ask } = await import(document.querySelector("[src$='site.js']").src.replace("site", "connection"));
        for (const _ of [1, 2]) await ask({ do: "preview", of: { do: "enter" } });
    }""")


def test_send_acts_once_for_a_double_press_and_twice_for_two_deliberate_ones(desk, join):
    page, sent = join(desk, "Deniz"), 0
    for means in ("mouse", "Enter", "touch"):
        field(page, "price").fill("13900")
        hand = Hand(page.locator("#ticket .send"), means).press()
        expect(rows(page)).to_have_count(sent + 1)
        hand.press().press()
        settle(page)
        hand.press(after=DELIBERATE)
        settle(page)
        announce(desk, means)
        expect(page.locator("#news")).to_contain_text(means)
        expect(rows(page)).to_have_count(sent := sent + 2)


def test_the_row_that_slides_under_a_second_click_is_left_alone(desk, join):
    page = join(desk, "Deniz")
    paste(page, "\n".join(f"F_XU0301226 buy {quantity} 13900" for quantity in range(1, 6)))
    for action, left in (("cancel", 4), ("activate", 3)):
        page.click("#inactive-label")
        hand = Hand(page.locator(f"#inactive [data-do={action}]").first).press()
        expect(rows(page, "inactive")).to_have_count(left)
        hand.press(after=DELIBERATE, count=2)  # the system may be set for slow double clicks
        settle(page)

    asked = []
    page.on("dialog", lambda question: (asked.append(question.message), question.dismiss()))
    hand = Hand(page.locator("#send-all")).press()
    expect(page.locator("#orders .open")).to_have_count(4)
    expect(page.get_by_role("button", name="Cancel all", exact=True)).to_be_visible()
    hand.press()
    settle(page)
    assert asked == []

    page.click("#orders-label")
    hand = Hand(page.locator("#orders [data-do=inactivate]").first).press()
    expect(rows(page, "inactive")).to_have_count(1)
    hand.press()
    settle(page)
    expect(page.locator("#orders .open")).to_have_count(3)


def test_a_double_click_skips_one_state_and_decides_one_application(open_desk, join):
    desk = open_desk()
    page = join(desk, "Deniz")
    hand = Hand(desk.locator("header [data-skip]")).press()
    in_phase(desk, "collect")
    hand.press()
    announce(desk, "One state")
    expect(page.locator("#news")).to_contain_text("One state")
    in_phase(page, "collect")

    go_to(desk, "09:31")
    other = join(desk, "Ece")
    enter(other, "sell", 2, 15000)
    send(page, "buy", 2, 15000)
    for seat in (page, other):
        open_tool(seat, "applications").get_by_role("button", name="Apply to cancel").click()
    expect(desk.locator("#waiting")).to_have_text("2")
    asked = []
    desk.on("dialog", lambda question: (asked.append(question.message), question.accept()))
    hand = Hand(open_tool(desk, "decisions").get_by_role("button", name="Turn it down").first).press()
    expect(desk.locator("#tool form")).to_have_count(1)
    hand.press()
    settle(desk)
    desk.keyboard.press("Escape")
    announce(desk, "One decision")
    expect(desk.locator("#news")).to_contain_text("One decision")
    expect(desk.locator("#waiting")).to_have_text("1")
    assert len(asked) == 1


def test_a_question_waits_until_a_second_enter_can_no_longer_answer_it(desk, join):
    page = join(desk, "Deniz")
    enter(page, "buy", 1, 13900)
    asked_by_the_page = page.get_by_role("button", name="Cancel all", exact=True)
    asked_by_the_server = open_tool(desk, "prices").locator("[data-form=spot] button")
    desk.fill("[data-form=spot] [name=price]", "139000")
    page.wait_for_timeout(1000 * DELIBERATE)  # or the first Enter would be the double of the one that sent the order
    for control in (asked_by_the_page, asked_by_the_server):
        control.evaluate("""() => {
            window.gaps = [];
            let pressedAt;
            addEventListener("click", (event) => (pressedAt ??= event.timeStamp), true);
            window.confirm = () => gaps.push(performance.now() - pressedAt);
        }""")
        Hand(control, "Enter").press().press()
        control.page.wait_for_function("() => gaps.length")
        settle(control.page)
        assert control.page.evaluate(f"gaps.map((gap) => gap > {2000 * QUICK})") == [True]
    expect(rows(page)).to_contain_text("Cancelled")
    expect(desk.locator("#tool-answer")).to_contain_text("price is set")


def test_the_minus_key_ignores_the_double_tap_that_shows_it_and_then_hears_every_tap(browser, server):
    with browser.new_context(base_url=server.url, viewport=PHONE, has_touch=True, is_mobile=True) as phone:
        page = phone.new_page()
        page.goto("/drills/auction/1/")
        blank, sign = page.locator(".blank input").first, page.locator(".sign")
        blank.fill("8")
        hand = Hand(sign, "touch")
        blank.blur()
        expect(sign).to_have_count(0)
        hand.press()
        expect(sign).to_be_visible()
        hand.press().press(after=DELIBERATE)
        expect(blank).to_have_value("-8")
        for value in ("8", "-8"):
            hand.press()
            expect(blank).to_have_value(value)


def test_a_second_click_does_nothing_on_the_page_that_the_first_opened(visitor):
    page = visitor()
    page.goto("/")
    hand = Hand(page.locator("#language")).press()
    expect(page.locator("html")).to_have_attribute("lang", "tr")
    page.evaluate("document.addEventListener('click', () => (window.clicked = true))")
    hand.press(count=2)
    assert not page.evaluate("window.clicked")


def test_a_form_is_not_sent_again_while_its_answer_is_on_the_way(visitor):
    page = visitor()
    page.route("**/practise/", lambda route: route.fulfill(status=204))  # the page stays, as it does while it waits
    page.goto("/")
    page.evaluate("window.sent = 0; addEventListener('submit', (event) => (sent += !event.defaultPrevented))")
    hand = Hand(page.locator("form[action='/practise/'] .primary")).press().press(after=DELIBERATE)
    assert page.evaluate("sent") == 1
    page.keyboard.press("Escape")
    hand.press(after=DELIBERATE)
    assert page.evaluate("sent") == 2


def test_a_second_enter_does_not_skip_a_drills_solution(visitor):
    page = visitor()
    page.goto("/drills/auction/3/")
    hand = Hand(page.locator("[name=give_up]"), "Enter").press()
    expect(page.locator("#next")).to_be_focused()
    page.evaluate("document.addEventListener('click', () => (window.clicked = true), true)")
    hand.press()
    assert not page.evaluate("window.clicked")


def test_space_pauses_the_projector_whatever_was_clicked_before(visitor):
    page = visitor()
    page.goto("/")
    page.click("form[action='/demo/'] button")
    live(page).evaluate("window.restarts = 0; again.addEventListener('click', () => restarts++)")
    page.click("#again")
    page.keyboard.press("Enter")
    settle(page)
    for control, running in (("#again", "false"), ("#run", "true"), ("#contracts", "false")):
        page.focus(control)
        page.keyboard.press("Space")
        expect(page.locator("body")).to_have_attribute("data-running", running)
    assert page.evaluate("restarts") == 1


def test_delete_cancels_only_an_order_that_was_chosen(desk, join):
    page = join(desk, "Deniz")
    order, quantity = enter(page, "buy", 1, 13900), field(page, "quantity")
    page.keyboard.press("x")
    expect(field(page, "price")).to_be_focused()
    for typed in ("10x", "10xx", "10 lots", "10 adet", "x", "o", "two", "a"):
        quantity.blur()
        quantity.select_text()
        page.keyboard.type(typed)
        page.keyboard.press("Delete")
        expect(quantity).to_be_focused()
        expect(quantity).to_have_value(typed)

    quantity.blur()  # as when a form closes under the person who is typing in it
    page.keyboard.press("Delete")
    page.keyboard.press("Delete")
    enter(page, "sell", 1, 13950)
    expect(order).to_contain_text("Active")
    for key in ("o", "ArrowDown", "Delete"):
        page.keyboard.press(key)
    expect(order).to_contain_text("Cancelled")
