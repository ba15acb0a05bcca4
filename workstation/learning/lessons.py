"""The course: every scenario file in `course/`, in the order of the numbers that begin their names.

The files follow the rulebook. Where a lesson differs in another era, that era's folder has a file of changes with the
lesson's name: `left_out = true`, a `swap` table of texts to replace, keys of the scenario, and `tasks.N` for a whole
task, counted from 1.
"""

import json
import re
import tomllib
from decimal import Decimal
from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import Any, NamedTuple

from engine.reference.editions import ERAS, Era
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario, Task, TaskWords
from workstation.i18n.language import Language
from workstation.i18n.terms import scenario_description, scenario_title

FOLDER = files("workstation.learning") / "course"


class Lesson(NamedTuple):
    """Progress is stored by `name`, so a lesson can be given another number."""

    number: int
    name: str
    source: str
    scenario: Scenario

    def title(self, _: Language) -> str:
        return scenario_title(_, self.scenario)

    def heading(self, _: Language) -> str:
        return _("Lesson {number}: {title}", number=self.number, title=self.title(_))

    def description(self, _: Language) -> str:
        return scenario_description(_, self.scenario)


@cache
def course(era: Era) -> dict[str, Lesson]:
    lessons: dict[str, Lesson] = {}
    for file in sorted((file for file in FOLDER.iterdir() if file.name.endswith(".toml")), key=lambda file: file.name):
        name = file.name.removesuffix(".toml").partition("-")[2]
        if not (changes := changes_to(name, era)).pop("left_out", False):
            source = _changed(file.read_text("utf-8"), changes, era)
            lessons[name] = Lesson(len(lessons) + 1, name, source, read_scenario(source))
    return lessons


def changes_to(name: str, era: Era) -> dict[str, Any]:
    file = FOLDER / era / f"{name}.toml"
    return tomllib.loads(file.read_text("utf-8"), parse_float=Decimal) if file.is_file() else {}


def _changed(source: str, changes: dict[str, Any], era: Era) -> str:
    """The scenario as JSON. A lesson that names its own edition keeps it."""
    if swap := changes.pop("swap", None):
        source = re.sub("|".join(map(re.escape, swap)), lambda found: swap[found[0]], source)
    keys = tomllib.loads(source, parse_float=Decimal)
    for number, task in changes.pop("tasks", {}).items():
        keys["tasks"][int(number) - 1] = task
    edition = {"edition": ERAS[era][keys.get("market", "viop")]}
    return json.dumps(edition | keys | changes, default=str, ensure_ascii=False)


def words_of(_: Language, task: Task) -> TaskWords:
    return task.tr if _.code == "tr" and task.tr.text else task


def paragraphs(text: str) -> list[str | list[list[str]]]:
    """Each line is a paragraph, except that lines with bars in them are the rows of a table."""
    found: list[str | list[list[str]]] = []
    for table, group in groupby(filter(str.strip, text.splitlines()), key=lambda line: "|" in line):
        lines = list(group)
        found += [[[cell.strip() for cell in line.split("|")] for line in lines]] if table else lines
    return found
