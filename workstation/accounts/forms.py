"""The forms that make a trainer's account, sign a trainer in, and sign anyone out."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password

from workstation.accounts.trainers import find_trainer
from workstation.i18n.language import fold
from workstation.web import guesses
from workstation.web.forms import Form, LineField, refusing
from workstation.web.forms import translate_lazy as _

USERNAME_LENGTH = 60
_WRONG = _("The user name or the password is wrong.")


class NewTrainerForm(Form):
    username = LineField(
        max_length=USERNAME_LENGTH,
        error_messages=refusing(_("Give a user name of at most {count} characters.", count=USERNAME_LENGTH)),
    )
    password = forms.CharField(strip=False, required=False)  # an empty one is refused as too short

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if find_trainer(username):
            raise forms.ValidationError(_("There is a trainer called {name} already.", name=username))
        return username

    def clean(self) -> None:
        password = self.cleaned_data.get("password", "")
        if self.data.get("again", password) != password:
            self.add_error(None, _("The two passwords differ."))
        validate_password(password)


class SignInForm(Form, AuthenticationForm):
    """Django's own, but that a name may be typed in any case or without accents, and that guessing is limited."""

    username = forms.CharField(error_messages=refusing(_WRONG))
    password = forms.CharField(strip=False, error_messages=refusing(_WRONG))
    error_messages = dict.fromkeys(AuthenticationForm.error_messages, _WRONG)

    def clean_username(self) -> str:
        typed: str = self.cleaned_data["username"]
        return trainer.username if (trainer := find_trainer(typed)) else typed

    def clean(self) -> dict[str, Any]:
        assert self.request is not None
        address, name = guesses.address_of(self.request), fold(self.cleaned_data.get("username", ""))[:100]
        limits = {guesses.TRAINERS_PASSWORDS: address, guesses.ONE_TRAINERS_PASSWORD: f"{address} {name}"}
        for allowance, key in limits.items():
            allowance.require(key)
        try:
            return super().clean()
        except forms.ValidationError:
            for allowance, key in limits.items():
                allowance.count(key)
            raise
