"""What an exam relies on, for every kind and variant."""

import re
from collections import Counter

import msgspec
import pytest

from engine.reference.editions import ERAS
from workstation.drills import generating
from workstation.drills.question import Blank, Question

SEEDS = 40


@pytest.fixture(scope="module", params=ERAS)
def era(request):
    return request.param


@pytest.fixture(scope="module")
def variants(era):
    """A list of questions for each variant, as an exam would store and read them. Its first two have the same seed."""
    rules = [(kind, variant) for kind in generating.VARIANTS for variant in generating.variants(kind, era)]
    made = [[generating.make_question(kind, seed, v, era) for seed in [0, *range(SEEDS)]] for kind, v in rules]
    return msgspec.json.decode(msgspec.json.encode(made), type=list[list[Question]])


def key(question):
    return {blank.name: blank.right for blank in question.blanks}


def test_a_seed_always_gives_the_same_question(variants, era):
    assert len(variants) == {"rulebook": 44, "today": 43}[era]
    assert all(first == again != other for first, again, other, *_ in variants)


def test_the_key_gets_full_marks_with_either_decimal_mark_and_silence_gets_none(variants):
    for question in (question for made in variants for question in made):
        assert question.score(key(question)) == 100
        assert question.score({name: text.replace(".", ",") for name, text in key(question).items()}) == 100
        assert question.score({}) == 0


def test_neither_a_neighbours_key_nor_a_fixed_guess_comes_near_a_pass(variants):
    for _, *made in variants:
        keys = [[blank.right for blank in question.blanks] for question in made]
        commonest = [Counter(column).most_common(1)[0][0] for column in zip(*keys, strict=True)]
        for guesses in ([*keys[1:], keys[0]], [commonest] * SEEDS):
            scores = [q.score(dict(zip(key(q), guess, strict=True))) for q, guess in zip(made, guesses, strict=True)]
            assert sum(scores) / SEEDS < 45, (made[0].kind, made[0].variant)


def test_ticking_the_same_option_throughout_never_gets_full_marks(variants):
    for question in (question for made in variants for question in made if question.deducts):
        assert len(set(key(question).values())) > 1


def test_the_options_and_their_order_are_the_same_whatever_the_key(variants):
    for made in variants:
        assert len({repr([blank.options for blank in question.blanks]) for question in made}) == 1


def test_a_question_is_whole_in_both_languages_and_small_enough_to_store(variants):
    for question in (question for made in variants for question in made):
        for words in (question.prompt, question.solution):
            assert words["en"] != words["tr"]
            assert not re.search(r"[{}]|&lt;|None", words["en"] + words["tr"])
        assert len(msgspec.json.encode(question)) < 15_000


@pytest.mark.parametrize(("given", "score"), [("0000", 100), ("000", 75), ("0001", 50), ("0011", 0), ("1111", 0)])
def test_among_two_options_a_wrong_choice_cancels_a_right_one_and_a_gap_does_not(given, score):
    blanks = tuple(Blank(name, {}, "0", (("0", {}), ("1", {}))) for name in "abcd")
    assert Question("", "", {}, blanks, deducts=True).score(dict(zip("abcd", given, strict=False))) == score
