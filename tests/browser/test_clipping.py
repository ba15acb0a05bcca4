"""Every layout and tool, in both languages and markets: no control is cut off, and nothing scrolls sideways."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import NARROW_LAPTOP, PHONE, assign, enter, field, go_to, in_phase, open_tool

SIZES = (NARROW_LAPTOP, {"width": 1920, "height": 1080}, PHONE)
CUT_OFF = """async (within) => {
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const name = (one) => `${one.id || one.className || one.tagName} ${one.textContent.trim().slice(0, 25)}`;
  const unseen = ".unseen, #ribbon, details:not([open]) > :not(summary)";
  const shown = (one) => one.getClientRects().length && !one.closest(unseen);
  const all = (selector) => [...document.querySelector(within).querySelectorAll(selector)].filter(shown);
  const wide = (one) => one.scrollWidth > one.clientWidth + 1;
  const scrolls = (one) => wide(one) && /auto|scroll/.test(getComputedStyle(one).overflowX);
  function clipped(control) {
    const own = control.getBoundingClientRect();
    let reachable = false; // by scrolling up or down
    for (let box = control.parentElement; box !== document.body; box = box.parentElement) {
      const [style, edge] = [getComputedStyle(box), box.getBoundingClientRect()];
      reachable ||= /auto|scroll/.test(style.overflowY);
      if (style.overflowX === "visible" && style.contain !== "strict") continue;
      if (own.left < edge.left - 1 || own.right > edge.right + 1) return true;
      if (!reachable && (own.top < edge.top - 1 || own.bottom > edge.bottom + 1)) return true;
    }
    return own.right > innerWidth + 1;
  }
  const page = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls"] : [];
  const controls = all("button, input, select, a").filter(clipped).slice(0, 3).map(name);
  return [...page, ...all("*").filter(scrolls).map((one) => `scrolls: ${name(one)}`), ...controls];
}"""


def cut_off(page, what, within="body"):
    found = []
    for size in SIZES:
        page.set_viewport_size(size)
        found += [(what, size["width"], fault) for fault in page.evaluate(CUT_OFF, within)]
    page.set_viewport_size(NARROW_LAPTOP)
    return found


def walk(page):
    found = []
    for tab in page.locator("[role=tab]:visible").all():
        tab.click()
        found += cut_off(page, tab.get_attribute("id"), ".blotter")
    page.click("#orders-label")
    for layout in page.locator("#layout optgroup option").evaluate_all("all => all.map((one) => one.value)"):
        page.select_option("#layout", layout)
        expect(page.locator("#workspace .tool-body:empty")).to_have_count(0)
        found += cut_off(page, layout)
    page.click("#open-tools")
    expect(page.locator("#tool .tool")).to_be_visible()
    for tool in page.locator("#tool-menu [data-tool]").evaluate_all("all => all.map((one) => one.dataset.tool)"):
        open_tool(page, tool)
        found += cut_off(page, tool, "#tools")
    return found


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("scenario", ["derivatives", "equity-day"])
def test_nothing_is_cut_off_at_a_seat_or_the_desk(open_desk, join, scenario, language):
    desk = open_desk(scenario, language=language)
    page = join(desk, "Şükriye Büyükçekmeceli", language=language)
    assign(desk, "Şükriye", role="chief_broker")
    go_to(desk, "10:02")
    in_phase(page, "continuous")
    base, low = ("133,80", "125,00") if scenario == "equity-day" else (13900, 13000)
    enter(page, "buy", 1, base)
    enter(page, "sell", 2, base)
    if scenario == "equity-day":
        field(page, "peak").fill("1000")
    enter(page, "buy", 5000 if scenario == "equity-day" else 10, low)
    found = walk(page)
    page.keyboard.press("Escape")
    assign(desk, "Şükriye", role="market_maker")
    page.select_option("#layout", "making")
    expect(page.locator("[data-name=quoting]")).to_be_visible()

    found += cut_off(page, "quoting") + walk(desk)
    assert not found, "\n".join(map(str, found))
