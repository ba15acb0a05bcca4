"""The builder's starting book: a pasted table as a scenario's steps, and those steps as a table."""

from collections.abc import Iterable
from itertools import count

from engine.market import checks
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.prices import exact_units
from engine.simulation.scenario import UserSetup
from engine.simulation.steps import EnterStep
from workstation.authoring.figures import Unreadable
from workstation.i18n.language import N_, Language, fold
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.tables import typed
from workstation.tables.books import LADDER, BookRow, BookTable

MOST_ORDERS = 2000

_SHAPE = N_("Write the side, the quantity and the price, as in “buy 10 8.20”, or follow the header.")
_HEADER = (N_("Contract"), N_("Side"), N_("Quantity"), N_("Price"), N_("Validity"), N_("User"))


class BookReader:
    """An order is the first contract's and the first user's, unless its line says otherwise.

    Buy orders are named B1, B2 and so on, and sell orders S1, S2, passing over the names that are `taken`.
    """

    def __init__(
        self, _: Language, listings: dict[str, Listing], users: tuple[UserSetup, ...], taken: Iterable[str] = ()
    ) -> None:
        self._, self._listings, self._users = _, listings, users
        self._taken = set(taken)
        self._counts = {"buy": count(1), "sell": count(1)}
        self.orders: list[EnterStep] = []
        self.problems: list[str] = []

    def read(self, text: str) -> "BookReader":
        _, table = self._, BookTable(text, after_price=("validity", "user"))
        if table.header and not self._knows(table.header):
            return self
        if table.skipped:
            self._problem(table.skipped, _(_SHAPE))
        for row in table.rows:
            try:
                if not row.fits or (row.columns == LADDER and not row.headed):
                    raise Unreadable(_(_SHAPE))
                self.orders += map(self._order, row.orders())
            except Refusal as refusal:
                self._problem(row, " ".join(explain(_, refusal.reason)[:2]))
            except Unreadable as fault:
                self._problem(row, str(fault))
        if len(self.orders) > MOST_ORDERS:
            self.problems.append(_("A starting book holds at most {count} orders.", count=MOST_ORDERS))
        return self

    def _knows(self, header: BookRow) -> bool:
        """An unknown column is refused, as a misspelt "Validity" or "User" would otherwise be lost unseen."""
        _ = self._
        unknown = [cell for cell, column in zip(header.cells, header.columns, strict=True) if column in ("", "until")]
        if unknown:
            problem = _(
                "The column “{name}” is unknown or repeated. The columns are: {columns}.",
                name=unknown[0][:40],
                columns=", ".join(map(_, _HEADER)),
            )
            self._problem(header, problem)
        return not unknown

    def _order(self, cells: dict[str, str]) -> EnterStep:
        code = fold(cells["contract"]).upper() or next(iter(self._listings))
        if code not in self._listings:
            raise Unreadable(self._("{code} is not one of the scenario's contracts.", code=code[:40]))
        side, quantity = typed.read_side(cells["side"]), typed.read_quantity(cells["quantity"])
        price = typed.read_price(self._, self._listings[code], cells["price"])
        if price is None:
            checks.order_price(self._listings[code], "limit", None)
        validity = typed.read_validity(cells["validity"]) if cells.get("validity") else "day"
        refs = (f"{side[0].upper()}{n}" for n in self._counts[side])
        return EnterStep(
            ref=next(ref for ref in refs if ref not in self._taken),
            user=self._user(cells.get("user", "")),
            contract=None if code == next(iter(self._listings)) else code,
            side=side,
            quantity=quantity,
            price=price,
            validity=None if validity == "day" else validity,
        )

    def _user(self, text: str) -> str:
        """A member's name stands for its first user."""
        found = [user for user in self._users if user.name == text or not text]
        found += [user for key in ("name", "member") for user in self._users if fold(getattr(user, key)) == fold(text)]
        if not found:
            raise Unreadable(self._("“{name}” is not one of the scenario's users or members.", name=text[:40]))
        return found[0].name

    def _problem(self, row: BookRow, problem: str) -> None:
        n, shown = row.number, " ".join(row.text.split())[:60]
        self.problems.append(self._("Line {number} ({line}): {problem}", number=str(n), line=shown, problem=problem))


def write_book(_: Language, listings: dict[str, Listing], orders: Iterable[EnterStep]) -> str:
    lines = []
    for order in orders:
        listing = listings[order.contract or next(iter(listings))]
        price = typed.write_price(_, listing, exact_units(order.price or listing.contract.decimal(0)))
        side, validity = term(_, "side", order.side), term(_, "validity", order.validity or "day")
        lines.append((listing.contract.code, side, str(order.quantity), price, validity, order.user or ""))
    return "".join("; ".join(line) + "\n" for line in [tuple(map(_, _HEADER)), *lines]) if lines else ""
