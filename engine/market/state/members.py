"""The member firms, with their users and accounts."""

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.market.commands import User
from engine.market.events import Holder
from engine.matching.order import Order
from engine.reference.terms import Category


class Members(Struct):
    users: dict[str, User] = {}
    accounts: dict[tuple[str, str], Account] = {}  # by member and number; any other is a plain client account
    suspended: set[str] = set()
    waiting: set[tuple[str, str]] = set()  # the accounts that were opened today, and trade from tomorrow

    def account(self, member: str, number: str) -> Account:
        return self.accounts.get((member, number)) or Account(member, number)

    def category(self, owner: Order | Holder) -> Category:
        """M, P or F: as it was given, or else by the account's type."""
        return owner.category or self.account(owner.member, owner.account).category

    def firms(self) -> list[str]:
        """The members that have a user or hold an account."""
        holding = (member for account in self.accounts.values() for member in (account.member, account.kept_in.member))
        return sorted({*(user.member for user in self.users.values()), *holding, *self.suspended})

    def maker_accounts(self, member: str) -> frozenset[str]:
        return frozenset(a.number for a in self.accounts.values() if (a.member, a.type) == (member, "market_maker"))
