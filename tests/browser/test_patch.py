"""What static/js/patch.js keeps, and what it lets go, when a panel is drawn again."""

import pytest
from playwright.sync_api import expect

DRAW = """async (html) => {
  const { patchChildren } = await import("/static/js/patch.js");
  if (!window.panel) document.body.prepend(Object.assign(document.createElement("div"), { id: "panel" }));
  patchChildren(window.panel, html);
}"""


@pytest.fixture
def page(visitor):
    page = visitor()
    page.goto("/")
    return page


def test_a_row_whose_figures_change_places_keeps_its_focus_and_the_cell_that_a_script_filled(page):
    row = "<table><tr><td>{}<td>{}<td>Active<td data-kept><td><button data-key=cancel>Cancel</button></table>"
    page.evaluate(DRAW, row.format(6, 4))
    page.locator("[data-kept]").evaluate("(cell) => (cell.textContent = 'first')")
    page.focus("#panel button")
    page.evaluate(DRAW, row.format(4, 6))
    expect(page.locator("#panel td")).to_have_text(["4", "6", "Active", "first", "Cancel"])
    expect(page.locator("#panel button")).to_be_focused()


def test_typed_text_outlasts_a_new_default_and_a_notice_above_it(page):
    form = "<form><input name=typed value={0}><input name=untouched value={0}></form><p>After</p>"
    page.evaluate(DRAW, form.format(1))
    page.fill("[name=typed]", "139")
    page.locator("[name=typed]").blur()
    page.evaluate(DRAW, "<p>Before</p>" + form.format(2))
    expect(page.locator("[name=typed]")).to_have_value("139")
    expect(page.locator("[name=untouched]")).to_have_value("2")


def test_a_field_starts_empty_under_a_new_key(page):
    task = "<div data-key={}><form id=reply><input name=text></form></div>"
    page.evaluate(DRAW, task.format(1))
    page.fill("#reply input", "139")
    page.evaluate(DRAW, task.format(2))
    expect(page.locator("#reply input")).to_have_value("")


def test_an_opened_figure_stays_open_beside_an_equal_one(page):
    row = "<table><tr><td>{}" + "<td><details><summary>0.00</summary>No trades</details>" * 2 + "</table>"
    page.evaluate(DRAW, row.format(1))
    page.locator("#panel summary").first.click()
    page.evaluate(DRAW, row.format(2))
    assert page.locator("#panel details").evaluate_all("(all) => all.map((one) => one.open)") == [True, False]


def test_a_persons_choice_stays_until_the_server_changes_the_selection(page):
    select = "<p>{}</p><select name=role><option {}>a<option>b<option {}>c</select>"
    page.evaluate(DRAW, select.format(1, "selected", ""))
    page.select_option("[name=role]", "c")
    page.select_option("[name=role]", "b")
    page.evaluate(DRAW, select.format(2, "selected", ""))
    expect(page.locator("[name=role]")).to_have_value("b")
    page.evaluate(DRAW, select.format(2, "", "selected"))
    expect(page.locator("[name=role]")).to_have_value("c")
