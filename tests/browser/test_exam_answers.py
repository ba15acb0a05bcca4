"""One attempt from two computers whose clocks disagree, through outages and restarts. The pages' own script runs."""

import json
import re
from contextlib import suppress
from random import Random

import pytest
from playwright.sync_api import expect

from tests.browser.steps import PASSWORD, TRAINER, follow
from tools import classes, exams
from tools.clients import Visitor

NUMBERS, NAMES, RIGHT = (1, 2), "abcde", "7"
BLANKS = [{"name": name, "label": {"en": name}, "right": RIGHT} for name in NAMES]
BLANKS[-1]["options"] = [[value, {"en": value}] for value in "5678"]
PAPER = json.dumps({"kind": "own", "variant": "", "prompt": {"en": "Seven?"}, "blanks": BLANKS})
# A computer's date is wrong by `wrongBy`. While it sleeps, the page's own count of time stands still.
CLOCKS = """{
  const [date, count] = [Date.now, performance.now.bind(performance)];
  Object.assign(window, { wrongBy: %d, slept: 0 });
  Date.now = () => date() + wrongBy;
  performance.now = () => count() - slept;
}"""
HOUR = 3_600_000


class Computer:
    """Its line to the server is "up" or "down", or is "deaf": requests arrive, and their replies are lost."""

    def __init__(self, hall, page, wrong_by):
        self.hall, self.context, self.page, self.line = hall, page.context, None, "up"
        self.context.add_init_script(CLOCKS % wrong_by)
        self.context.add_cookies(hall.cookies)
        self.context.on("dialog", lambda question: question.accept())
        self.context.route(re.compile("/exams/"), self._carry)

    def _carry(self, route):
        if self.line == "up":
            return route.continue_()
        if self.line == "deaf":
            with suppress(Exception):  # the server may be down
                route.fetch()
        return route.abort()

    def open(self, number=None):
        """An item, or without a number the review, in a new tab."""
        self.line, self.number, self.page = "up", number, self.context.new_page()
        self.page.goto(self.hall.place + (f"{number}/" if number else ""))
        return self.page

    def close(self):
        if self.page:
            self.page.close()
        self.page = None

    def type(self, name, text):
        """A page knows the server's time to within how long it took to load. Changing seats takes longer."""
        if self.hall.typed_at is not self.page:
            self.page.wait_for_timeout(self.page.evaluate("performance.getEntriesByType('navigation')[0].duration"))
        self.hall.typed_at = self.page
        if name == NAMES[-1]:
            self.page.click(f"[name={name}][value='{text}']")
        else:
            self.page.fill(f"[name={name}]", text)
        self.hall.typed[self.number][name] = text

    def saved(self):
        expect(self.page.locator("#answers")).to_have_attribute("data-state", "saved")


class Hall:
    def __init__(self, server, trainer, visitor):
        klass = classes.make_class(trainer, "Two computers")
        self.student = classes.sign_in(server.url, classes.add_students(trainer, klass, ["Ece Su"])["Ece Su"])
        self.attempt = exams.start(self.student, exams.set_exam(trainer, klass, {"auction-questions": len(NUMBERS)}))
        exams.sql(server, "UPDATE exams_item SET paper = ? WHERE attempt_id = ?", PAPER, self.attempt)
        self.server, self.place = server, f"/exams/attempts/{self.attempt}/"
        self.cookies = [{"name": n, "value": v, "url": server.url} for n, v in self.student.http.cookies.items()]
        self.computers = [Computer(self, visitor(), wrong_by) for wrong_by in (5 * HOUR, -5 * HOUR)]
        self.typed, self.typed_at = {number: {} for number in NUMBERS}, None

    def hand_in(self, computer):
        """What is marked must be what was typed last."""
        follow(computer.open().get_by_role("button", name="Hand in"))
        expect(computer.page.locator("h1")).to_have_text("Your exam is handed in")
        stored = exams.sql(self.server, "SELECT number, answers FROM exams_item WHERE attempt_id = ?", self.attempt)
        given = {number: {name: text for name, text in typed.items() if text} for number, typed in self.typed.items()}
        assert {number: json.loads(answers) for number, answers in stored} == given
        right = sum(text == RIGHT for typed in given.values() for text in typed.values())
        assert exams.sql(self.server, "SELECT score FROM exams_attempt WHERE id = ?", self.attempt) == [(10 * right,)]


@pytest.fixture
def hall(server, trainer_cookies, visitor, errors):
    yield Hall(server, Visitor(server.url).sign_in(TRAINER, PASSWORD), visitor)
    errors[:] = [error for error in errors if "net::ERR_" not in error]


def leave_unsent(computer, name, text):
    computer.line = "down"
    computer.type(name, text)
    expect(computer.page.locator("#unreachable")).to_be_visible()
    expect(computer.page.locator(".when-saved")).to_be_hidden()
    computer.close()


def test_a_kept_answer_is_sent_before_handing_in(hall):
    one, _ = hall.computers
    one.open(1)
    one.type("a", "6")
    one.saved()
    leave_unsent(one, "a", RIGHT)
    hall.hand_in(one)


def test_a_kept_answer_is_sent_from_the_list_of_exams(hall):
    one, two = hall.computers
    one.open(1)
    leave_unsent(one, "a", RIGHT)
    one.line, page = "up", one.context.new_page()
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.goto("/exams/")
    hall.hand_in(two)


def test_handing_in_takes_along_what_could_not_be_sent(hall):
    one, _ = hall.computers
    one.open(1)
    leave_unsent(one, "a", RIGHT)
    one.context.add_init_script("fetch = () => new Promise(() => {})")  # it is never answered
    hall.hand_in(one)


def test_a_kept_answer_does_not_replace_a_newer_one(hall):
    one, two = hall.computers
    one.open(1)
    leave_unsent(one, "a", "6")
    two.open(1)
    two.type("a", RIGHT)
    two.saved()
    one.open(1)
    one.saved()
    expect(one.page.locator("[name=a]")).to_have_value(RIGHT)
    hall.hand_in(two)


def test_two_tabs_fill_a_blank_each_and_show_both(hall):
    one, _ = hall.computers
    tabs = {"a": one.open(1), "b": one.open(1)}
    for name, one.page in tabs.items():
        one.type(name, RIGHT)
        one.saved()
    expect(tabs["a"].locator("[name=b]")).to_have_value(RIGHT)
    hall.hand_in(one)


def test_an_answer_typed_on_waking_is_the_newest(hall):
    one, two = hall.computers
    one.open(1)
    one.type("b", RIGHT)
    one.saved()
    one.line = "down"
    two.open(1)
    two.type("a", "6")
    two.saved()
    one.page.evaluate("slept = 60000")
    one.type("a", RIGHT)
    one.line = "up"
    one.saved()
    hall.hand_in(two)


def test_an_answer_that_the_first_release_kept_is_sent(hall):
    one, _ = hall.computers
    one.open(2).evaluate(
        "key => localStorage[key] = JSON.stringify([['a', '7'], ['b', '']])", f"answers {hall.place}1/"
    )
    hall.typed[1]["a"] = RIGHT
    hall.hand_in(one)


def test_an_answer_that_comes_too_late_is_owned_up_to(hall):
    one, two = hall.computers
    one.open(2)
    leave_unsent(one, "a", RIGHT)
    hall.typed[2].clear()
    hall.hand_in(two)
    expect(two.page.locator("#unsent")).to_be_hidden()
    expect(one.open().locator("#unsent")).to_contain_text("no. 2")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_the_mark_is_that_of_what_was_typed_last(hall, server, seed):
    chance, steps = Random(seed), 40
    crash = chance.randrange(5, steps - 10)
    outage = range(crash, crash + 6)
    for computer in hall.computers:
        computer.open(1)
    try:
        for step in range(steps):
            if step == outage.start:
                server.kill()
            elif step == outage.stop:
                server.start()
            computer = chance.choice(hall.computers)
            (move,) = chance.choices(("type", "line", "close", "open", "clock"), (10, 4, 1, 2, 1))
            if move == "open" or not computer.page:
                if step not in outage:
                    computer.close()
                    computer.open(chance.choice((1, 1, 1, 2, None)))
            elif move == "line":
                computer.line = chance.choice(("up", "down", "down", "deaf"))
            elif move == "clock":
                computer.page.evaluate("by => wrongBy += by", chance.choice((-HOUR, HOUR)))
            elif move == "close" or not computer.number:
                computer.close()
            else:
                name = chance.choice("aaabbe")
                computer.type(name, chance.choice("5677" if name == "e" else (RIGHT, str(10 + step), str(-step), "")))
    finally:
        if step in outage:
            server.start()
    other, last = chance.sample(hall.computers, 2)
    last.close()
    other.close()
    expect(other.open().locator(".when-saved")).to_be_visible()
    hall.hand_in(last)
