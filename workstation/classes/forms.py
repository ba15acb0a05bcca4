"""The forms of the pages about classes and students."""

from typing import Any

from django import forms

from workstation.accounts.limits import NAME_LENGTH
from workstation.accounts.models import Person
from workstation.classes.roster import name_problem, number_problem
from workstation.i18n.language import Language, fold
from workstation.web.forms import EraField, Form, LineField, PrefilledForm, one_line, refusing
from workstation.web.forms import translate_lazy as _


class ClassForm(Form):
    name = LineField(
        max_length=NAME_LENGTH,
        error_messages=refusing(_("Give the class a name of at most {count} characters.", count=NAME_LENGTH)),
    )


class NewClassForm(ClassForm):
    era = EraField(required=False)

    def clean_era(self) -> str:
        return self.cleaned_data["era"] or "rulebook"


class StudentForm(PrefilledForm):
    """It checks a name and a number as the roster's import does."""

    name = forms.Field(required=False)
    number = forms.Field(required=False)

    def __init__(self, student: Person, language: Language, **options: Any) -> None:
        super().__init__(initial={"name": student.name, "number": student.number}, **options)
        self._classmates, self._language = (
            Person.objects.filter(klass=student.klass_id).exclude(pk=student.pk),
            language,
        )

    def clean(self) -> dict[str, str]:
        name, number = one_line(self.cleaned_data["name"]), one_line(self.cleaned_data["number"])
        if problem := name_problem(self._language, name) or number_problem(self._language, number):
            raise forms.ValidationError(problem)
        for other in self._classmates:
            if number and fold(other.number) == fold(number):
                raise forms.ValidationError(_("In this class, that is the number of {name}.", name=other.name))
            if not number and fold(other.name) == fold(name):
                raise forms.ValidationError(
                    _("Another student has that name. Give a student number to tell them apart.")
                )
        return {"name": name, "number": number}
