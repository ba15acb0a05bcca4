"""Django's forms, in the visitor's language and with refusals that name the cause."""

import unicodedata
from typing import Any, Self

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, QueryDict
from django.utils.functional import lazy
from django.utils.translation import get_language

from workstation.i18n.language import N_, language
from workstation.i18n.terms import VOCABULARY

_ERROR_CODES = "required invalid invalid_choice invalid_list min_value max_value max_length null_characters_not_allowed"


def translate(text: str, /, **figures: object) -> str:
    """Into the language of the request that is being answered."""
    return language(get_language())(text, **figures)


translate_lazy = lazy(translate, str)  # for a form's class body; import it as `_`, so that its texts are found


def refusing(problem: Any) -> dict[str, Any]:
    """A field's `error_messages`, when one sentence says what it needs. Django reads a % in it as a placeholder."""
    return dict.fromkeys(_ERROR_CODES.split(), problem)


def one_line(text: str) -> str:
    """With single spaces, and each accented letter in its one usual spelling."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


class LineField(forms.CharField):
    """One line of printable text, such as a name. Give it `error_messages=refusing(...)`."""

    def to_python(self, value: object) -> str:
        text = one_line(super().to_python(value) or "")
        if not text.isprintable():
            raise ValidationError(self.error_messages["invalid"], "invalid")
        return text


class _Presence(forms.Widget):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> bool:
        return name in data


class FlagField(forms.BooleanField):
    """True when its name is sent with any value or none, as a pressed button's is."""

    def __init__(self) -> None:
        super().__init__(required=False, widget=_Presence)


class IdField(forms.IntegerField):
    """A whole number that a database can hold."""

    def __init__(self) -> None:
        super().__init__(min_value=0, max_value=10**18 - 1)


class EraField(forms.ChoiceField):
    """The edition of the rules, for both markets at once."""

    def __init__(self, **options: Any) -> None:
        choices = [(era, translate_lazy(name)) for era, name in VOCABULARY["era"].items()]
        problem = refusing(translate_lazy(N_("Choose one of the editions of the rules.")))
        super().__init__(
            label=translate_lazy("Edition of the rules"), choices=choices, error_messages=problem, **options
        )


class Form(forms.Form):
    @classmethod
    def of(cls, request: HttpRequest, /, **options: Any) -> Self:
        """Bound to what was posted. For any other request it is unbound, and so not valid."""
        return cls(data=request.POST, files=request.FILES, **options) if request.method == "POST" else cls(**options)

    @property
    def accepted(self) -> dict[str, Any]:
        """The values of the fields that are valid, for a page that ignores the others."""
        self.is_valid()
        return self.cleaned_data if self.is_bound else {}

    @property
    def problems(self) -> list[str]:
        return list(dict.fromkeys(str(problem) for problems in self.errors.values() for problem in problems))

    @property
    def status(self) -> int:
        """The HTTP status of a page that shows this form."""
        return 400 if self.errors else 200


class PrefilledForm(Form):
    """A field that is not posted keeps its initial value."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.data = {**self.initial, **dict(self.data.items())}


def valid_values(data: QueryDict, **fields: forms.Field) -> dict[str, Any]:
    """For a query or a button that is never refused: a form of these fields, whose bad values are left out."""
    form = Form(data)
    form.fields |= fields
    return form.accepted
