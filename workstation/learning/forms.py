"""The form with which a trainer assigns lessons and drills."""

from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import get_language

from engine.market.reasons import Refusal
from engine.reference.editions import Era
from workstation.drills.generating import TITLES
from workstation.i18n.language import language
from workstation.i18n.reasons import explain
from workstation.learning.lessons import course
from workstation.tables.typed import read_date
from workstation.web.forms import Form
from workstation.web.forms import translate as _

MOST_ANSWERS = 500


class DrillCountField(forms.IntegerField):
    """How many right answers a drill needs. Empty or 0 leaves the drill unassigned."""

    def clean(self, value: str | None) -> Any:
        text = (value or "").strip()
        try:
            return super().clean(text)
        except ValidationError:
            figures = {"drill": self.label, "text": text[:20], "most": MOST_ANSWERS}
            raise ValidationError(_("{drill}: “{text}” is not a whole number from 1 to {most}.", **figures)) from None


class AssignmentForm(Form):
    """It also has a count for each kind of drill, such as "drill-auction"."""

    lesson = forms.Field(required=False, widget=forms.CheckboxSelectMultiple)
    due = forms.Field(required=False)

    def __init__(self, era: Era, **options: Any) -> None:
        super().__init__(**options)
        self._course = course(era)
        for kind, title in TITLES.items():
            field = DrillCountField(label=_(title), min_value=0, max_value=MOST_ANSWERS, required=False)
            self.fields[f"drill-{kind}"] = field

    def clean_due(self) -> date | None:
        try:
            due = read_date(self.cleaned_data["due"] or "")
        except Refusal as cause:
            explanation = explain(language(get_language()), cause.reason)
            raise ValidationError(f"{explanation.what} {explanation.why}") from None
        if due and due < timezone.localdate():
            raise ValidationError(_("The due date, {date}, has already passed.", date=due))
        return due

    def clean(self) -> None:
        """Sets `wanted`: the count of each assignment, by its kind and name."""
        counts = {("drill", kind): self.cleaned_data.get(f"drill-{kind}") for kind in TITLES}
        self.wanted = {("lesson", name): 1 for name in self._course if name in self.cleaned_data["lesson"]}
        self.wanted |= {drill: count for drill, count in counts.items() if count}
        if not self.wanted and self.errors.keys() <= {"due"}:
            raise ValidationError(_("Tick a lesson, or give a drill a number of right answers."))
