"""Marks are exact fractions, and are rounded only here: down to one decimal, so a shown pass is always a real one."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction


def mean(marks: Iterable[Fraction]) -> Fraction:
    every = list(marks)
    return Fraction(sum(every), len(every))


def rounded(mark: Fraction) -> Decimal:
    return Decimal(10 * mark // 1).scaleb(-1)


def item_mark(mark: Fraction) -> int | Decimal:
    """An item's mark is usually whole, and then has no decimal."""
    return int(mark) if mark.denominator == 1 else rounded(mark)
