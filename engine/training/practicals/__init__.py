"""An exam's practical tasks. A seed gives the numbers, and every task of a kind has the same shape."""

from random import Random

from engine.training.practicals.builder import Figures, Practical, TaskBuilder
from engine.training.practicals.equity_kinds import EQUITY_KINDS
from engine.training.practicals.kinds import KINDS

__all__ = ["KINDS", "Figures", "Practical", "generate"]


def generate(kind: str, seed: int) -> Practical:
    builder = TaskBuilder(Random(f"{kind}/{seed}"), "equity" if kind in EQUITY_KINDS else "viop")
    KINDS[kind](builder)
    return Practical(kind, builder.source(), builder.figures, tuple(builder.told))
