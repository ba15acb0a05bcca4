"""An exam's stored marks, gathered by candidate, topic and item. Nothing is marked here."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from django.db.models import QuerySet

from engine.training.tasks.marking import FULL_MARKS
from workstation.exams.models import Attempt, Exam, Item, Override, by_name
from workstation.exams.rounding import item_mark, mean, rounded
from workstation.exams.topics import OWN_TOPIC, TITLES
from workstation.i18n.language import Language


class Result(NamedTuple):
    """A marked attempt. `exact` has its marks by slot, with overrides counted."""

    attempt: Attempt
    exact: dict[str, Fraction]
    overridden: bool

    @property
    def marks(self) -> dict[str, int | Decimal]:
        return {slot: item_mark(mark) for slot, mark in self.exact.items()}

    @property
    def topics(self) -> dict[str, Decimal]:
        return topic_means([self])


class Difficulty(NamedTuple):
    slot: str
    marked: int
    mean: Decimal
    full: int  # how many got full marks
    nothing: int


def results(attempts: QuerySet[Attempt]) -> list[Result]:
    """The results of those attempts that are marked, in the order of the candidates' names."""
    marked = list(attempts.exclude(finished=None).select_related("person"))
    latest = dict(Override.objects.filter(item__attempt__in=attempts).values_list("item", "score"))
    marks: defaultdict[int, dict[str, Fraction]] = defaultdict(dict)
    overridden = set()
    for item in Item.objects.filter(attempt__in=attempts).only("attempt", "slot", "score", "exact_score"):
        marks[item.attempt_id][item.slot] = Fraction(latest.get(item.pk, item.automatic_score))
        if item.pk in latest:
            overridden.add(item.attempt_id)
    marked.sort(key=lambda attempt: (by_name(attempt.person), attempt.number))
    return [Result(each, marks[each.pk], each.pk in overridden) for each in marked]


def mean_score(found: list[Result]) -> Decimal:
    return rounded(mean(mean(result.exact.values()) for result in found))


def topic_means(found: list[Result]) -> dict[str, Decimal]:
    """Percentages, in the order of the topics. Every paper has the same slots, so every paper weighs the same."""
    marks = defaultdict(list)
    for result in found:
        for slot, mark in result.exact.items():
            marks[slot.partition("/")[0]].append(mark)
    return {topic: rounded(mean(marks[topic])) for topic in TITLES if topic in marks}


def difficulty(found: list[Result]) -> list[Difficulty]:
    """How the candidates did on each slot, with the hardest first."""
    slots = {slot: [result.exact[slot] for result in found if slot in result.exact] for slot in _slots(found)}
    full, nothing = Fraction(FULL_MARKS), Fraction(0)
    rows = (Difficulty(slot, len(m), rounded(mean(m)), m.count(full), m.count(nothing)) for slot, m in slots.items())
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

    return sorted({slot for result in found for slot in result.exact}, key=place)
