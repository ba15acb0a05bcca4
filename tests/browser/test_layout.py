"""The screens fit a laptop without scrolling, and stack on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import (
    LAPTOP,
    NARROW_LAPTOP,
    PHONE,
    SHORT_LAPTOP,
    assign,
    enter,
    field,
    in_phase,
    send,
    skip_to,
)

OVERFLOW = """() => {
  const root = document.documentElement;
  return { across: root.scrollWidth - root.clientWidth, down: root.scrollHeight - root.clientHeight };
}"""
TOO_WIDE = """() => [...document.querySelectorAll(".panel, .scroll, [role=tabpanel], #ribbon")]
  .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.id || box.className)"""


def assert_fits(page):
    for size in (LAPTOP, SHORT_LAPTOP, NARROW_LAPTOP):
        page.set_viewport_size(size)
        assert page.evaluate(OVERFLOW) == {"across": 0, "down": 0}
        assert page.evaluate(TOO_WIDE) == []
        for panel in page.locator(".panel:visible, .send").all():
            expect(panel).to_be_in_viewport(ratio=0.99)
    page.set_viewport_size(PHONE)
    assert page.evaluate(OVERFLOW)["across"] == 0
    assert len({panel.bounding_box()["x"] for panel in page.locator(".panel:visible").all()}) == 1
    page.set_viewport_size(LAPTOP)


@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_workstation_and_the_desk_fit_a_laptop_and_stack_on_a_phone(open_desk, join, language):
    desk = open_desk("opening", language=language)
    page = join(desk, "Şükriye Büyükçekmeceli", language=language)
    assign(desk, "Şükriye", role="chief_broker")
    skip_to(desk, "collect")
    enter(page, "buy", 1500, 13000)
    assert_fits(page)

    skip_to(desk, "uncross", "continuous")
    in_phase(page, "continuous")
    assert_fits(desk)
    assert_fits(page)
    page.click("#member-label")
    assert_fits(page)


def test_the_ordinary_pages_do_not_scroll_sideways_on_a_phone(open_desk):
    page = open_desk(language="tr", size=PHONE)
    for address in (f"{page.url}codes/", f"/join/{page.inner_text('#join-code')}/", "/trainer/", "/"):
        page.goto(address)
        assert page.evaluate(OVERFLOW)["across"] == 0, address


def test_a_long_refusal_leaves_the_send_button_where_it_was(desk, join):
    page = join(desk, "Deniz", size=SHORT_LAPTOP)
    before = page.locator(".send").bounding_box()
    field(page, "validity").select_option("fok")
    send(page, "buy", 1, 13900)
    expect(page.locator("#answer .refusal")).to_be_in_viewport()
    assert page.locator(".send").bounding_box() == before
