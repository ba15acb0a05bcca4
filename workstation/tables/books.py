"""An order book as pasted text, for the lab, the builder and the ticket's list.

A line is one order (side, quantity, price), or a row of a ladder (buy quantity, price, sell quantity). Under a header
the columns may come in any order.
"""

import re
from itertools import zip_longest
from typing import NamedTuple

from engine.reference.terms import SIDES
from workstation.i18n.language import fold
from workstation.tables import typed
from workstation.tables.reading import separator_of_line, split_line

LADDER = ("buy quantity", "price", "sell quantity")
ORDER = ("contract", "side", "quantity", "price")

_HEADINGS = {
    "contract": "contract|code|symbol|security|(contract|sozlesme|islem) (code|kodu)|sozlesme|kod|sembol|hisse",
    "side": "(order |emir |islem )?(side|direction|yon|yonu)|buy sell|b s|taraf|islem|alis satis|al sat|a s",
    "validity": "validity|gecerlilik|gecerlilik suresi|sure",
    "until": "until|valid until|date|tarih|bitis tarihi",
    "user": "user|member|firm|kullanici|uye|kurum",
    "row": "|no|number|sira|sira no",
}
_WORDS = {  # a heading such as "Bid size" is made of these
    "buy": "buy|buys|buyers?|bid|bids|alis|alislar|al|alim|alici",
    "sell": "sell|sells|sellers?|ask|asks|offers?|satis|satislar|sat|satim|satici",
    "quantity": "quantity|quantities|qty|size|amount|lots?|lotu|vol|volume|contracts|shares|miktari?|adet|adedi",
    "price": "prices?|px|fiyati?",
    "": "orders?|emir|emirleri|limit|tl|try|usd",
}
_NO_ORDER = ("", "0", "-", "–", "—")


class BookRow(NamedTuple):
    number: int  # of its line, from 1
    text: str
    cells: list[str]
    columns: tuple[str, ...]  # what each cell holds; "" for an unknown heading
    separator: str
    headed: bool

    @property
    def fits(self) -> bool:
        """Whether each cell has its column. Where only spaces part a ladder's cells, an empty one cannot be placed."""
        if "side" not in self.columns and self.separator == " ":
            return len(self.cells) == len(self.columns)
        return len(self.cells) <= len(self.columns) and (self.headed or "price" in self.columns[: len(self.cells)])

    def orders(self) -> list[dict[str, str]]:
        """Each order's cells by column, with a side, a quantity and a price. A ladder's row has up to two."""
        row = dict.fromkeys((*self.columns, *ORDER), "") | dict(zip(self.columns, self.cells, strict=False))
        sides = [side for side in SIDES if f"{side} quantity" in row]
        if {"side", "quantity"} <= {*self.columns} or not sides:
            return [row]
        return [
            row | {"side": side, "quantity": row[f"{side} quantity"], "price": row.get(f"{side} price", row["price"])}
            for side in sides
            if row[f"{side} quantity"] not in _NO_ORDER
        ]

    def rewritten(self, changes: dict[str, str]) -> str:
        """The line with other texts in some columns."""
        padded = self.cells + [""] * (len(self.columns) - len(self.cells))
        cells = [changes.get(column, cell) for column, cell in zip(self.columns, padded, strict=True)]
        return self.separator.join(f'"{cell}"' if self.separator in cell.replace(" ", "") else cell for cell in cells)


class BookTable:
    """`after_price` names the further cells that a line may have where there is no header."""

    def __init__(self, text: str, after_price: tuple[str, ...] = ()) -> None:
        self._after_price = after_price
        numbered = enumerate(re.split(r"\r\n|[\r\n]", text), 1)
        lines = [(n, line) for n, line in numbered if re.search(r"[^\s;,|:\"\ufeff-]", line)]
        self.header = _find_header(lines)
        self.skipped = None  # a first line that looks like a header, but is not understood
        if self.header:
            lines = [(n, line) for n, line in lines if n > self.header.number and line != self.header.text]
        elif len(lines) > 1 and len(split_line(lines[0][1])) > 2 and not re.search("[0-9]", lines[0][1]):
            self.skipped = self._row(*lines.pop(0))
        self.rows = [self._row(n, line) for n, line in lines]

    def plain_lines(self) -> list[tuple[int, str]]:
        """Each order as a numbered line that needs no header. A line that is one already stays as it was typed."""
        usual, lines = (*ORDER, *self._after_price), []
        for row in self.rows:
            places = usual["contract" not in row.columns :]
            in_place = all(column in ("", place) for column, place in zip_longest(row.columns, places, fillvalue=""))
            if in_place or not (row.headed and row.fits):
                lines.append((row.number, row.text))
            else:
                cells = ([order.get(column, "") for column in usual] for order in row.orders())
                lines += [(row.number, "; ".join(one).strip("; ")) for one in cells]
        return lines

    def _row(self, number: int, line: str) -> BookRow:
        header, bare = self.header, typed.without_currency(line)
        cells, separator = split_line(bare) or [""], separator_of_line(bare)
        if header and (header.separator in bare or len(cells) == len(header.cells)):
            separator = header.separator if header.separator in bare and separator in " ," else separator
            cells = split_line(bare, separator)
            if separator != " " or len(cells) == len(header.cells) or header.separator == " ":
                return BookRow(number, line, cells, header.columns, separator, headed=True)
        mark = next((mark for mark in "\t;," if bare.count(mark) == 2), separator)
        ladder = split_line(bare, mark)
        if 1 < len(ladder) < 4 and not re.search(r"[^\W\d]", ladder[0]) and not typed.is_side(ladder[1]):
            return BookRow(number, line, ladder, LADDER, mark, headed=False)
        has_code = re.search(r"[^\W\d]_|\.[^\W\d]", cells[0]) or (len(cells) > 3 and typed.is_side(cells[1]))
        return BookRow(number, line, cells, (*ORDER[not has_code :], *self._after_price), separator, headed=False)


def _find_header(lines: list[tuple[int, str]]) -> BookRow | None:
    """Whatever stands above the header is a title, unless it could be an order."""
    for place, (number, line) in enumerate(lines):
        separator = separator_of_line(line)
        cells = split_line(line, separator) if separator != " " else _spaced_headings(line)
        numbers = sum(bool(typed.readings(cell)) for cell in cells)
        if numbers > 1 or (numbers and any(map(typed.is_side, cells))):
            break
        below = split_line(lines[place + 1][1], separator) if lines[place + 1 :] else []
        columns = _columns(cells, below)
        if len({"side", "quantity", "price"} & {column.split()[-1] for column in columns if column}) > 1:
            return BookRow(number, line, cells, columns, separator, headed=True)
    return None


def _spaced_headings(line: str) -> list[str]:
    """Headings of several words are parted by wider gaps, or else are like "Buy quantity"."""
    if len(cells := re.split(r"\s{2,}", line.strip())) > 2:
        return cells
    pair = f"(?:{_WORDS['buy']}|{_WORDS['sell']}) (?:{_WORDS['quantity']})\\b"
    return re.findall(rf"(?:{pair}|\S+)(?: \(\S+\))?", " ".join(fold(line).split()))


def _heading(cell: str) -> str:
    """Such as "price", "buy quantity" or a bare "buy". A unit in brackets makes no difference."""
    words = re.findall(r"[^\W_]+", re.sub(r"\(.*\)", "", fold(cell)))
    if found := next((name for name, pattern in _HEADINGS.items() if re.fullmatch(pattern, " ".join(words))), ""):
        return found
    kinds = {next((kind for kind, pattern in _WORDS.items() if re.fullmatch(pattern, word)), "?") for word in words}
    known = [kind for kind in _WORDS if kind and kind in kinds]
    return "" if "?" in kinds or {*SIDES} <= kinds or {"quantity", "price"} <= kinds else " ".join(known)


def _columns(cells: list[str], below: list[str]) -> tuple[str, ...]:
    """Settles the headings that need their neighbours, or the first row `below`, to be understood."""
    headings = [_heading(cell) for cell in cells]
    if "side" in headings and headings.count("quantity") > 1:  # beside "Quantity", an "Amount" is in lira
        headings = ["" if fold(cell).startswith(("amount", "vol")) else _heading(cell) for cell in cells]
    columns = list(headings)
    sided = {n: heading.split()[0] for n, heading in enumerate(headings) if heading.startswith(SIDES)}
    for kind in ("quantity", "price"):  # as in "Lot, Bid, Ask, Lot", or "Quantity, Price, Quantity"
        places = [n for n, heading in enumerate(headings) if heading == kind]
        if len(places) == 2 and "side" not in headings:
            first = sided[min(sided)] if sided else "buy"
            columns[places[0]], columns[places[1]] = f"{first} {kind}", f"{SIDES[first == 'buy']} {kind}"
    for n, side in sided.items():
        if columns[n] == side:
            missing = "quantity" if f"{side} quantity" not in columns else "" if "price" in columns else "price"
            columns[n] = missing and f"{side} {missing}"
    if not any(column.startswith((*SIDES, "side")) for column in columns):
        for n, cell in enumerate(below[: len(columns)]):
            if not columns[n] and typed.is_side(cell):
                columns[n] = "side"
    lacking = [kind for kind in ("quantity", "price") if not any(column.endswith(kind) for column in columns)]
    if len(lacking) == 1 == columns.count("") and ("side" in columns or len(sided) == 2):
        columns[columns.index("")] = lacking[0]
    return tuple("" if column in columns[:n] and column != "row" else column for n, column in enumerate(columns))
