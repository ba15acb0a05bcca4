from datetime import date
from decimal import Decimal
from fractions import Fraction

from engine.clearing.making import Entrant, assess, share_revenue
from tests.engine.harness import EDITION

RULES = EDITION.making
MAKERS = [
    Entrant("A", Decimal(100_000), Fraction(8, 10)),
    Entrant("B", Decimal(200_000), Fraction(1)),
    Entrant("C", Decimal(100_000), Fraction(2, 10)),
]


def test_the_procedures_worked_example():
    shares = share_revenue(RULES, Decimal(10_000), MAKERS, None)
    assert [(share.amount, share.paid) for share in shares] == [(3100, True), (5000, True), (1900, False)]


def test_the_single_stock_factor_lowers_a_share_and_never_raises_one():
    shares = share_revenue(RULES, Decimal(10_000), MAKERS, Fraction(9, 10))
    assert [share.amount for share in shares[:2]] == [Decimal("2755.56"), 5000]


def test_three_failed_months_in_a_half_year_bring_a_warning():
    days = {date(2026, month, 10): Fraction(69 if month < 10 else 70, 100) for month in range(6, 13)}
    today = date(2026, 12, 21)
    assert assess(RULES, days, date(2026, 1, 5), today)[2:] == (3, "warning")
    assert assess(RULES, days, date(2026, 7, 2), today).verdict == "new"
    assert assess(RULES, days | {date(2026, 7, 11): Fraction(1)}, date(2026, 1, 5), today)[2:] == (2, "met")
