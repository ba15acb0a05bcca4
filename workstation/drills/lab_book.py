"""A book as text: reading what is typed or pasted into the lab, and writing orders back.

A line is an order (side, quantity, price), or a row of the rulebook's table (buy quantity, price, sell quantity).
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal

from engine.market.reasons import Refusal
from engine.reference.contracts import Contract, UnknownCode, specify
from engine.reference.prices import to_decimal, to_units
from engine.reference.terms import SIDES, Side
from engine.training.drills.auction import Limit
from engine.training.drills.sandbox import EDITION, EQUITY_EDITION
from workstation.i18n.language import Language, fold
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.tables import typed

MOST_LINES = 5000
_ANY_FUTURE = "F_LAB1226"
_UNPRICED = dict.fromkeys(("market", "mkt", "piyasa", "pys"), False) | {"imbalance": True, "dengeleyici": True}
_PRICE_FIRST = re.compile(r"(price|fiyat).*(quantity|qty|miktar|adet)")


class Unreadable(ValueError):
    """With the reason in the reader's language."""


def read_tick(_: Language, text: str) -> Contract:
    """A contract to lend its ticks and decimals: the one that the text names, or one with that tick at every price."""
    meanings = typed.readings(text)
    if meanings and meanings[0] > 0 and to_units(meanings[0]):
        return specify(EDITION, _ANY_FUTURE, meanings[0], tick=meanings[0])
    for edition in (EDITION, EQUITY_EDITION):
        with suppress(UnknownCode):
            return specify(edition, text.strip().upper(), Decimal(1))
    raise Unreadable(_("The tick must be a number above zero, such as 0.01, or a contract's code."))


def write_tick(_: Language, contract: Contract, orders: Iterable[Limit]) -> str:
    """A book that spans two tick bands needs the contract's own table."""
    ticks = {contract.ticks.at(o.price) for o in orders if o.price} or {contract.ticks.at(contract.base_price)}
    return write_price(_, contract, ticks.pop()) if len(ticks) == 1 else contract.code


def write_price(_: Language, contract: Contract, units: int) -> str:
    """A security's third decimal is left out, as 20.100 could be read as thousands."""
    return _.typed(to_decimal(units, 2) if contract.security else contract.decimal(units))


def write_order(_: Language, contract: Contract, order: Limit, *, price_first: bool = False) -> str:
    unpriced = term(_, "type", "imbalance" if order.imbalance else "market")
    figures = [str(order.quantity), unpriced if order.price is None else write_price(_, contract, order.price)]
    first, second = reversed(figures) if price_first else figures
    return f"{term(_, 'side', order.side):<5} {first:>5} {second:>8}"


class LabBook:
    """The orders in a text, oldest first, each with the number of its line. A bad line is named and left out."""

    def __init__(self, _: Language, contract: Contract, text: str) -> None:
        self._ = _
        self.contract = contract
        self.lines = re.split(r"\r\n|[\r\n]", text)
        if len(self.lines) > MOST_LINES:
            raise Unreadable(_("The lab takes at most {count} lines.", count=MOST_LINES))
        self.orders: list[tuple[int, Limit]] = []
        self.problems: dict[int, str] = {}
        rows = [(n, cells) for n, line in enumerate(self.lines, 1) if any(cells := _cells(line))]
        headed = bool(rows) and len(rows[0][1]) > 2 and not re.search("[0-9]", "".join(rows[0][1]))
        self._price_first = headed and bool(_PRICE_FIRST.search(fold(" ".join(rows[0][1]))))
        rows = rows[headed:]
        prices = (typed.readings(cells[self._price_column(cells)]) for _n, cells in rows if len(cells) == 3)
        self._sure_price = next((meanings[0] for meanings in prices if len(meanings) == 1), None)
        for n, cells in rows:
            try:
                self.orders += [(n, order) for order in self._read(cells)]
            except Unreadable as problem:
                self.problems[n] = str(problem)
            except Refusal as refusal:
                self.problems[n] = explain(_, refusal.reason).what

    def nudged(self, line: int, ticks: int, quantity: int) -> str:
        """The text, with the orders on one line moved by so many ticks and contracts."""
        moved = [
            o._replace(
                quantity=max(1, o.quantity + quantity), price=o.price and self.contract.ticks.step(o.price, ticks)
            )
            for n, o in self.orders
            if n == line
        ]
        lines = list(self.lines)
        if moved:
            lines[line - 1 : line] = [
                write_order(self._, self.contract, o, price_first=self._price_first) for o in moved
            ]
        return "\n".join(lines)

    def _price_column(self, cells: list[str]) -> int:
        return 2 if typed.is_side(cells[0]) and not self._price_first else 1

    def _read(self, cells: list[str]) -> list[Limit]:
        if len(cells) != 3:
            raise Unreadable(self._("An order needs a side, a quantity and a price, and nothing else."))
        column = self._price_column(cells)
        if re.search(r"[^\W\d_]", cells[0]):
            return [self._order(typed.read_side(cells[0]), cells[3 - column], cells[column])]
        sizes = zip(SIDES, cells[::2], strict=True)
        return [self._order(side, size, cells[1]) for side, size in sizes if size not in ("", "-", "–", "0")]

    def _order(self, side: Side, size: str, price: str) -> Limit:
        quantity = typed.read_quantity(size)
        if quantity < 1:
            raise Unreadable(self._("A quantity must be at least 1."))
        if fold(price) in _UNPRICED:
            return Limit(side, quantity, None, _UNPRICED[fold(price)])
        return Limit(side, quantity, self.price(price))

    def price(self, text: str) -> int:
        """13.902 has two meanings. The book's other prices say which it has, or else the page's language."""
        _, meanings, sure = self._, typed.readings(text), self._sure_price
        if not meanings or meanings[0] <= 0:
            raise Unreadable(_("“{text}” is not a price above zero.", text=text[:40]))
        if sure:
            price = min(meanings, key=lambda meaning: max(abs(meaning / sure), abs(sure / meaning)))
        else:
            price = meanings[0] if _.typed(meanings[0]) == text else meanings[-1]
        units = to_units(price)
        tick = self.contract.ticks.at(units or 0)
        if units is None or units % tick:
            raise Unreadable(_("{price} is not on the tick of {tick}.", price=price, tick=self.contract.decimal(tick)))
        return units


def _cells(line: str) -> list[str]:
    """In a row of the table an empty first or last cell counts, as it says which side has no order."""
    cells = [cell.strip() for cell in re.split("[\t;]", line)]
    one_sided = len(cells) == 3 and not all(cells) and (typed.readings(cells[1]) or fold(cells[1]) in _UNPRICED)
    return cells if one_sided else typed.cells(line)
