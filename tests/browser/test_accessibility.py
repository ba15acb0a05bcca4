"""Axe finds nothing serious or critical on any page or dialog, in either theme."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.steps import announce, assign, enter, rows, send, skip_to
from tools.server import Server

AXE = Axe().axe_script
VIOLATIONS = "async ([within, options]) => (await axe.run(within ?? document, options)).violations"
# To preload, axe copies the style sheets into the page, which the content security policy forbids.
ONLY_VIOLATIONS = {"resultTypes": ["violations"], "preload": False}
ONLY_COLOURS = {**ONLY_VIOLATIONS, "runOnly": ["color-contrast", "link-in-text-block"]}


def faults(page, within=None):
    """The themes differ only in their colours, so the second is checked only for those."""
    page.wait_for_load_state()
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE)
    found = []
    for theme, options in (("light", ONLY_VIOLATIONS), ("dark", ONLY_COLOURS)):
        page.emulate_media(color_scheme=theme)
        for violation in page.evaluate(VIOLATIONS, [within, options]):
            if violation["impact"] in ("serious", "critical"):
                found += [(theme, violation["id"], node["html"], node["failureSummary"]) for node in violation["nodes"]]
    return found


def dialog_faults(page, opener):
    page.locator(opener).first.click()
    found = faults(page, "dialog[open]")
    page.keyboard.press("Escape")
    return found


def test_the_ordinary_pages(open_desk, join, visitor, errors):
    desk = open_desk()
    student, stranger = join(desk, "Deniz"), visitor()
    joining = f"/join/{desk.inner_text('#join-code')}/"
    visits = [(student, "/"), (stranger, joining), (stranger, "/trainer/sign-in/")]
    for page, address in [*visits, (desk, f"{desk.url}codes/"), (desk, "/trainer/"), (stranger, "/nowhere/")]:
        page.goto(address)
        assert faults(page) == [], address
    assert "404" in errors.pop()


def test_the_page_that_makes_the_first_trainer(visitor, tmp_path):
    with Server(tmp_path / "data") as fresh:
        page = visitor()
        page.goto(fresh.first_trainer_link)
        assert faults(page) == []


def test_the_live_screens_and_their_dialogs(desk, join):
    page = join(desk, "Deniz")
    assign(desk, "Deniz", role="chief_broker")
    expect(page.locator("#member-label")).to_be_visible()
    for side, quantity, price in (("buy", 10, 13910), ("sell", 6, 13900), ("sell", 9, 13950)):
        enter(page, side, quantity, price)
    send(page, "buy", 1, "13900.5")
    announce(desk, "Watch the price")
    expect(page.locator("#messages .refusal")).to_be_visible()
    desk.check("#by-order")
    expect(desk.locator("[data-cancel]")).to_have_count(3)
    assert faults(page) == []
    assert faults(desk) == []
    assert dialog_faults(page, "#messages [data-why]") == []
    for name in ("keys", "again", "invitation"):
        assert dialog_faults(desk, f"[data-opens={name}]") == []

    skip_to(desk, "uncross", "continuous")
    rows(page).first.get_by_role("button", name="Amend").click()
    page.keyboard.type("20")
    expect(page.locator(".amending .warning")).to_be_visible()
    assert faults(page) == []
    for tab in ("member", "trades", "inactive"):
        page.click(f"#{tab}-label")
        assert faults(page, ".blotter") == []
    assert dialog_faults(page, "[data-opens=paste]") == []

    page.click("#summary [data-explain]")
    expect(page.locator(".strides")).to_be_visible()
    assert faults(page, "#explainer") == []
