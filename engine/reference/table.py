"""The base of every table in an edition: it cannot change, and has no key that it does not know."""

from msgspec import Struct


class Table(Struct, frozen=True, forbid_unknown_fields=True):
    pass
