"""A solution argues for its own verdict, and a question states the house rules that its key rests on."""

import re
from itertools import product

import pytest
from markupsafe import Markup

from workstation.drills.choosing import variant_of
from workstation.drills.generating import VARIANTS, make_question, variants
from workstation.drills.kinds.equity import EQUITY_WORDINGS
from workstation.drills.kinds.quizzes import WORDINGS


def drill(kind, number):
    return make_question(kind, number, variant_of(kind, number))


def verdicts(question, code="en"):
    return [Markup(item).striptags() for item in re.findall("<li>(.*?)</li>", question.solution[code])]


def test_a_stop_that_waits_is_not_said_to_be_triggered():
    question = drill("waiting", 907396559)
    assert [blank.right for blank in question.blanks] == ["1", "1", "0", "1"]
    assert verdicts(question)[0] == "It waits. The price that it watches is 29.67, so its condition does not hold yet."


def test_a_book_from_which_orders_can_be_withdrawn_is_not_called_frozen():
    told = verdicts(drill("desk", 708959489))
    assert told[0].startswith("Accepted. The state “Break”")
    assert "“Break”" in told[3]
    assert "frozen" not in told[3]


@pytest.mark.parametrize(
    ("kind", "variant", "rule"),
    [
        ("equity_orders", "short_sales", "or equal to it if that was itself a rise"),
        ("waiting", "evening", "is paused"),
        ("special", "spread", "buys the second month"),
        ("settlement", "window", "half a tick rounds up"),
    ],
)
def test_a_question_states_the_rule_that_no_document_gives(kind, variant, rule):
    assert rule in make_question(kind, 739219403, variant).prompt["en"]


@pytest.mark.parametrize(
    ("variant", "opening"),
    [("window", "The last ten minutes hold 12 trades"), ("last_trades", "The last ten minutes hold fewer than ten")],
)
def test_a_settlement_begins_by_saying_which_trades_count(variant, opening):
    assert Markup(make_question("settlement", 5, variant).solution["en"]).striptags().startswith(opening)


@pytest.mark.parametrize("variant", WORDINGS | EQUITY_WORDINGS)
def test_two_verdicts_never_share_an_explanation(variant):
    kind = next(kind for kind in VARIANTS if variant in VARIANTS[kind])
    for question in (make_question(kind, seed, variant) for seed in range(2)):
        for code in ("en", "tr"):
            told = [re.sub("[0-9]+([.,][0-9]+)*", "", text).split(". ", 1) for text in verdicts(question, code)]
            assert len({why for _verdict, why in told}) == len(set(map(tuple, told)))


def test_a_maker_who_is_paid_nothing_is_told_so():
    questions = (make_question("making", seed, "share") for seed in range(20))
    unpaid = next(question for question in questions if question.blanks[1].right == "0")
    assert "C is paid 0" in unpaid.solution["en"]


@pytest.mark.parametrize(
    ("kind", "variant", "rule"),
    [
        ("desk", "errors", "within 30 minutes"),
        ("money", "fees", "pays 0.0012%"),
        ("money", "margin", "below 100% of it"),
        ("equity_entry", "prices", "at most TRY 10 million"),
        ("equity_entry", "states", "Star and Main"),
        ("equity_orders", "amendments", "a worse one too"),
        ("equity_day", "breaker", "more than 5% below"),
    ],
)
def test_a_question_states_the_second_hand_rule_that_its_key_rests_on(kind, variant, rule):
    assert rule in make_question(kind, 1, variant, "today").prompt["en"]
    assert "publicly reported" not in make_question(kind, 1, variant).prompt["en"]


def test_todays_questions_offer_no_order_that_is_out_of_use():
    for kind in VARIANTS:
        gone = "Fill-or-kill" if kind.startswith("equity") else "· Market ·"
        for variant, seed in product(variants(kind, "today"), range(5)):
            assert not any(gone in blank.label["en"] for blank in make_question(kind, seed, variant, "today").blanks)
