"""The store of answers. The script that uses it is tested in tests/browser/test_exam_answers.py."""

import json
from itertools import permutations

import pytest

from tests.in_process import browser_of
from tests.workstation.exams.steps import hand_in, set_exam, start


@pytest.fixture
def attempt(klass, ayse):
    return start(ayse, set_exam(klass, {"rights-questions": 1}))


@pytest.fixture
def post(attempt):
    browser = browser_of(attempt.person)
    return lambda end, **fields: browser.post(f"/exams/attempts/{attempt.pk}/{end}", fields)


@pytest.fixture
def send(post):
    return lambda *answers: post("time/", answers=json.dumps(answers))


def test_the_highest_version_stays_in_whatever_order_they_arrive(attempt, send):
    for order in permutations([(1, "case1", "0", 5), (1, "case1", " ", 7), (1, "case2", "1", 6)]):
        attempt.items.update(answers={}, versions={})
        replies = [send(answer).json() for answer in order * 2]
        assert sorted(replies[-1]["stored"]) == [[1, "case1", "", 7], [1, "case2", "1", 6]]
        assert attempt.items.get().answers == {"case2": "1"}


def test_a_plain_form_changes_the_blanks_that_it_names_and_counts_as_typed_now(attempt, post, send):
    earlier = send().json()["steady"] or 1
    post("1/", case1="0", case2="0", case3="0")
    post("1/", case1="1", case3="")
    send((1, "case1", "2", earlier))
    assert attempt.items.get().answers == {"case1": "1", "case2": "0"}


def test_answers_without_versions_are_shown_replaced_and_marked(attempt, send):
    attempt.items.update(answers={blank.name: blank.right for blank in attempt.items.get().question.blanks})
    right = attempt.items.get().answers["case1"]
    assert [1, "case1", right, 0] in send().json()["stored"]
    assert [1, "case1", "", 1] in send((1, "case1", "", 1)).json()["stored"]
    send((1, "case1", right, 2))
    assert hand_in(attempt).score == 100


def test_bad_or_late_answers_change_nothing(attempt, post, send):
    send((1, "case1", "0", 5))
    for bad in ("{", "[1]", '[[1, "case1", 1, 9]]', '[[1, "case1", "1", 1e400]]', f'[[{10**30}, "case1", "1", 9]]'):
        assert post("time/", answers=bad).status_code == 400
    assert send((2, "case1", "1", 9), (1, "\0", "1", 9)).json()["stored"] == [[1, "case1", "0", 5]]
    assert post("", answers="{").status_code == 302
    late = send((1, "case1", "1", 9)).json()
    assert (late["left"], late["stored"]) == (0, [[1, "case1", "0", 5]])
