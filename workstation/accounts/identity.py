"""Who a browser is: a person, a trainer or neither. Views and sockets both ask here."""

import hashlib

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.dispatch import Signal
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.module_loading import import_string

from workstation.accounts.models import Class, Person
from workstation.i18n.language import N_
from workstation.web import guesses
from workstation.web.guesses import address_of

DEMO_KEY = "demo"  # in a session, the room of the demonstration that its browser presents
signed_out = Signal()  # with the `identity` that a browser has just given up


def current_person(request: HttpRequest) -> Person | None:
    """The student or guest who is signed in, or the guest as whom a trainer practises."""
    return person_referred_to(request.session.get("person"))


def current_student(request: HttpRequest) -> Person | None:
    """As `current_person`, but never a trainer's guest, whose work is not for the next student to take."""
    return None if auth.SESSION_KEY in request.session else current_person(request)


def person_or_guest(request: HttpRequest) -> Person:
    if person := current_person(request):
        return person
    guest = new_person(request)
    request.session["person"] = reference_to(guest)
    request.session.cycle_key()
    return guest


def new_person(request: HttpRequest, name: str = "") -> Person:
    guesses.NEWCOMERS.require(address_of(request))
    guesses.NEWCOMERS.count(address_of(request))
    return Person.objects.create(name=name)


def sign_in(request: HttpRequest, person: Person) -> None:
    """In place of whoever was here, trainer or student."""
    if current_student(request) != person:
        _change_hands(request)
        request.session["person"] = reference_to(person)
        request.session.save()


def sign_in_trainer(request: HttpRequest, trainer: User) -> None:
    """In place of whoever was here. Only an anonymous guest stays, as whom the trainer goes on practising."""
    student = current_student(request)
    if auth.get_user(request) != trainer and not (student and student.anonymous):
        _change_hands(request)
    auth.login(request, trainer)


def _change_hands(request: HttpRequest) -> None:
    """Nothing of the last user is left in the session. A demonstration is the browser's, and goes on."""
    demo = request.session.get(DEMO_KEY)
    sign_out(request)
    if demo:
        request.session[DEMO_KEY] = demo


def sign_out(request: HttpRequest) -> None:
    person, trainer = current_person(request), auth.get_user(request)
    auth.logout(request)
    if person:
        signed_out.send(None, identity=person_identity(person.pk))
    if trainer.pk:
        signed_out.send(None, identity=trainer_identity(trainer.pk))


def require_study_open(request: HttpRequest, *, alone: bool = True) -> None:
    """Refuse whatever could help with an exam that is being sat. `alone` is false for a room that a trainer runs."""
    guest = alone and not auth.get_user(request).is_authenticated
    require_open_to(current_person(request), alone=guest)


def require_open_to(person: Person | None, *, alone: bool) -> None:
    import_string(settings.STUDY_GATE)(person, alone=alone)


def own_class(request: HttpRequest, klass: int) -> Class:
    return get_object_or_404(Class, pk=klass, trainer=signed_in_trainer(request))


def person_identity(pk: int) -> str:
    return f"person {pk}"


def trainer_identity(pk: int | None) -> str:
    return f"trainer {pk}"


def signed_in_trainer(request: HttpRequest) -> int:
    pk: int | None = auth.get_user(request).pk
    if pk is None:
        raise PermissionDenied(N_("You are not signed in as a trainer."))
    return pk


def reference_to(person: Person) -> tuple[int, str]:
    """How a session names a person. A new personal code ends it, in every browser that used the old one."""
    return person.pk, proof_of(person)


def person_referred_to(reference: tuple[int, str] | None) -> Person | None:
    pk, proof = reference or (0, "")
    person = Person.objects.filter(pk=pk).first() if pk else None
    return person if person and proof_of(person) == proof else None


def proof_of(person: Person) -> str:
    """A digest of the personal code. Sessions and tokens store it, so that they end when the code changes."""
    return hashlib.sha256(person.code.encode()).hexdigest()[:16]
