"""Dealing a candidate's paper. Everyone gets the same kinds of item on the same rules, with numbers of their own."""

import secrets
from collections.abc import Iterator, Sequence
from random import Random

import msgspec
from markupsafe import Markup

from engine.reference.editions import Era
from engine.training import practicals
from workstation.drills.generating import make_question, variants
from workstation.drills.kinds.parts import assuming
from workstation.drills.question import Blank, Question, Words
from workstation.exams.models import Exam, Item, OwnQuestion
from workstation.exams.topics import OWN_TOPIC, TOPICS
from workstation.i18n.language import in_each_language
from workstation.i18n.practicals import brief, model_solution

# The changes in today's rules that a task's solution depends on.
_RESTS_ON = {"apply_for_error": ("error_time", "least_loss"), "any_opening_price": ("segments",)}


def deal(exam: Exam) -> list[Item]:
    """Unsaved items in a shuffled order. No seed is kept, because each item stores its whole question and key."""
    chance = Random(secrets.randbits(128))
    items = [*_generated(exam, chance), *(_own(question, chance) for question in exam.own_questions.order_by("pk"))]
    chance.shuffle(items)
    for number, item in enumerate(items, 1):
        item.number = number
    return items


def _generated(exam: Exam, chance: Random) -> Iterator[Item]:
    """The exam's id decides the kinds and variants, so they are the same for all. `chance` decides the numbers."""
    for name, topic in TOPICS.items():
        wanted, common = exam.plan.get(name, {}), Random(f"{exam.pk}/{name}")
        rules = {kind: _shuffled(common, variants(kind, exam.rules)) for kind in topic.questions}
        tasks = _shuffled(common, topic.tasks_in(exam.rules))
        for n in range(wanted.get("questions", 0)):
            turn, place = divmod(n, len(topic.questions))
            kind = topic.questions[place]
            question = make_question(kind, chance.getrandbits(62), rules[kind][turn % len(rules[kind])], exam.rules)
            yield _item(name, f"{name}/question/{n + 1}", question)
        for n in range(wanted.get("tasks", 0) if tasks else 0):
            yield _task(name, n, tasks[n % len(tasks)], chance.getrandbits(62), exam.rules)


def _shuffled(chance: Random, names: Sequence[str]) -> list[str]:
    return chance.sample(names, len(names))


def _task(topic: str, n: int, kind: str, seed: int, era: Era) -> Item:
    task = practicals.generate(kind, seed, era)
    prompt = in_each_language(lambda _: _paragraphs(brief(_, task)))
    prompt = assuming(prompt, practicals.edition_for(kind, era), _RESTS_ON.get(kind, ()))
    solution = in_each_language(lambda _: _paragraphs(model_solution(_, task)))
    return _item(topic, f"{topic}/task/{n + 1}", Question(kind, "", prompt, (), solution), task.source)


def _own(own: OwnQuestion, chance: Random) -> Item:
    """An option's value is its place on this paper, which tells nothing of the key."""
    order = chance.sample(range(len(own.options)), len(own.options))
    options = tuple((str(place), _as_written(own.options[n])) for place, n in enumerate(order))
    blank = Blank("choice", in_each_language(lambda _: _("Choose one")), str(order.index(own.right)), options)
    solution = _as_written(_paragraphs(own.explanation)) if own.explanation else {}
    question = Question("own", "", _as_written(_paragraphs(own.text)), (blank,), solution)
    return _item(OWN_TOPIC, f"own/{own.pk}", question)


def _item(topic: str, slot: str, question: Question, scenario: str = "") -> Item:
    return Item(topic=topic, slot=slot, paper=msgspec.to_builtins(question), scenario=scenario)


def _as_written(text: str) -> Words:
    return in_each_language(lambda _: text)


def _paragraphs(text: str) -> str:
    return "".join(Markup("<p>{}</p>").format(line) for line in text.splitlines() if line.strip())
