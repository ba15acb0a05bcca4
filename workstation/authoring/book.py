"""A starting book as a spreadsheet gives it: an order a line, or a ladder of buy quantity, price and sell quantity."""

import re
from collections.abc import Iterable, Iterator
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

MOST_ORDERS = 2000

_COLUMNS = ("contract", "side", "quantity", "price", "validity", "user")  # their order where there is no header
_HEADER = (N_("Contract"), N_("Side"), N_("Quantity"), N_("Price"), N_("Validity"), N_("User"))
_HEADINGS = {
    "contract": "contract, code, symbol, sozlesme, sozlesme kodu, kod, sembol",
    "side": "side, buy sell, b s, yon, taraf, islem, alis satis, al sat, a s",
    "quantity": "quantity, qty, size, amount, lots, miktar, adet, lot",
    "price": "price, limit price, fiyat, limit fiyat",
    "validity": "validity, gecerlilik, gecerlilik suresi, sure",
    "user": "user, member, firm, kullanici, uye, kurum",
    "buy": "buy, buys, bid, bids, buy quantity, buy qty, alis, alis miktari, alis adedi",
    "sell": "sell, sells, ask, asks, sell quantity, sell qty, satis, satis miktari, satis adedi",
    "": ", no, number, sira, sira no",  # a column that only counts the lines
}
_COLUMN_OF = {heading: column for column, headings in _HEADINGS.items() for heading in headings.split(", ")}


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
        _ = self._
        lines = [(n, line) for n, line in enumerate(text.splitlines(), 1) if any(typed.cells(line))]
        header = _find_header([line for n, line in lines])
        columns = None if header is None else self._columns(*lines[header])
        if header is not None and columns is None:
            return self
        for n, line in lines[0 if header is None else header + 1 :]:
            try:
                self.orders += map(self._order, _orders_on(line, columns, _))
            except Refusal as refusal:
                self._problem(n, line, " ".join(explain(_, refusal.reason)[:2]))
            except Unreadable as fault:
                self._problem(n, line, str(fault))
        if len(self.orders) > MOST_ORDERS:
            self.problems.append(_("A starting book holds at most {count} orders.", count=MOST_ORDERS))
        return self

    def _columns(self, n: int, line: str) -> list[str] | None:
        _, cells = self._, _cells(line)
        columns = [_column(cell) for cell in cells]
        for cell, column in zip(cells, columns, strict=True):
            if column is None or (column and columns.count(column) > 1):
                problem = _(
                    "The column “{name}” is unknown or repeated. The columns are: {columns}.",
                    name=cell[:40],
                    columns=", ".join(map(_, _HEADER)),
                )
                self._problem(n, line, problem)
                return None
        return [column or "" for column in columns]

    def _order(self, cells: dict[str, str]) -> EnterStep:
        code = fold(cells.get("contract", "")).upper() or next(iter(self._listings))
        if code not in self._listings:
            raise Unreadable(self._("{code} is not one of the scenario's contracts.", code=code[:40]))
        side, quantity = typed.read_side(cells.get("side", "")), typed.read_quantity(cells.get("quantity", ""))
        price = typed.read_price(self._, self._listings[code], cells.get("price", ""))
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

    def _problem(self, n: int, line: str, problem: str) -> None:
        shown = " ".join(line.split())[:60]
        self.problems.append(self._("Line {number} ({line}): {problem}", number=str(n), line=shown, problem=problem))


def write_book(_: Language, listings: dict[str, Listing], orders: Iterable[EnterStep]) -> str:
    lines = []
    for order in orders:
        listing = listings[order.contract or next(iter(listings))]
        price = typed.write_price(_, listing, exact_units(order.price or listing.contract.decimal(0)))
        side, validity = term(_, "side", order.side), term(_, "validity", order.validity or "day")
        lines.append((listing.contract.code, side, str(order.quantity), price, validity, order.user or ""))
    return "".join("; ".join(line) + "\n" for line in [tuple(map(_, _HEADER)), *lines]) if lines else ""


def _column(heading: str) -> str | None:
    """A unit in brackets, as in "Price (TRY)", makes no difference."""
    return _COLUMN_OF.get(" ".join(re.findall(r"\w+", re.sub(r"\(.*\)", "", fold(heading)))))


def _find_header(lines: list[str]) -> int | None:
    """Whatever stands above the header is a title, unless it could be an order."""
    for n, line in enumerate(lines):
        cells = _cells(line)
        columns = set(map(_column, cells))
        if "price" in columns and columns & {"side", "quantity", "buy", "sell"}:
            return n
        if sum(bool(typed.readings(cell)) for cell in cells) > 1:
            break
    return None


def _cells(line: str) -> list[str]:
    """A spreadsheet's empty first cell keeps its place."""
    return [""] * (len(line) - len(line.lstrip("\t"))) + typed.cells(line)


def _orders_on(line: str, columns: list[str] | None, _: Language) -> Iterator[dict[str, str]]:
    cells = _cells(line) if columns else typed.cells(line)
    named = columns or _COLUMNS[0 if fold(cells[0]).startswith("f_") or re.search(r"\.[^\W\d]", cells[0]) else 1 :]
    if len(cells) > len(named) or (not columns and "price" not in named[: len(cells)]):
        raise Unreadable(_("Write the side, the quantity and the price, as in “buy 10 8.20”, or follow the header."))
    row = dict(zip(named, cells, strict=False))
    if "buy" not in named and "sell" not in named:
        yield row
    for side in ("buy", "sell"):
        if row.get(side, "") not in ("", "0", "-", "–"):
            yield row | {"side": side, "quantity": row[side]}
