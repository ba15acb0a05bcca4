"""The demonstration on the screens that halls have."""

import pytest
from playwright.sync_api import expect

from tests.browser.steps import live
from tests.browser.test_accessibility import faults

SCREENS = ((1920, 1080), (1366, 768), (1024, 768))
FITS = """() => [...document.querySelectorAll("html, header, .market-panels, .joining, #working, #depth, .tape")]
    .every((box) => box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1)"""


@pytest.mark.parametrize(("language", "base_price"), [("en", "13,902"), ("tr", "13.902")])
def test_each_picture_of_the_show_fits_without_scrolling(visitor, language, base_price):
    page = visitor(language)
    page.goto("/")
    page.click("form[action='/demo/'] button")
    live(page).keyboard.press("Space")
    expect(page.locator("body")).to_have_attribute("data-running", "false")
    for part, panel in ((1, "#price"), (5, "#chart .plot"), (9, ".curves"), (11, "#tape")):
        while (shown := int(page.get_attribute("progress", "value"))) < part:
            page.keyboard.press("PageDown")
            expect(page.locator("progress")).to_have_attribute("value", str(shown + 1))
        expect(page.locator(panel)).to_be_visible()
        for width, height in SCREENS:
            page.set_viewport_size({"width": width, "height": height})
            assert page.evaluate(FITS), (panel, width)
    assert faults(page) == []
    page.click("#again")
    expect(page.locator("#caption")).to_contain_text(base_price)
