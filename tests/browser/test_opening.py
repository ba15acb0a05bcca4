"""An opening from its beginning to the normal session, with a class and alone."""

from playwright.sync_api import expect

from tests.browser.steps import announce, assign, enter, field, in_phase, live, paste, rows, send, skip_to


def test_a_trainer_a_broker_and_a_chief_broker_go_through_an_opening(open_desk, join, visitor):
    desk, broker = open_desk("empty"), visitor()
    broker.goto("/")
    broker.fill("[name=code]", desk.inner_text("#join-code").lower())
    broker.get_by_role("button", name="Join").click()
    broker.fill("[name=name]", "Deniz")
    broker.get_by_role("button", name="Take a seat").click()
    live(broker)
    chief = join(desk, "İpek")
    assign(desk, "İpek", member="AAA", role="chief_broker")
    expect(chief.locator("#identity")).to_have_text("İpek · AAA · Chief broker")
    expect(broker.locator("#identity")).to_have_text("Deniz · AAA · Broker")
    expect(broker.locator("#member-label")).to_be_hidden()

    # The pre-session: a list is prepared, and sent together when collection begins.
    paste(broker, "buy 10 13910\nbuy 5 13890 GTC\nbuy 2 13800")
    expect(rows(broker, "inactive")).to_have_count(3)
    skip_to(desk, "collect")
    broker.click("#send-all")
    expect(rows(broker)).to_have_count(3)
    expect(rows(broker, "inactive")).to_have_count(0)

    # A refusal explains itself.
    field(chief, "validity").select_option("fok")
    send(chief, "sell", 6, 13910)
    expect(chief.locator("#answer .refusal")).to_contain_text("Fill-or-kill")
    chief.locator("#messages .refusal").get_by_role("button", name="Why?").click()
    expect(chief.locator("#why")).to_contain_text("Nothing trades on entry")
    chief.keyboard.press("Escape")
    field(chief, "validity").select_option("day")

    # The indication is public, and the depth is not until the trainer reveals it.
    enter(chief, "sell", 6, 13910)
    expect(broker.locator("#equilibrium")).to_have_text("13,910")
    expect(broker.locator(".headline")).to_contain_text("6 contracts")
    expect(desk.locator("#depth [data-level]")).to_have_count(4)
    expect(broker.locator("#depth [data-level]")).to_have_count(0)
    desk.check("#reveal")
    expect(broker.locator("#depth .teaching-aid")).to_contain_text("Teaching aid")
    expect(broker.locator("#depth [data-own]")).to_have_count(3)
    desk.uncheck("#reveal")
    expect(broker.locator("#depth [data-level]")).to_have_count(0)

    # An amendment warns before it costs priority.
    rows(broker).filter(has_text="13,890").get_by_role("button", name="Amend").click()
    broker.keyboard.type("4")
    expect(broker.locator(".amending .preview")).to_contain_text("keeps its time priority")
    broker.fill(".amending [name=quantity]", "8")
    expect(broker.locator(".amending .warning")).to_contain_text("priority is lost")
    broker.keyboard.press("Enter")
    expect(broker.locator(".amending")).to_have_count(0)

    # The chief broker cancels one of the broker's orders.
    chief.click("#member-label")
    rows(chief, "member").filter(has_text="13,800").get_by_role("button", name="Cancel").click()
    expect(rows(broker).filter(has_text="13,800")).to_contain_text("Cancelled")
    expect(broker.locator("#messages")).to_contain_text("(by İpek)")

    # The match, and why.
    skip_to(desk, "uncross")
    expect(broker.locator("#opening")).to_have_text("13,910")
    broker.get_by_role("button", name="Why this price?").click()
    expect(broker.locator("#working > h2")).to_contain_text("Why F_XU0301226 opened at 13,910")
    expect(broker.locator(".auction .won td").nth(4)).to_have_text("6")
    expect(broker.locator("#shares tr", has_text="Deniz").first.locator("b")).to_have_text("6")
    broker.keyboard.press("Escape")

    # The normal session: a trade, and a place in the queue.
    skip_to(desk, "continuous")
    expect(enter(chief, "sell", 4, 13900)).to_contain_text("Filled")
    expect(rows(broker, "trades")).to_have_count(2)
    expect(broker.locator("#tape tr").first).to_contain_text("13,910 ▼")
    behind = enter(chief, "buy", 3, 13890)
    expect(behind.locator(".queue")).to_have_text("2 (8 ahead)")

    # The trainer cancels the order in front, from the depth, and tells the class.
    desk.check("#by-order")
    desk.get_by_title("Cancel the order of Deniz").click()
    expect(behind.locator(".queue")).to_have_text("first")
    announce(desk, "Once more, <b>faster</b>")
    expect(broker.locator("#news")).to_contain_text("Once more, <b>faster</b>")

    # Running it again clears the market and keeps the seats.
    desk.click("[data-opens=again]")
    desk.click("#again .primary")
    expect(broker.locator("#ribbon [aria-current]")).to_contain_text("Pre-session")
    expect(rows(broker)).to_have_count(0)
    expect(rows(chief, "member")).to_have_count(0)
    expect(chief.locator("#identity")).to_contain_text("Chief broker")


def test_a_student_practises_from_the_start_page_on_a_clock_of_their_own(practise):
    page = practise()
    in_phase(page, "collect")
    expect(page.locator("#equilibrium")).to_be_visible()
    page.get_by_role("button", name="Pause").click()
    expect(page.get_by_role("button", name="Start the clock")).to_be_visible()

    order = enter(page, "buy", 1, 15292)
    skip_to(page, "uncross")
    expect(order).to_contain_text("Filled")
    page.keyboard.press("e")
    expect(page.locator("#shares")).to_contain_text("better than its own limit")

    page.click("[data-opens=again]")
    page.click("#again .primary")
    in_phase(page, "collect")
    expect(rows(page)).to_have_count(0)
    expect(page.locator("#explainer")).to_be_hidden()


def test_the_pasted_lines_that_cannot_be_read_stay_to_be_corrected(desk, join):
    page = join(desk, "Deniz")
    paste(page, "buy 10 13910\nbuy ten 13890")
    expect(page.locator("#paste textarea")).to_have_value("buy ten 13890")
    expect(page.locator("#paste .refusal")).to_contain_text("ten")
    expect(rows(page, "inactive")).to_have_count(1)
