"""Issuing tokens, and what one opens. A seat's token meets the checks that its person's browser would."""

import hashlib
import secrets

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from workstation.accounts import identity
from workstation.api.models import Token
from workstation.api.problems import Problem
from workstation.i18n.language import N_
from workstation.rooms import access
from workstation.rooms.access import Operator
from workstation.rooms.models import Room, Seat

KINDS = ("class", "practice", "demo")


@transaction.atomic
def issue(holder: Seat | User | Room) -> str:
    """A new token. The holder's earlier one stops working."""
    secret = f"viop_{secrets.token_urlsafe(24)}"
    field = {Seat: "seat", User: "trainer", Room: "room"}[holder._meta.model]
    Token.objects.filter(**{field: holder}).delete()
    Token.objects.create(digest=_digest(secret), proof=_proof(holder), **{field: holder})
    return secret


def authenticate(authorization: str) -> Token:
    scheme, _, secret = authorization.partition(" ")
    tokens = Token.objects.select_related("seat__person", "seat__room", "trainer", "room")
    token = tokens.filter(digest=_digest(secret.strip())).first() if scheme.lower() == "bearer" else None
    if token is None or token.proof != _proof(token.seat or token.trainer) or (token.seat and token.seat.removed):
        raise Problem(401, "bad_token", N_("Send a valid token in the header Authorization: Bearer TOKEN."))
    if token.seat:
        try:
            identity.require_open_to(token.seat.person, alone=token.seat.room.kind != "class")
        except PermissionDenied as shut:
            raise Problem(403, "exam_is_on", str(shut)) from None
    return token


def rooms_of(token: Token) -> QuerySet[Room]:
    if token.trainer:
        return Room.objects.filter(trainer=token.trainer, kind__in=("class", "demo"))
    return Room.objects.filter(pk=token.seat.room_id if token.seat else token.room_id or 0)


def operator(token: Token, room: int) -> Operator:
    if (found := rooms_of(token).filter(pk=room).first()) is None:
        raise Problem(404, "no_such_room", N_("This token opens no such room."))
    access.require_whole(room)
    if token.seat:
        return Operator(room, identity.person_identity(token.seat.person_id), token.seat.user, found.kind == "practice")
    return Operator(room, identity.trainer_identity(found.trainer_id), None, runs_clock=True)


def _proof(holder: Seat | User | Room | None) -> str:
    """A digest of the holder's personal code or password, so that changing either ends the token."""
    if isinstance(holder, Seat):
        return identity.proof_of(holder.person)
    return holder.get_session_auth_hash() if isinstance(holder, User) else ""


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
