"""The forms of the pages about classes."""

from workstation.accounts.limits import NAME_LENGTH
from workstation.web.forms import Form, LineField, refusing
from workstation.web.forms import translate_lazy as _


class ClassForm(Form):
    name = LineField(
        max_length=NAME_LENGTH,
        error_messages=refusing(_("Give the class a name of at most {count} characters.", count=NAME_LENGTH)),
    )
