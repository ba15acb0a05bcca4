"""Orders are entered for a trading account. Its positions are kept in the depository account that it is tied to."""

from typing import NamedTuple

from msgspec import Struct

from engine.reference.terms import AccountType, Category


class Depository(NamedTuple):
    member: str
    number: str


class Account(Struct, frozen=True, omit_defaults=True):
    """A trading account. Unless it names another, it is its own depository account, at its own member."""

    member: str
    number: str
    type: AccountType = "client"
    depository: str = ""
    depository_member: str = ""

    @property
    def kept_in(self) -> Depository:
        return Depository(self.depository_member or self.member, self.depository or self.number)

    @property
    def for_clients(self) -> bool:
        return self.type in ("client", "global")

    @property
    def category(self) -> Category:
        """That of its orders, unless one says otherwise."""
        return "M" if self.for_clients else "P"
