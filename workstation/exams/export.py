"""An exam's results as a file."""

import re
from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from workstation.exams import statistics
from workstation.exams.access import for_exams_trainer
from workstation.exams.forms import choice
from workstation.exams.models import Attempt, Exam, Override
from workstation.exams.topics import TITLES
from workstation.i18n.language import CODES, Language, language
from workstation.tables.writing import Cell, Table, to_csv, to_xlsx
from workstation.web.downloads import download
from workstation.web.templates import language_of


@require_safe
@for_exams_trainer
def xlsx(request: HttpRequest, exam: Exam) -> HttpResponse:
    _ = language_of(request)
    results = statistics.results(exam.attempts.all())
    slots = statistics.slot_names(_, exam, results)
    marks: Table = [[*_who(result.attempt), *map(result.marks.get, slots)] for result in results]
    difficulty: Table = [[slots[row.slot], *row[1:]] for row in statistics.difficulty(results)]
    tables: dict[str, Table] = {
        _("Results"): _results(_, results),
        _("Marks by item"): [[*_who_heading(_), *slots.values()], *marks],
        _("Item difficulty"): [[_("Item"), _("Papers"), _("Mean mark"), _("Full marks"), _("No marks")], *difficulty],
        _("Overrides"): _overrides(_, exam, slots),
    }
    return _download(exam, "xlsx", to_xlsx(tables))


@require_safe
@for_exams_trainer
def csv(request: HttpRequest, exam: Exam) -> HttpResponse:
    """`?excel=` names the language of the Excel that will open it, which may not be the page's."""
    _ = language_of(request)
    table = _results(_, statistics.results(exam.attempts.all()))
    content = to_csv(table, language(choice(request.GET, "excel", CODES) or _.code))
    return _download(exam, "csv", content)


def _results(_: Language, results: list[statistics.Result]) -> Table:
    topics = statistics.topic_means(results)
    outcome = [_("Score"), _("Pass mark in percent"), _("Result"), *(_(TITLES[topic]) for topic in topics)]
    table: Table = [[*_who_heading(_), *outcome, _("Started at"), _("Handed in at"), _("Released at")]]
    for result in results:
        attempt = result.attempt
        verdict = _("Passed") if attempt.passed else _("Not passed")
        times = map(_local, (attempt.started, attempt.finished, attempt.released))
        table.append(
            [*_who(attempt), attempt.score, attempt.pass_mark, verdict, *map(result.topics.get, topics), *times]
        )
    return table


def _overrides(_: Language, exam: Exam, slots: dict[str, str]) -> Table:
    heading = [_("Item"), _("Automatic mark"), _("New mark"), _("Reason"), _("Changed by"), _("Changed at")]
    table: Table = [[*_who_heading(_), *heading]]
    for change in Override.objects.filter(item__attempt__exam=exam).select_related("item__attempt__person"):
        item = change.item
        marks = (slots.get(item.slot), item.automatic_mark, change.score)
        table.append([*_who(item.attempt), *marks, change.reason, change.by, _local(change.created)])
    return table


def _who_heading(_: Language) -> list[Cell]:
    return [_("Student"), _("Student number"), _("Attempt")]


def _who(attempt: Attempt) -> list[Cell]:
    return [attempt.person.name, attempt.person.number, attempt.number]


def _local(moment: datetime | None) -> datetime | None:
    return moment and timezone.make_naive(moment).replace(microsecond=0)


def _download(exam: Exam, ending: str, content: bytes) -> HttpResponse:
    name = "-".join(re.findall(r"\w+", f"{exam.klass.name} {exam.title}"))[:100] or "results"
    return download(f"{name}.{ending}", content)
