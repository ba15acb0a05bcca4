"""A candidate's side of an exam. What needs a socket is in test_task_rooms.py."""

from tests.in_process import browser_of
from tests.workstation.exams.steps import answer, hand_in, open_task, set_exam, start
from tools.clients import words
from workstation.journal.models import Run

STUDY = ("/lessons/", "/drills/", "/drills/auction/", "/lab/", "/replays/")


def statuses(browser, addresses):
    return {browser.get(address, follow=True).status_code for address in addresses}


def test_candidates_get_like_items_with_numbers_of_their_own(klass, ayse, can):
    exam = set_exam(klass)
    first, second = ({item.slot: item.question for item in start(who, exam).items.all()} for who in (ayse, can))
    assert first.keys() == second.keys()
    pairs = [(first[slot], second[slot]) for slot in first]
    assert all((hers.kind, hers.variant) == (his.kind, his.variant) for hers, his in pairs)
    assert sum((hers.prompt, hers.blanks) != (his.prompt, his.blanks) for hers, his in pairs) >= 24


def test_starting_twice_goes_on_with_the_same_attempt(exam, ayse):
    assert start(ayse, exam) == start(ayse, exam)


def test_no_solution_or_mark_reaches_a_candidate_before_release(klass, ayse):
    attempt, browser = start(ayse, set_exam(klass)), browser_of(ayse)
    place = f"/exams/attempts/{attempt.pk}/"
    for item in attempt.items.all():
        page = words(browser.get(f"{place}{item.number}/", follow=True).text)
        assert words(item.question.prompt["en"]) in page
        assert words(item.question.solution["en"]) not in page
    answer(attempt)
    assert hand_in(attempt).score == 64
    for address in (place, f"{place}1/", f"{place}result/", "/exams/", "/"):
        page = browser.get(address, follow=True).text
        assert "64.0" not in page and "Right answer" not in page
    assert browser.get(f"/replays/{Run.objects.latest('pk').pk}/").status_code in (403, 404)


def test_a_tasks_room_has_no_other_way_in(trainers_browser, klass, ayse, can):
    attempt = start(ayse, set_exam(klass, {"priority-tasks": 1}))
    room = open_task(attempt).pk
    assert browser_of(ayse).get(f"/rooms/{room}/").status_code == 403
    assert trainers_browser.get(f"/rooms/{room}/desk/").status_code == 404
    assert statuses(browser_of(can), (f"/exams/tasks/{room}/", f"/exams/attempts/{attempt.pk}/1/")) == {404}


def test_the_review_names_a_question_with_blanks_left(klass, ayse):
    attempt, browser = start(ayse, set_exam(klass, {"rights-questions": 1})), browser_of(ayse)
    place = f"/exams/attempts/{attempt.pk}/"
    browser.post(f"{place}1/", {"case1": "0", "case2": " ", "no-such-blank": "1"})
    assert attempt.items.get().answers == {"case1": "0"}
    assert "only in part: no. 1." in browser.get(place).text
    answer(attempt)
    assert "only in part" not in browser.get(place).text


def test_an_answer_that_is_no_number_is_kept_and_pointed_out(klass, ayse):
    attempt, browser = start(ayse, set_exam(klass, {"auction-questions": 1})), browser_of(ayse)
    review = f"/exams/attempts/{attempt.pk}/"
    name = next(blank.name for blank in attempt.items.get().question.blanks if not blank.options)
    for text, kept, unreadable in (("abc", "abc", [name]), ("\x00" + "x" * 50, "x" * 39, [name]), ("8,25", "8,25", [])):
        assert browser.post(f"{review}1/", {name: text}).json() == {"saved": True, "unreadable": unreadable}
        assert attempt.items.get().answers == {name: kept}
        assert ("aria-invalid=true" in browser.get(f"{review}1/").text) == bool(unreadable)
        assert ("not a number: no. 1." in browser.get(review).text) == bool(unreadable)


def test_study_is_shut_while_a_candidate_sits_and_opens_afterwards(exam, ayse, can):
    browser = browser_of(ayse)
    own = (*STUDY, browser.post("/practise/").url)
    attempt = start(ayse, exam)
    assert statuses(browser, own) == {403}
    assert browser.post("/practise/").status_code == 403
    assert statuses(browser_of(can), STUDY) == {200}
    hand_in(attempt)
    assert statuses(browser, own) == {200}


def test_an_exam_can_shut_out_guests_and_those_who_added_themselves(trainers_browser, klass, ayse, can):
    guest, newcomer = browser_of(), browser_of()
    guest.post("/practise/")
    attempt = start(ayse, set_exam(klass, {"rights-questions": 1}, shuts_guests=True))
    newcomer.post(f"/join/{klass.code}/", {"name": "Someone Else"})
    assert klass.students.filter(name="Someone Else", on_roster=False).exists()
    everyone = (guest, newcomer, browser_of(can), trainers_browser)
    assert [browser.get("/lab/").status_code for browser in everyone] == [403, 403, 200, 200]
    hand_in(attempt)
    assert guest.get("/lab/").status_code == 200
