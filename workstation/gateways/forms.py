"""The form that issues a gateway credential."""

import re
from typing import Any

from django import forms

from workstation.gateways.credentials import MOST_IN_A_ROOM
from workstation.rooms.models import Room
from workstation.tables.typed import read_code
from workstation.web.forms import FlagField, Form, refusing
from workstation.web.forms import translate_lazy as _

_BAD_MEMBER = _("A member's code has one to five letters or digits.")
_NOT_LISTED = refusing(_("Choose a protocol and a partition from the lists."))


class CredentialForm(Form):
    member = forms.CharField(error_messages=refusing(_BAD_MEMBER))
    role = forms.ChoiceField(choices=[("fix", "FIX"), ("ouch", "OUCH")], error_messages=_NOT_LISTED)
    inactivates = FlagField()

    def __init__(self, room: Room, **options: Any) -> None:
        super().__init__(**options)
        self._room, partitions = room, [(1, 1), (2, 2)] if room.market == "equity" else []
        self.fields["partition"] = forms.TypedChoiceField(
            choices=partitions, coerce=int, required=False, empty_value=None, error_messages=_NOT_LISTED
        )

    def clean_member(self) -> str:
        if not re.fullmatch("[A-Z0-9]{1,5}", member := read_code(self.cleaned_data["member"])):
            raise forms.ValidationError(_BAD_MEMBER)
        return member

    def clean(self) -> None:
        if self._room.seats.exclude(credential=None).count() >= MOST_IN_A_ROOM:
            raise forms.ValidationError(_("A room has at most {count} credentials.", count=MOST_IN_A_ROOM))
