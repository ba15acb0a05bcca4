"""The form on which a drill is answered."""

from typing import Any

from django import forms
from django.utils.translation import get_language

from workstation.drills.question import Question
from workstation.i18n.language import language
from workstation.web.forms import FlagField, Form

LONGEST_ANSWER = 40


class AnswerForm(Form):
    """A field for each blank of the question. It is valid once every blank can be marked, or the person gives up."""

    give_up = FlagField()

    def __init__(self, *args: Any, question: Question, **options: Any) -> None:
        super().__init__(*args, **options)
        self._blanks = question.blanks
        self.fields |= {blank.name: forms.Field(required=False) for blank in question.blanks}

    @property
    def given(self) -> dict[str, str]:
        """The answers as they were typed, by the blank's name. Giving up leaves none."""
        if self["give_up"].value():
            return {}
        return {blank.name: (self[blank.name].value() or "").strip()[:LONGEST_ANSWER] for blank in self._blanks}

    def clean(self) -> None:
        _, given = language(get_language()), self.given
        for blank in self._blanks if given else ():
            text, label = given[blank.name], blank.label[_.code]
            if not text or (blank.options and text not in dict(blank.options)):
                self.add_error(blank.name, _("Not answered yet: {label}", label=label))
            elif blank.cannot_read(text):
                self.add_error(
                    blank.name, _("{label}: “{text}” is not a number. Nothing was marked.", label=label, text=text)
                )
