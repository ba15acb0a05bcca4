import re
from decimal import Decimal

import pytest

from engine.market import commands as cmd
from engine.training.practicals import KINDS, generate, is_offered
from tests.engine.training.candidate import RIGHT, WRONG, Candidate, begin
from tests.engine.training.lesson import lesson
from workstation.exams.topics import TOPICS
from workstation.i18n.language import CODES, language
from workstation.i18n.practicals import brief, model_solution
from workstation.i18n.tasks import MOST_ACTIONS, checklist, evidence
from workstation.tables.typed import readings

EN, TR = language("en"), language("tr")
GAP = re.compile(r"[{}]|None|\(\)|  | ,|,,|\.\.|(Order|Emir) –")
ENGLISH = re.compile(r"\b(the|order|account|and|buy|sell|open|traded|met)\b", re.IGNORECASE)
each_kind = pytest.mark.parametrize("kind", KINDS)


def texts(lines):
    return [line.text for line in lines]


def test_the_exam_topics_draw_on_every_kind():
    assert sorted(kind for topic in TOPICS.values() for kind in topic.tasks) == sorted(KINDS)


@each_kind
def test_a_brief_and_its_solution_have_no_gaps_in_either_language(kind):
    for task in (generate(kind, seed) for seed in range(20)):
        for say in (brief, model_solution):
            assert not GAP.search(say(EN, task) + say(TR, task))
            assert not ENGLISH.search(say(TR, task))


@each_kind
@pytest.mark.parametrize("code", CODES)
def test_a_brief_gives_each_term_that_a_new_order_is_marked_on_with_prices_that_read_one_way(kind, code):
    _ = language(code)
    for seed in range(5):
        candidate = Candidate(kind, seed, "rulebook" if is_offered(kind, "rulebook") else "today")
        text = brief(_, candidate.practical)
        assert candidate.contract in text
        for goal in candidate.simulation.marker.task.orders:
            assert goal.account is None or goal.account in text
            assert goal.until is None or _.date(goal.until) in text
            for price in filter(None, (goal.price, goal.worst_price)):
                assert (_.number(price) in text) == (kind not in ("best_price_only", "in_the_close"))  # read on screen
                assert readings(_.number(price)) == [price]


@each_kind
def test_the_evidence_for_every_way_has_no_gaps_and_accounts_for_the_score(kind):
    for seed, way in enumerate([lambda c: c, *RIGHT[kind].values(), *WRONG[kind].values()]):
        candidate = way(Candidate(kind, seed))
        english, turkish = evidence(EN, candidate.simulation), evidence(TR, candidate.simulation)
        assert [line.tone for line in english] == [line.tone for line in turkish]
        assert [text for text in texts(english + turkish) if GAP.search(text)] == []
        assert [text for text in texts(turkish) if ENGLISH.search(text)] == []
        (arithmetic,) = (line.text for line in english if line.tone == "market")
        assert arithmetic.endswith(f" {candidate.score}.")
        assert any(line.tone in ("refusal", "warning") for line in english) == (candidate.score < 100)


def test_the_evidence_gives_goals_findings_deductions_arithmetic_and_actions():
    goals = '{ ref = "mine", open = 30, priority = "kept" }, { side = "buy", price = 8.10, open = 20 }'
    simulation = begin(lesson(f"orders = [{goals}]"))
    at = simulation.clock
    simulation.submit(cmd.Amend(at, "you", simulation.refs["mine"], quantity=50))
    simulation.submit(cmd.Enter(at, "you", "F_GARAN1226", "buy", 20, Decimal("8.105")))
    simulation.submit(cmd.Enter(at, "you", "F_GARAN1226", "buy", 20, Decimal("8.10")))
    first = "(Buy F_GARAN1226 @ 8.10, Day, account 1, 50 open, 0 traded, Active)"
    assert texts(evidence(EN, simulation)) == [
        "Condition broken: Order 1 (30 open, time priority kept).",
        f"Found: Order 1 {first}; time priority lost.",
        "Goal met: Buy @ 8.10, 20 open.",
        "Found: Order 4 (Buy F_GARAN1226 @ 8.10, Day, account 1, 20 open, 0 traded, Active).",
        f"50 marks off: Order 1 had to stay as it was, and did not. {first}",
        "Goals met: 1 of 1, which earns 100 of 100 marks. Score: 100 − 50 = 50.",
        "Action 1: Order 1 amended: Buy 50 F_GARAN1226 @ 8.10. "
        "Time priority is lost by a larger quantity. (Day, account 1)",
        "Action 2: Buy F_GARAN1226 @ 8.105, Limit, quantity 20. Refused: 8.105 is not on the tick of 0.01.",
        "Action 3: Order 4 accepted: Buy 20 F_GARAN1226 @ 8.10. (Day, account 1)",
    ]


def test_a_long_list_of_actions_is_cut_short_and_says_so():
    candidate = Candidate("limit_order", 1)
    for _ in range(MOST_ACTIONS):
        candidate.enter().cancel()
    assert texts(evidence(EN, candidate.simulation))[-1] == f"Later actions, marked but not listed: {MOST_ACTIONS}."


def test_a_checklist_has_a_line_for_each_goal_and_shows_which_are_met():
    task = 'orders = [{ ref = "mine", open = 30 }]\nrefused = "tick"\nstate = "VIOP_SEANS_SONU"\nequilibrium = 8.25'
    simulation = begin(lesson(task))
    assert [(line.text, line.tone) for line in checklist(EN, simulation)] == [
        ("Order 1 (30 open)", "trade"),
        ("The exchange refuses the request that the task describes", "plain"),
        ("The market reaches this state: Session end", "plain"),
        ("The equilibrium price is 8.25", "plain"),
    ]
    assert checklist(TR, simulation)[-1].text == "Denge fiyatı 8,25 olur"
    simulation.begin_task(1)
    assert checklist(EN, simulation) == []


def test_a_stop_task_says_which_way_the_price_must_go():
    for seed in range(6):
        practical = generate("stop_order", seed)
        way = {"buy": "or higher.", "sell": "or lower."}[practical.figures["side"]]
        assert way in brief(language("en"), practical)
