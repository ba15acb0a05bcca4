"""Every button that changes something is double-clicked in Chromium, against `control_table.py`.

What a button sends is caught in the page and counted, so the world stays as it is and the rows do not depend on each
other. `tests/browser/test_second_press.py` follows double clicks through to the server.
"""

import re
import shutil
import socket

import pytest
from django.conf import settings
from django.db import connection
from playwright.sync_api import expect, sync_playwright

from tests.browser.hand import Hand
from tests.browser.steps import LAPTOP, live, open_tool
from tests.workstation import control_table as table
from tests.workstation import control_world
from tools.browser import launch
from tools.server import SERVE, Server

PATIENCE = 20_000  # milliseconds
BUTTONS = table.buttons()

# While there is a `caught`, it gets each click that the page hears and all that the page sends to change something.
CATCH = """{
  const { send } = WebSocket.prototype, fetched = fetch;
  WebSocket.prototype.send = function (text) {
    const request = JSON.parse(text);
    if (!window.caught || !request.id || request.preview || request.do === "preview") return send.call(this, text);
    caught.sent.push(request.do);
    setTimeout(() => this.onmessage({ data: JSON.stringify({ answer: request.id, ok: false }) }));
  };
  window.fetch = async (address, options) => {
    if (!window.caught || options?.method?.toUpperCase() !== "POST") return fetched(address, options);
    caught.sent.push(String(address));
    return new Response(null, { status: 204 });
  };
  addEventListener("submit", (event) => {
    if (!window.caught || event.defaultPrevented || event.target.method === "dialog") return;
    caught.sent.push("form");
    event.preventDefault();
  });
  document.addEventListener("click", ({ target }) => {
    window.caught?.clicked.push(caught.control.contains(target) ? "the control" : target.outerHTML.slice(0, 80));
  }, true);
  window.confirm = () => true;
}"""
BEGIN = """(control) => {
  if (control.form) control.form.noValidate = true;
  window.caught = { control, clicked: [], sent: [], stored: JSON.stringify(localStorage) };
}"""
SLIDE_ANOTHER_UNDER = """() => {
  const other = Object.assign(document.createElement("button"), { id: "other", type: "button" });
  other.style.cssText = "position: fixed; inset: 0; width: 100%; height: 100%; z-index: 999";
  (document.querySelector("dialog[open]") ?? document.body).append(other);
}"""
END = """() => {
  const { clicked, sent, stored } = caught;
  if (stored !== JSON.stringify(localStorage)) sent.push("a preference");
  window.caught = null;
  document.querySelector("#other")?.remove();
  document.querySelector("dialog[open]")?.close();
  return { clicked, sent };
}"""


@pytest.fixture(scope="module")
def world(module_site):
    return control_world.BusyWorld()


@pytest.fixture(scope="module")
def server(world, tmp_path_factory):
    data = tmp_path_factory.mktemp("controls")
    (data / "viop.sqlite3").symlink_to(connection.settings_dict["NAME"])
    shutil.copy(settings.DATA_FOLDER / "secret-key", data)
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        feed = f"--itch-address=127.0.0.1:{listener.getsockname()[1]}"
        with Server(data, (*SERVE, feed), gateways=["fix", "rewind"]) as running:
            yield running


@pytest.fixture(scope="module")
def visit(world, server):
    """Opens a place in its caller's browser. Django's models cannot be used while Playwright runs."""
    pages = {}

    def open_place(place):
        if place.caller not in pages:
            context = chromium.new_context(base_url=server.url, locale="en", viewport=LAPTOP)
            cookies = world.browsers[place.caller].cookies
            context.add_cookies(
                [{"name": name, "value": one.value, "url": server.url} for name, one in cookies.items()]
            )
            context.add_init_script(CATCH)
            context.set_default_timeout(PATIENCE)
            context.on("dialog", lambda leaving: leaving.accept())
            pages[place.caller] = context.new_page()
        page = pages[place.caller]
        page.goto(world.fill(place.address))
        if page.locator("body[data-connection]").count():
            live(page)
        if place.lead_on:
            getattr(control_world, place.lead_on)(page)
        return page

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright, launch(playwright) as chromium:
        yield open_place


def find(page, row):
    tool = row.template.partition("trading/tools/")[2]
    if tool and not page.locator(f".tool[data-name={tool}]").count():
        open_tool(page, tool)
    if row.first:
        page.click(row.first)
    page.evaluate("for (const part of document.querySelectorAll('details:has(button)')) part.open = true")
    if row.selector:
        return page.locator(row.selector).first
    texts, _ = BUTTONS[row.template, row.name]
    name = "|".join(re.sub(r"\\{\w+\\}", ".+", re.escape(text)) for text in texts)
    within = page.locator("#tool") if tool else page
    named = within.get_by_role("button", name=re.compile(rf"^\W*({name})( Enter| #\d+|: .*)?$"))
    return (
        named.or_(within.get_by_title(re.compile(f"^({name})$")))
        .or_(within.locator(f'button:text-is("{row.name}")'))
        .first
    )


def test_every_button_has_a_row():
    slow, fast = ({row[:2] for place in places for row in place.rows} for places in (table.PLACES, table.PRESSED_FAST))
    unknown = [
        f"  {template} | {name}" for template, name in sorted(BUTTONS.keys() - slow - fast - table.CHANGE_NOTHING)
    ]
    advice = "In control_table.py, add each row under a place that shows the button, or else to CHANGE_NOTHING:"
    assert not unknown, "\n".join([advice, *unknown])
    assert table.CHANGE_NOTHING - BUTTONS.keys() == set(), "These buttons are gone."
    assert fast == {button for button, (_, repeats) in BUTTONS.items() if repeats}
    made = {
        path.name for path in table.SCRIPTS.glob("*.js") if re.search(r"Element\(.button|<button", path.read_text())
    }
    assert made == {"sign.js"}, "Put the button in a template, or press it twice in test_second_press.py."


@pytest.mark.parametrize("place", table.PLACES, ids=str)
def test_a_double_click_acts_once_and_on_what_was_clicked_first(visit, place):
    page = visit(place)
    for row in place.rows:
        control = find(page, row)
        hand = Hand(control)
        control.evaluate(BEGIN)
        hand.press().press()
        page.evaluate(SLIDE_ANOTHER_UNDER)
        hand.press()
        page.wait_for_function("() => caught.sent.length || caught.stored !== JSON.stringify(localStorage)")
        caught = page.evaluate(END)
        assert (caught["clicked"], len(caught["sent"])) == (["the control"], 1), (row, caught)
        page.dispatch_event("body", "input")  # as typing does, this tells the guard that the next click is meant


@pytest.mark.parametrize("place", table.PRESSED_FAST, ids=str)
def test_a_control_that_is_pressed_fast_hears_every_click(visit, place):
    page = visit(place)
    for row in place.rows:
        control = find(page, row)
        hand = Hand(control)
        control.evaluate(BEGIN)
        hand.press().press(count=2).press(count=3)
        assert page.evaluate(END)["clicked"] == ["the control"] * 3, row
