"""An exam's stored marks, gathered by candidate, topic and item. Nothing is marked here."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from engine.training.tasks.marking import FULL_MARKS
from workstation.exams.models import Attempt, Exam, Item, Override, by_name
from workstation.exams.topics import OWN_TOPIC, TITLES
from workstation.i18n.language import Language


class Result(NamedTuple):
    """A marked attempt. `marks` are by slot, with overrides counted, and `topics` are percentages."""

    attempt: Attempt
    marks: dict[str, int]
    topics: dict[str, Decimal]
    overridden: bool


class Difficulty(NamedTuple):
    slot: str
    marked: int
    mean: Decimal
    full: int  # how many got full marks
    nothing: int


def mean(marks: Iterable[int | Decimal]) -> Decimal:
    """Rounded down to one decimal, as an attempt's score is."""
    every = list(marks)
    return Decimal(10 * sum(every) // len(every)).scaleb(-1)


def results(attempts: QuerySet[Attempt]) -> list[Result]:
    """The results of those attempts that are marked, in the order of the candidates' names."""
    marked = list(attempts.exclude(finished=None).select_related("person"))
    latest = dict(Override.objects.filter(item__attempt__in=attempts).values_list("item", "score"))
    marks: defaultdict[int, dict[str, int]] = defaultdict(dict)
    overridden = set()
    items = Item.objects.filter(attempt__in=attempts).values_list("pk", "attempt", "slot", "score")
    for item, attempt, slot, score in items:
        marks[attempt][slot] = latest.get(item, score or 0)
        if item in latest:
            overridden.add(attempt)
    marked.sort(key=lambda attempt: (by_name(attempt.person), attempt.number))
    return [Result(each, marks[each.pk], _by_topic(marks[each.pk]), each.pk in overridden) for each in marked]


def topic_means(found: list[Result]) -> dict[str, Decimal]:
    topics = {topic: [result.topics[topic] for result in found if topic in result.topics] for topic in TITLES}
    return {topic: mean(scores) for topic, scores in topics.items() if scores}


def difficulty(found: list[Result]) -> list[Difficulty]:
    """How the candidates did on each slot, with the hardest first."""
    slots = {slot: [result.marks[slot] for result in found if slot in result.marks] for slot in _slots(found)}
    rows = (Difficulty(slot, len(m), mean(m), m.count(FULL_MARKS), m.count(0)) for slot, m in slots.items())
    return sorted(rows, key=lambda row: row.mean)


def slot_names(_: Language, exam: Exam, found: list[Result]) -> dict[str, str]:
    """A name for each slot, in the order of the topics. Papers are shuffled, so an item's number would not do."""
    own = {f"{OWN_TOPIC}/{pk}": text for pk, text in exam.own_questions.values_list("pk", "text")}
    names = {}
    for slot in _slots(found):
        topic, *sort, number = slot.split("/")
        if topic == OWN_TOPIC:
            text = " ".join(own.get(slot, number).split())
            part = text if len(text) <= 60 else f"{text[:59]}…"
        else:
            part = _("task {number}", number=number) if sort == ["task"] else _("question {number}", number=number)
        names[slot] = f"{_(TITLES[topic])} · {part}"
    return names


def _slots(found: list[Result]) -> list[str]:
    def place(slot: str) -> tuple[int, list[str], int]:
        topic, *sort, number = slot.split("/")
        return list(TITLES).index(topic), sort, int(number)

    return sorted({slot for result in found for slot in result.marks}, key=place)


def _by_topic(marks: dict[str, int]) -> dict[str, Decimal]:
    topics = {topic: [mark for slot, mark in marks.items() if slot.startswith(f"{topic}/")] for topic in TITLES}
    return {topic: mean(scores) for topic, scores in topics.items() if scores}
