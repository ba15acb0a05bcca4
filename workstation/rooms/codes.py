"""Join codes. Rooms and classes draw on the same ones, as they are typed into the same box."""

from workstation.accounts.codes import JOIN_LENGTH, new_code, personal_code
from workstation.accounts.models import Class
from workstation.rooms.models import Room

__all__ = ["free_join_code", "personal_code"]  # the first migration finds `personal_code` here


def free_join_code() -> str:
    while True:
        code = new_code(JOIN_LENGTH)
        if not Room.objects.filter(code=code).exists() and not Class.objects.filter(code=code).exists():
            return code
