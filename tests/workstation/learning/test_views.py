"""The course page, and the way into a lesson."""

from django.conf import settings

from tests.in_process import browser_of
from tests.workstation.exams.steps import hand_in, set_exam, start
from tools.clients import words
from workstation.accounts.models import Person
from workstation.learning.models import Study


def course_page(browser):
    return words(browser.get("/lessons/").text)


def test_the_course_leads_a_newcomer_to_the_first_lesson_and_then_to_where_they_left_off(site):
    browser = browser_of()
    assert "Begin with lesson 1 " in course_page(browser)
    assert "Start the lesson" in browser.get("/lessons/mean/").text
    assert settings.SESSION_COOKIE_NAME not in browser.cookies and not Person.objects.exists()
    assert browser.get("/lessons/no-such-lesson/").status_code == 404
    places = {browser.post("/lessons/mean/").url for _ in range(2)}
    assert places == {f"/lessons/rooms/{Study.objects.get(lesson='mean').room_id}/"}
    assert browser.get(places.pop()).status_code == 200
    assert "Go on with lesson 6 " in course_page(browser)


def test_a_guest_who_signs_out_is_given_the_code_that_brings_their_progress_back(site):
    browser = browser_of()
    browser.post("/lessons/mean/")
    code = Person.objects.get().written_code
    assert code in browser.post("/sign-out/", follow=True).text
    assert "Go on with lesson 6 " in course_page(browser)
    browser.post("/sign-out/", {"sure": ""})
    assert "Begin with lesson 1 " in course_page(browser)
    browser.post("/join/", {"code": code})
    assert "Go on with lesson 6 " in course_page(browser)


def test_lessons_are_shut_while_their_student_sits_an_exam(klass, student):
    browser = browser_of(student)
    pages = ("/lessons/", "/lessons/day/", browser.post("/lessons/day/").url)
    attempt = start(student, set_exam(klass, {"rights-questions": 1}))
    assert {browser.get(page).status_code for page in pages} == {403}
    assert browser.post("/lessons/mean/").status_code == 403
    hand_in(attempt)
    assert {browser.get(page, follow=True).status_code for page in pages} == {200}
