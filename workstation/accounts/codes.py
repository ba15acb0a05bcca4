"""Codes that people read off a screen or a card and type in."""

import re
import secrets

from workstation.i18n.language import fold

ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # nothing that could be taken for I, L, O, 0 or 1
JOIN_LENGTH = 6
PERSONAL_LENGTH = 12


def new_code(length: int) -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(length))


def personal_code() -> str:
    return new_code(PERSONAL_LENGTH)


def read_code(typed: str) -> str:
    """The code as it is stored. Case, Turkish accents, spaces and dashes make no difference."""
    return re.sub(r"[^A-Z0-9]", "", fold(typed).upper())


def grouped(code: str) -> str:
    size = 3 if len(code) == JOIN_LENGTH else 4
    return "-".join(code[n : n + size] for n in range(0, len(code), size))
