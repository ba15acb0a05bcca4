"""The member firms, with their users and accounts."""

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.market.commands import User


class Members(Struct):
    users: dict[str, User] = {}
    accounts: dict[tuple[str, str], Account] = {}  # by member and number; any other is a plain client account
    suspended: set[str] = set()

    def account(self, member: str, number: str) -> Account:
        return self.accounts.get((member, number)) or Account(member, number)

    def firms(self) -> list[str]:
        """The members that have a user or hold an account."""
        holding = (member for account in self.accounts.values() for member in (account.member, account.kept_in.member))
        return sorted({*(user.member for user in self.users.values()), *holding, *self.suspended})

    def maker_accounts(self, member: str) -> frozenset[str]:
        return frozenset(a.number for a in self.accounts.values() if (a.member, a.type) == (member, "market_maker"))
