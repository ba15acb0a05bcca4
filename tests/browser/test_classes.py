"""From a class list to a signed-in student, by following what each page offers."""

from playwright.sync_api import expect

from tests.browser.steps import PHONE
from tests.browser.test_accessibility import faults

LIST = "Güz listesi\nSıra;Öğrenci No;Adı;Soyadı\n1;71;Ayşe;Işık\n2;72;Çağrı;Öz\n"


def test_a_trainer_goes_from_a_file_to_seat_cards_and_a_student_signs_in(visitor, trainer_cookies):
    page = visitor()
    page.context.add_cookies(trainer_cookies)
    page.goto("/trainer/classes/")
    page.get_by_label("Name of the class").fill("Autumn")
    page.keyboard.press("Enter")
    page.set_input_files("[name=file]", {"name": "liste.csv", "mimeType": "text/csv", "buffer": LIST.encode("cp1254")})
    page.get_by_role("button", name="Preview the list").click()
    expect(page.locator("#lines")).to_contain_text("Çağrı Öz")
    assert faults(page) == []

    page.get_by_role("button", name="Import the list").click()
    expect(page.get_by_role("status")).to_contain_text("2 students were added")
    assert faults(page) == []

    page.get_by_role("link", name="Print the seat cards").click()
    student = visitor(size=PHONE)
    student.goto("/")
    student.fill("[name=code]", page.locator(".seat-card", has_text="Ayşe Işık").locator(".code").inner_text())
    student.keyboard.press("Enter")
    expect(student.locator("h1")).to_have_text("Welcome, Ayşe Işık")
    assert faults(page) == faults(student) == []
    assert student.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


def test_the_preview_follows_each_tick_and_column_without_losing_the_focus(visitor, trainer_cookies, errors):
    page = visitor()
    page.context.add_cookies(trainer_cookies)
    page.goto("/trainer/classes/")
    page.get_by_label("Name of the class").fill("Spring")
    page.keyboard.press("Enter")
    page.fill("[name=names]", f"{LIST}3;72;Can;Er\nToplam: 3")
    page.get_by_role("button", name="Add these students").click()
    expect(page.locator("#bad-rows")).to_contain_text("Row 4 has the same number")

    page.get_by_role("checkbox", name="3").uncheck()
    expect(page.locator("#lines tr", has_text="Ayşe")).to_contain_text("Left out")
    expect(page.locator("[name=names]")).to_have_value(f"{LIST}3;72;Can;Er\nToplam: 3")
    page.get_by_role("checkbox", name="4").uncheck()
    expect(page.locator("#counts")).to_contain_text("New: 1.")
    expect(page.get_by_role("checkbox", name="4")).to_be_focused()
    assert faults(page) == []

    page.route("**/students/", lambda route: route.fulfill(status=500, body="Broken"), times=1)
    with page.expect_console_message():
        page.get_by_label("Öğrenci No").select_option("")
    errors.clear()
    page.get_by_role("checkbox", name="4").check()
    expect(page.locator("#counts")).to_contain_text("New: 2.")

    page.get_by_role("button", name="Import the list").click()
    expect(page.get_by_role("status")).to_contain_text("2 students were added")
