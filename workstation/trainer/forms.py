"""The forms that give a room its scenario and its class."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.utils.translation import get_language
from msgspec.structs import replace

from engine.reference.editions import ERAS
from engine.simulation import bundled
from engine.simulation.editions import rules_of
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import checked, read_overrides, read_scenario
from engine.simulation.scenario import Scenario
from engine.simulation.writing import write_scenario
from workstation.i18n.language import N_, language
from workstation.i18n.terms import scenario_title
from workstation.tables import typed
from workstation.tables.master.importing import market_of
from workstation.trainer.uploads import errors_of, import_master, is_master, master_rows, uploaded_text
from workstation.web.forms import Form, refusing
from workstation.web.forms import translate_lazy as _


class UploadForm(Form):
    """A scenario file or a contract master. A valid form has the scenario's `source`, and `notes` on the import."""

    file = forms.FileField(allow_empty_file=True, error_messages=refusing(_("Choose a file to upload.")))

    def clean(self) -> None:
        if upload := self.cleaned_data.get("file"):
            _ = language(get_language())
            with errors_of(_, upload.name):
                master, self.notes = (
                    import_master(_, master_rows(upload), upload.name) if is_master(upload) else (None, [])
                )
                self.source = write_scenario(master) if master else uploaded_text(upload)
                read_scenario(self.source)


class ClassChoiceForm(Form):
    """One of the trainer's classes, or none."""

    def __init__(self, *args: Any, trainer: User, **options: Any) -> None:
        super().__init__(*args, **options)
        self.classes = trainer.classes.order_by("-pk")
        problem = refusing(_("That class is no longer among yours. Choose another."))
        self.fields["class"] = forms.ModelChoiceField(self.classes, required=False, error_messages=problem)


class NewRoomForm(ClassChoiceForm):
    """A valid form has the room's `title`, its scenario's `source`, and `notes` on an imported contract master."""

    name = forms.CharField(required=False)
    scenario = forms.CharField(required=False)
    file = forms.FileField(required=False, allow_empty_file=True)
    master = forms.FileField(required=False, allow_empty_file=True)
    overrides = forms.FileField(required=False, allow_empty_file=True)
    edition = forms.CharField(required=False)
    timetable = forms.CharField(required=False)
    date = forms.CharField(required=False)

    def __init__(self, *args: Any, trainer: User, **options: Any) -> None:
        super().__init__(*args, trainer=trainer, **options)
        self.own = {f"own-{one.pk}": one for one in trainer.scenarios.order_by("-changed").defer("source")}

    @property
    def chosen(self) -> str:
        """The name of a bundled scenario, or a key of `own`."""
        return str(self["scenario"].value() or bundled.names()[0])

    def clean(self) -> None:
        if self.errors:
            return
        _, data = language(get_language()), self.cleaned_data
        upload, master, overrides = data["file"], data["master"], data["overrides"]
        if upload and master:
            raise ValidationError(_("Give a scenario file or a contract master, not both."))
        if upload and is_master(upload):
            upload, master = None, upload
        with errors_of(_, upload.name if upload else self.chosen):
            own = self.own.get(self.chosen)
            if not (upload or own or self.chosen in bundled.names()):
                raise ScenarioError((), N_("there is no such scenario"))
            self.source = uploaded_text(upload) if upload else own.source if own else bundled.source(self.chosen)
            scenario = original = read_scenario(self.source)
        if master:
            with errors_of(_, master.name):
                rows, bots = master_rows(master), scenario.bots and replace(scenario.bots, contracts=())
                scenario = Scenario(format=1, market=market_of(rows), date=scenario.date, bots=bots)
        with errors_of(_, _("Rules and day")):
            day = typed.read_date(data["date"])
            if day and not 2000 <= day.year <= 2099:
                raise ValidationError(_("Choose a day in the years 2000 to 2099."))
            edition = data["edition"] or scenario.edition or self._edition_of_the_class(scenario, not (upload or own))
            timetable = data["timetable"] or scenario.timetable
            rules = rules_of(scenario.market, edition, timetable, scenario.overrides)
            if not master:
                scenario = read_scenario(bundled.under(self.source, rules.name))
            scenario = replace(scenario, edition=edition, timetable=timetable)
        if overrides:
            with errors_of(_, overrides.name):
                scenario = read_overrides(uploaded_text(overrides), scenario)
        self.notes: list[str] = []
        if master:
            with errors_of(_, master.name):
                scenario, self.notes = import_master(_, rows, master.name, scenario, day)
        elif day:
            scenario = scenario.on(day)
        if scenario != original:  # otherwise the file is stored as it was written
            with errors_of(_, _("Rules and day")):
                scenario, self.source = checked(scenario), write_scenario(scenario)
        self.title = data["name"] or scenario_title(_, scenario)

    def _edition_of_the_class(self, scenario: Scenario, is_bundled: bool) -> str | None:
        """A trainer's own file was written for the default edition, unless it names another."""
        klass = self.cleaned_data["class"]
        edition = ERAS[klass.era][scenario.market] if klass and is_bundled else scenario.rules.name
        return None if edition == scenario.rules.name else edition
