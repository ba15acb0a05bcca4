"""The course: every scenario file in `course/`, in the order of the numbers that begin their names."""

from functools import cache
from importlib.resources import files
from itertools import groupby
from typing import NamedTuple

from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario, Task, TaskWords
from workstation.i18n.language import Language
from workstation.i18n.terms import scenario_description, scenario_title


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
def course() -> dict[str, Lesson]:
    folder = files("workstation.learning") / "course"
    found = sorted((file for file in folder.iterdir() if file.name.endswith(".toml")), key=lambda file: file.name)
    lessons = {}
    for number, file in enumerate(found, 1):
        name, source = file.name.removesuffix(".toml").partition("-")[2], file.read_text("utf-8")
        lessons[name] = Lesson(number, name, source, read_scenario(source))
    return lessons


def words_of(_: Language, task: Task) -> TaskWords:
    return task.tr if _.code == "tr" and task.tr.text else task


def paragraphs(text: str) -> list[str | list[list[str]]]:
    """Each line is a paragraph, except that lines with bars in them are the rows of a table."""
    found: list[str | list[list[str]]] = []
    for table, group in groupby(filter(str.strip, text.splitlines()), key=lambda line: "|" in line):
        lines = list(group)
        found += [[[cell.strip() for cell in line.split("|")] for line in lines]] if table else lines
    return found
