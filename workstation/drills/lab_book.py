"""The lab's book: the orders in its text, and the text for orders."""

import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal

from engine.market.reasons import Refusal
from engine.reference.contracts import Contract
from engine.reference.editions import ERAS, Era, edition_of
from engine.reference.prices import to_decimal, to_units
from engine.reference.specification import UnknownCode, specify
from engine.reference.terms import Side
from engine.training.drills.auction import Limit
from workstation.i18n.language import N_, Language, fold
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.tables import typed
from workstation.tables.books import LADDER, BookRow, BookTable
from workstation.tables.reading import split_line

MOST_LINES = 5000
_ANY_FUTURE = "F_LAB1226"
_UNPRICED = dict.fromkeys(("market", "mkt", "piyasa", "pys"), False) | {"imbalance": True, "dengeleyici": True}
_COLUMN_NAMES = {
    "contract": N_("Contract"),
    "side": N_("Side"),
    "quantity": N_("Quantity"),
    "price": N_("Price"),
    "buy quantity": N_("Buy quantity"),
    "sell quantity": N_("Sell quantity"),
    "buy price": N_("Buy price"),
    "sell price": N_("Sell price"),
}


class Unreadable(ValueError):
    """Its argument says what is wrong, in the reader's language."""


def read_tick(_: Language, text: str, era: Era) -> Contract:
    """The contract that the text names, or a made-up one with that tick. Only its ticks and decimals are used."""
    meanings = typed.readings(text)
    if meanings and meanings[0] > 0 and to_units(meanings[0]):
        return specify(edition_of(era, "viop"), _ANY_FUTURE, meanings[0], tick=meanings[0])
    for market in ERAS[era]:
        with suppress(UnknownCode):
            return specify(edition_of(era, market), text.strip().upper(), Decimal(1))
    raise Unreadable(_("The tick must be a number above zero, such as 0.01, or a contract's code."))


def write_tick(_: Language, contract: Contract, orders: Iterable[Limit]) -> str:
    """A book that spans two tick bands needs the contract's own table."""
    ticks = {contract.ticks.at(o.price) for o in orders if o.price} or {contract.ticks.at(contract.base_price)}
    return write_price(_, contract, ticks.pop()) if len(ticks) == 1 else contract.code


def write_price(_: Language, contract: Contract, units: int) -> str:
    """A security's third decimal is left out, as 20.100 could be read as thousands."""
    return _.typed(to_decimal(units, 2) if contract.security else contract.decimal(units))


def write_order(_: Language, contract: Contract, order: Limit) -> str:
    return f"{term(_, 'side', order.side):<5} {order.quantity:>5} {_price_cell(_, contract, order):>8}"


def _price_cell(_: Language, contract: Contract, order: Limit) -> str:
    unpriced = term(_, "type", "imbalance" if order.imbalance else "market")
    return unpriced if order.price is None else write_price(_, contract, order.price)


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
        self._table = BookTable(text)
        cells = [order for row in self._table.rows if row.fits for order in row.orders()]
        prices = (typed.readings(order["price"]) for order in cells)
        self._sure_price = next((meanings[0] for meanings in prices if len(meanings) == 1), None)
        self._code = next((order["contract"] for order in cells if order["contract"]), "")
        for row in self._table.rows:
            n = row.number
            try:
                self.orders += [(n, order) for order in self._read(row)]
            except Unreadable as problem:
                self.problems[n] = str(problem)
            except Refusal as refusal:
                self.problems[n] = explain(_, refusal.reason).what

    @property
    def how_read(self) -> str:
        """What each column was taken for, unless the text is a plain list of orders."""
        _, table = self._, self._table
        guessed = (row for row in table.rows if row.columns == LADDER or table.skipped)
        if not (shown := table.header or next(guessed, None)):
            return ""
        names = (_(_COLUMN_NAMES.get(column, N_("Not used"))) for column in shown.columns)
        return _("The columns were read as: {columns}.", columns=" · ".join(names))

    def nudged(self, line: int, column: int, ticks: int, quantity: int) -> str:
        """The text, with one order moved by so many ticks and contracts. Of a row's two, the caret picks."""
        lines, orders = list(self.lines), [order for n, order in self.orders if n == line]
        if orders:
            row = next(row for row in self._table.rows if row.number == line)
            if len(orders) > 1:
                cell = len(split_line(row.text[:column] + "0", row.separator)) - 1
                orders.sort(key=lambda order: abs(row.columns.index(f"{order.side} quantity") - cell))
            price = orders[0].price and self.contract.ticks.step(orders[0].price, ticks)
            order = orders[0]._replace(quantity=max(1, orders[0].quantity + quantity), price=price)
            changes = dict.fromkeys(("quantity", f"{order.side} quantity"), str(order.quantity))
            changes |= dict.fromkeys(("price", f"{order.side} price"), _price_cell(self._, self.contract, order))
            in_table = row.headed or row.columns == LADDER
            lines[line - 1] = row.rewritten(changes) if in_table else write_order(self._, self.contract, order)
        return "\n".join(lines)

    def _read(self, row: BookRow) -> list[Limit]:
        if not row.fits:
            raise Unreadable(self._("An order needs a side, a quantity and a price, and nothing else."))
        orders = row.orders()
        if any(fold(order["contract"]) not in ("", fold(self._code)) for order in orders):
            raise Unreadable(self._("The lab takes one contract's book, and this one is {code}.", code=self._code[:40]))
        return [self._order(typed.read_side(order["side"]), order["quantity"], order["price"]) for order in orders]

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
        as_the_page_writes = meanings[0] if _.typed(meanings[0]) == text else meanings[-1]
        price = typed.nearest(meanings, sure) if sure else as_the_page_writes
        units = to_units(price)
        tick = self.contract.ticks.at(units or 0)
        if units is None or units % tick:
            raise Unreadable(_("{price} is not on the tick of {tick}.", price=price, tick=self.contract.decimal(tick)))
        return units
