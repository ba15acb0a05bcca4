"""Every lesson, played without a server: its solution passes, and doing nothing and the usual mistakes do not."""

import re

import pytest

from engine.reference.editions import ERAS
from engine.reference.times import instant
from engine.training.simulation import MarkedSimulation
from engine.training.tasks.marking import FULL_MARKS
from tests.workstation.learning.mistakes import Fatal, cancel, mistakes_in
from workstation.i18n.language import language
from workstation.learning.lessons import FOLDER, changes_to, course, paragraphs
from workstation.learning.verdict import is_right, judge
from workstation.tables.typed import readings

EN = language("en")
SEEDS = range(10)

LESSONS = {f"{era}/{name}": lesson for era in ERAS for name, lesson in course(era).items()}

every_lesson = pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)


def begin(lesson, seed, task=0):
    """A lesson in which the tasks before this one were done by their solutions."""
    simulation = MarkedSimulation(lesson.scenario, seed)
    simulation.open()
    simulation.run_until(instant(lesson.scenario.date, lesson.scenario.start))
    simulation.begin_task(0)
    for number in range(task):
        play(simulation, lesson.scenario.tasks[number].solution)
        simulation.begin_task(number + 1)
    return simulation


def play(simulation, steps):
    for step in steps:
        simulation.act_as_student(step)


def verdict(simulation, answer=""):
    return judge(EN, simulation, answered=is_right(simulation.marker.task, answer))


@every_lesson
def test_the_solution_gets_full_marks_on_every_task_and_doing_nothing_does_not(lesson):
    for seed in SEEDS:
        simulation = begin(lesson, seed)
        for number, task in enumerate(lesson.scenario.tasks):
            assert verdict(simulation) == ("open", ""), (seed, number)
            assert task.answer is not None or simulation.marker.mark().score == 0, (seed, number)
            play(simulation, task.solution)
            assert verdict(simulation, str(task.answer)) == ("done", ""), (seed, number)
            assert simulation.marker.mark().score == FULL_MARKS, (seed, number)
            simulation.begin_task(number + 1)


@every_lesson
def test_no_typical_mistake_passes_and_the_coach_knows_which_cannot_be_put_right(lesson):
    for number, (task, mistakes) in enumerate(zip(lesson.scenario.tasks, mistakes_in(lesson), strict=True)):
        assert mistakes
        for seed, mistake in ((seed, mistake) for seed in SEEDS[:3] for mistake in mistakes):
            simulation = begin(lesson, seed, number)
            if isinstance(mistake, str):
                assert verdict(simulation, mistake).state == "open", (number, mistake)
            else:
                play(simulation, mistake)
                found = verdict(simulation, str(task.answer))
                assert found.state == ("lost" if isinstance(mistake, Fatal) else "open"), (number, mistake, found)


@every_lesson
def test_a_harmless_mistake_gets_a_pointer_and_can_be_cleared_away(lesson):
    for number, task in enumerate(lesson.scenario.tasks):
        for mistake in mistakes_in(lesson)[number]:
            if type(mistake) is not list or task.clock:
                continue
            simulation = begin(lesson, 0, number)
            play(simulation, mistake)
            ledger = simulation.marker.ledger
            entered = [order for order in ledger.now.values() if ledger.is_new(order)]
            assert verdict(simulation).pointer or not entered, (number, mistake)
            if not ledger.fills:
                simulation.refs.update({str(order.id): order.id for order in entered})
                play(simulation, [*(cancel(str(order.id)) for order in entered if order.open), *task.solution])
                assert verdict(simulation).state == "done", (number, mistake)


def figures(text):
    """Each number with what it could mean, which is the same in either language's notation."""
    return {tuple(readings(number)) for number in re.findall(r"[0-9]+(?:[.,][0-9]+)+", text)}


@every_lesson
def test_a_lesson_is_complete_in_both_languages_with_the_same_prices(lesson):
    scenario = lesson.scenario
    assert all((scenario.title, scenario.description, scenario.tr.title, scenario.tr.description))
    assert 3 <= len(scenario.tasks) <= 5
    for task in scenario.tasks:
        assert task.solution or task.answer is not None
        assert len(task.hints) == len(task.tr.hints) >= 2
        assert len(task.choices) == len(task.tr.choices)
        english, turkish = ([words.text, words.done, *words.hints] for words in (task, task.tr))
        for one, other in zip(english, turkish, strict=True):
            assert one.strip()
            assert len(paragraphs(one)) == len(paragraphs(other))
            assert figures(one) == figures(other)
            assert ("House rule:" in one) == ("Simülatör kuralı:" in other)


@pytest.mark.parametrize(
    ("name", "price", "quantity", "step"),
    [
        ("most-volume", "8.20", 60, "volume"),
        ("smallest-surplus", "8.20", 60, "surplus"),
        ("heavier-side", "8.20", 80, "pressure"),
        ("mean", "8.25", 50, "mean"),
    ],
)
def test_the_examples_open_as_attachment_18_says(name, price, quantity, step):
    lesson = course("rulebook")[name]
    listing = begin(lesson, 1, len(lesson.scenario.tasks)).marker.listing
    working = listing.today.auction.working
    assert str(listing.contract.decimal(working.equilibrium.price)) == price
    assert (working.equilibrium.traded, working.steps[-1].name) == (quantity, step)


def test_every_change_for_todays_rules_finds_its_place():
    originals = {file.name[3:]: file.read_text("utf-8") for file in FOLDER.iterdir() if file.is_file()}
    for file in (FOLDER / "today").iterdir():
        swapped = changes_to(file.name.removesuffix(".toml"), "today").get("swap", {})
        assert [text for text in swapped if text not in originals[file.name]] == []


def test_todays_course_teaches_nothing_that_is_switched_off():
    assert set(course("rulebook")) - set(course("today")) == {"market-orders"}
    gone = {"viop": "market order|18:15", "equity": "fill-or-kill|all-or-none|at the close|09:15|09:35"}
    for lesson in course("today").values():
        assert lesson.scenario.rules.era == "today"
        said = " ".join(" ".join((task.text, *task.hints, task.done)) for task in lesson.scenario.tasks).lower()
        assert lesson.name.endswith("-today") or not re.search(gone[lesson.scenario.market], said), lesson.name
