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
