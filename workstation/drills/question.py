"""A question with all that is needed to ask and mark it: its words in both languages, its key and its solution.

An exam stores it whole, so what a candidate saw and how it was marked never depend on a later version. Stored
questions must keep opening, so fields may be added, with defaults, but never removed.
"""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from msgspec import Struct

from engine.training.tasks.marking import FULL_MARKS
from workstation.tables.typed import answer_readings

Words = dict[str, str]  # by language code


class Blank(Struct, frozen=True):
    """One thing to answer: a choice among `options`, as (value, label), or without them a number."""

    name: str
    label: Words
    right: str  # an option's value, or a number with a decimal point
    options: tuple[tuple[str, Words], ...] = ()

    @property
    def number(self) -> Decimal:
        return Decimal(self.right)

    def accepts(self, answer: str) -> bool:
        return answer == self.right if self.options else self.number in answer_readings(answer)

    def cannot_read(self, answer: str) -> bool:
        return bool(answer) and not self.options and not answer_readings(answer)


class Question(Struct, frozen=True):
    """`prompt` and `solution` are HTML, made by an escaping template. Labels are plain text."""

    kind: str
    variant: str
    prompt: Words
    blanks: tuple[Blank, ...] = ()
    solution: Words = {}
    deducts: bool = False  # for several choices among few options, where guessing would otherwise pay

    def unreadable(self, answers: Mapping[str, str]) -> list[str]:
        return [blank.name for blank in self.blanks if blank.cannot_read(answers.get(blank.name, ""))]

    def score(self, answers: Mapping[str, str]) -> int:
        return int(self.exact_score(answers))

    def exact_score(self, answers: Mapping[str, str]) -> Fraction:
        """Each blank carries an equal share. With `deducts`, a wrong choice costs what a guess would earn."""
        earned = Fraction(0)
        for blank in self.blanks:
            if blank.accepts(answer := answers.get(blank.name, "")):
                earned += 1
            elif answer and self.deducts:
                earned -= Fraction(1, len(blank.options) - 1)
        return max(Fraction(0), FULL_MARKS * earned / len(self.blanks))
