"""What the coach says of an order that is nearly the one that a task asks for."""

from decimal import Decimal

import pytest
from msgspec.structs import replace

from engine.market.commands import Stop
from engine.simulation.steps import EnterStep
from tests.workstation.learning.test_course import begin, every_lesson, play, verdict
from workstation.i18n.language import language
from workstation.learning.lessons import course
from workstation.learning.verdict import judge


def slip(lesson, task, **changes):
    """The lesson after the task's own solution was sent with these changes."""
    simulation = begin(lesson, 0, task)
    play(simulation, [replace(lesson.scenario.tasks[task].solution[0], **changes)])
    return simulation


@pytest.mark.parametrize(
    ("name", "task", "changes", "field"),
    [
        ("icebergs", 0, {"peak": None}, "the part that shows"),
        ("icebergs", 0, {"peak": 100}, "the part that shows"),
        ("icebergs", 0, {"stop": Stop("last", ">=", Decimal(90))}, "the stop condition"),
        ("icebergs", 0, {"validity": "at_close"}, "the validity"),
        ("icebergs", 2, {"all_or_none": False}, "the all-or-none condition"),
        ("short-and-midpoint", 1, {"price": Decimal("79.95")}, "the price"),
        ("short-and-midpoint", 2, {"short": False}, "the short sale flag"),
        ("stops", 0, {"stop": None}, "the stop condition"),
    ],
)
def test_the_coach_names_the_one_field_that_differs(name, task, changes, field):
    assert f"check {field}." in verdict(slip(course("rulebook")[name], task, **changes)).pointer.lower()


@every_lesson
def test_an_order_with_one_slip_is_never_called_needless(lesson):
    slips = [
        *({"peak": peak} for peak in (None, 7)),
        *({flag: value} for flag in ("all_or_none", "short", "evening", "inactive") for value in (True, False)),
        *({"validity": validity} for validity in ("day", "gtc", "at_close")),
        {"stop": None},
        {"stop": Stop("last", "<=", Decimal(1))},
        {"quantity": 1},
    ]
    for number, task in enumerate(lesson.scenario.tasks):
        if len(task.orders) == len(task.solution) == 1 and isinstance(task.solution[0], EnterStep):
            for changes in slips:
                pointer = verdict(slip(lesson, number, **changes)).pointer
                assert "does not need" not in pointer, (number, changes)


@pytest.mark.parametrize(("price", "state"), [("8.05", "lost"), ("8.20", "open")])
def test_the_coach_says_why_a_stop_fired(price, state):
    simulation = slip(course("rulebook")["stops"], 0, price=Decimal(price), stop=Stop("last", ">=", Decimal("8.10")))
    assert verdict(simulation).state == state
    assert "fired at once, because its condition held already: last price ≥ 8.10." in verdict(simulation).pointer
    assert "son fiyat ≥ 8,10" in judge(language("tr"), simulation, answered=False).pointer
