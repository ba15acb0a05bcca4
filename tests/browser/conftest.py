"""One server and one Chromium for the folder, and a browser profile of their own for each person in a test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.steps import LAPTOP, PASSWORD, TRAINER, live
from tools.browser import USE_WIDE_FONT, launch
from tools.clients import Visitor
from tools.server import Server

PATIENCE = 20_000  # milliseconds; only a failing test waits this long
# Tests send large and distant orders freely. The question about one is answered Yes, unless the page is `cautious`.
SEND_ANYWAY = """{
  const ask = confirm;
  confirm = (text) => (!window.cautious && /(Send it anyway|Yine de gönderilsin mi)[?]$/.test(text)) || ask(text);
}"""


@pytest.fixture(scope="package")
def browser():
    """Playwright's event loop ends with this package, as the tests that follow run loops of their own."""
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright, launch(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("browser") / "data", gateways=["fix"]) as running:
        yield running


@pytest.fixture(scope="package")
def trainer_visitor(server):
    return Visitor(server.url).make_trainer(server.first_trainer_link, TRAINER, PASSWORD)


@pytest.fixture
def trainer_cookies(server, trainer_visitor):
    """Whatever layout an earlier test chose, the desk opens in its first."""
    trainer_visitor.post("/preferences/", json={"chosen": {"viop desk": None, "equity desk": None}}).raise_for_status()
    cookies = trainer_visitor.http.cookies.items()
    return [{"name": name, "value": value, "url": server.url} for name, value in cookies]


@pytest.fixture
def errors():
    """Every console error and page error. A test that provokes one removes it; any that is left fails the test."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def visitor(browser, server, errors):
    """Opens a blank page in a new profile. Addresses are relative to the server."""
    contexts = []

    def open_page(language="en", theme="light", size=LAPTOP):
        context = browser.new_context(base_url=server.url, locale=language, color_scheme=theme, viewport=size)
        contexts.append(context)
        context.add_init_script(USE_WIDE_FONT + SEND_ANYWAY)
        context.set_default_timeout(PATIENCE)
        context.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
        context.on("weberror", lambda fault: errors.append(str(fault.error)))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def practise(visitor):
    """Opens a practice room: order collection, with bots and a running clock."""

    def open_practice(**settings):
        page = visitor(**settings)
        page.goto("/")
        page.click("form[action='/practise/'] button")
        return live(page)

    return open_practice


@pytest.fixture
def open_desk(visitor, trainer_cookies):
    """Makes a class's room and opens its desk: the pre-session, with a stopped clock."""

    def make_room(scenario="empty", **settings):
        page = visitor(**settings)
        page.context.add_cookies(trainer_cookies)
        page.goto("/trainer/")
        page.check(f"[name=scenario][value={scenario}]")
        page.click("main .primary")
        return live(page)

    return make_room


@pytest.fixture
def join(visitor):
    """Seats a student in the room of a desk. `page` is for one that the test has prepared."""

    def take_seat(desk, name, page=None, **settings):
        page = page or visitor(**settings)
        page.goto(f"/join/{desk.inner_text('#join-code')}/")
        page.fill("[name=name]", name)
        page.keyboard.press("Enter")
        return live(page)

    return take_seat


@pytest.fixture
def desk(open_desk):
    """A room with one contract and no bots, in order collection. Nothing happens in it unless the test does it."""
    page = open_desk()
    page.click("header [data-skip]")
    expect(page.locator("body")).to_have_attribute("data-phase", "collect")
    return page
