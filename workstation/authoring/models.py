"""A trainer's own scenarios. A room keeps its own copy of the text, so a change here never reaches one."""

from collections.abc import Callable

from django.conf import settings
from django.db import models

from engine.simulation.reading import read_scenario
from workstation.i18n.language import Language, in_each_language
from workstation.i18n.terms import scenario_description, scenario_title


class SavedScenario(models.Model):
    """The title, description and codes are taken from the source, so that a list need not read every file."""

    trainer = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="scenarios")
    source = models.TextField()
    title = models.JSONField()  # by language
    description = models.JSONField()
    codes = models.JSONField()
    changed = models.DateTimeField(auto_now=True)

    def save_source(self, source: str, untitled: str = "") -> None:
        """A source that cannot be played raises `ScenarioError`, and changes nothing."""
        scenario = read_scenario(source)
        self.source = source
        self.title = _storable(lambda _: (not scenario.title and untitled) or scenario_title(_, scenario))
        self.description = _storable(lambda _: scenario_description(_, scenario))
        self.codes = [contract.code for contract in scenario.listed()[:20]]
        self.save()


def _storable(say: Callable[[Language], str]) -> dict[str, str]:
    """The text in each language, without the null characters that a file may hold and PostgreSQL refuses."""
    return in_each_language(lambda _: say(_).replace("\0", ""))
