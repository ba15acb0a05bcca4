import re
from pathlib import Path

import pytest
from msgspec.structs import replace

import engine.market
from engine.simulation.errors import ScenarioError
from engine.simulation.task_checks import REFUSING_RULES, check_tasks
from tests.engine.training.lesson import lesson

ASK = "answer = 1\n"
ENTER = '{ do = "enter", ref = "new", side = "buy", quantity = 1, price = 8 }'


def fault(*tasks, **keys):
    with pytest.raises(ScenarioError) as caught:
        check_tasks(lesson(*tasks, **keys))
    return caught.value


@pytest.mark.parametrize(
    ("tasks", "place", "words"),
    [
        (['text = "Hello"'], (), "it has no goal"),
        (['orders = [{ ref = "mien" }]'], ("orders", 0, "ref"), 'called "mien"; the nearest is "mine"'),
        ([ASK + 'may_replace = ["mien"]'], ("may_replace",), 'the nearest is "mine"'),
        ([f"{ASK}solution = [{ENTER}]", 'orders = [{ ref = "new" }]'], ("orders", 0, "ref"), "no earlier order"),
        ([ASK + 'solution = [{ do = "cancel", ref = "new" }]'], ("solution", 0, "ref"), "no earlier order"),
        ([f"{ASK}solution = [{ENTER.replace('new', 'mine')}]"], ("solution", 0, "ref"), "used twice"),
        (['orders = [{ name = "mine" }]'], ("orders", 0, "name"), "used twice"),
        (['state = "VIOP_SUREKLI"'], ("state",), 'the nearest is "VIOP_SUREKLI_MZYD"'),
        (['refused = "tic"'], ("refused",), 'the nearest is "tick"'),
        ([ASK + 'contract = "F_GARAN"'], ("contract",), 'the nearest is "F_GARAN1226"'),
        (['orders = [{ contract = "F_GARAN" }]'], ("orders", 0, "contract"), "no contract"),
        (['orders = [{ account = "9" }]'], ("orders", 0, "account"), 'the student has no account "9"'),
        (["orders = [{ quantity = 0 }]"], ("orders", 0, "quantity"), "above 0"),
        (["orders = [{ open = -1 }]"], ("orders", 0, "open"), "below 0"),
        ([ASK + "at = 09:00:00"], ("at",), "cannot go back from 10:00:00 to 09:00:00"),
        ([ASK + "at = 11:00:00", ASK + "at = 10:30:00"], ("at",), "cannot go back from 11:00:00"),
        ([ASK + "solution = [{ at = 09:00:00 }]"], ("solution", 0, "at"), "cannot go back"),
        ([ASK + "at = 2027-12-22T10:00:00"], ("at",), "at most 14 days"),
        (['choices = ["a", "b"]'], (), '"answer" is missing'),
        (['choices = ["a", "b"]\nanswer = 3'], ("answer",), "from 1 to 2"),
        (['choices = ["a", "b"]\nanswer = 1.5'], ("answer",), "from 1 to 2"),
        ([ASK + 'choices = ["a", "b"]\ntr.choices = ["a"]'], ("tr", "choices"), "a list of 2 values"),
    ],
)
def test_a_faulty_task_is_refused_with_its_place_and_its_cause(tasks, place, words):
    error = fault(*tasks)
    assert error.place == ("tasks", len(tasks) - 1, *place)
    assert words in str(error)


def test_the_student_must_be_one_of_the_users():
    assert str(fault(ASK, student="yuo")) == 'student: there is no user "yuo"; the nearest is "you"'
    with pytest.raises(ScenarioError, match='"student" is missing'):
        check_tasks(replace(lesson(ASK), student=None))


def test_a_goal_may_use_the_name_that_an_earlier_task_gave_but_not_its_own():
    naming, using = 'orders = [{ open = 1, name = "first" }]', 'orders = [{ ref = "first", open = 0 }]'
    check_tasks(lesson(naming, using))
    assert fault(using, naming).place == ("tasks", 0, "orders", 0, "ref")


def test_a_task_can_ask_for_every_rule_by_which_the_exchange_refuses_a_student():
    of_the_desk = ("decisions", "hours", "membership", "adjustments", "primary", "breaker")
    of_the_desk += ("called_auctions", "recovery", "index")
    files = [path for path in Path(engine.market.__file__).parent.rglob("*.py") if path.stem not in of_the_desk]
    raised = {rule for path in files for rule in re.findall(r'Refusal\(\s*"\w+",\s*"(\w+)"', path.read_text("utf-8"))}
    raised -= {"no_application", "evening_application_waits", "conditions_not_met", "not_an_account_of"}
    raised -= {"short_sale_rule_stands", "other_side_must_agree"}
    raised |= {"outside_limits"}
    assert raised - {"unknown_term", "term_range", "obligation_unclear", "unknown_series"} == set(REFUSING_RULES)
