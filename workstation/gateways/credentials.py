"""Issuing credentials, and finding the seat that one leads to."""

import hmac
from typing import NamedTuple

from django.db import transaction

from engine.simulation.scenario import Scenario
from workstation.accounts import codes
from workstation.accounts.identity import person_identity
from workstation.accounts.models import Person
from workstation.gateways.models import Credential
from workstation.rooms import setup
from workstation.rooms.models import MAKER_ACCOUNT, Room
from workstation.web import guesses

NAME_LENGTH, PASSWORD_LENGTH = 6, 10  # all that SoupBinTCP has room for
MOST_IN_A_ROOM = 1000


class Login(NamedTuple):
    credential: int
    name: str
    room: int
    user: str
    member: str
    role: str
    partition: int | None
    identity: str


@transaction.atomic
def issue(room: Room, role: str, member: str, partition: int | None, *, inactivates: bool) -> Credential:
    name = role[0].upper() + codes.new_code(NAME_LENGTH - 1)
    while Credential.objects.filter(name=name).exists():
        name = role[0].upper() + codes.new_code(NAME_LENGTH - 1)
    seat = setup.take_seat(room, Person.objects.create(name=name))
    seat.member, seat.role, seat.partition, seat.inactivates = member, role, partition, inactivates
    seat.accounts = [*seat.accounts, MAKER_ACCOUNT]
    seat.save()
    return Credential.objects.create(seat=seat, name=name, password=codes.new_code(PASSWORD_LENGTH))


def admit_users(room: Room, scenario: Scenario) -> None:
    """Give a seat and a credential to each of the scenario's users who has a password."""
    for user in scenario.users:
        if user.password:
            person = Person.objects.create(name=user.name)
            terms = {"member": user.member, "role": user.role, "accounts": user.accounts, "partition": user.partition}
            seat = room.seats.create(person=person, user=user.name, **terms)
            Credential.objects.create(seat=seat, name=user.name.upper(), password=user.password)


def find(name: str, password: str, address: str, *, any_case: bool = False) -> Login | None:
    """The login of the newest credential with this name and password. It queries the database, so it blocks."""
    if not name.isprintable() or guesses.GATEWAY_PASSWORDS.spent(address):
        return None
    same = str.upper if any_case else str
    for one in Credential.objects.filter(name=name.upper(), seat__removed=False).select_related("seat").order_by("-pk"):
        if hmac.compare_digest(same(one.password).encode(), same(password).encode()):
            seat, identity = one.seat, person_identity(one.seat.person_id)
            return Login(one.pk, one.name, seat.room_id, seat.user, seat.member, seat.role, seat.partition, identity)
    guesses.GATEWAY_PASSWORDS.count(address)
    return None


def change_password(login: Login, password: str) -> None:
    Credential.objects.filter(pk=login.credential).update(password=password)
