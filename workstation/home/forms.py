"""The forms of the start page, and of joining a room or a class."""

from django import forms

from workstation.accounts.limits import NAME_LENGTH
from workstation.web.forms import Form, LineField, PrefilledForm, refusing
from workstation.web.forms import translate_lazy as _


class CodeForm(Form):
    code = forms.CharField(error_messages=refusing(_("Type the code that your trainer gave you.")))


class NameForm(PrefilledForm):
    name = LineField(
        max_length=NAME_LENGTH,
        error_messages=refusing(_("Give your name, in at most {count} characters.", count=NAME_LENGTH)),
    )
