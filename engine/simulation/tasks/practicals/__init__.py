"""An exam's practical tasks. A seed gives the numbers, and every task of a kind has the same shape."""

from random import Random

from engine.simulation.tasks.practicals.equity_kinds import EQUITY_KINDS
from engine.simulation.tasks.practicals.kinds import KINDS
from engine.simulation.tasks.practicals.stage import Figures, Practical, Stage

__all__ = ["KINDS", "Figures", "Practical", "generate"]


def generate(kind: str, seed: int) -> Practical:
    stage = Stage(Random(f"{kind}/{seed}"), "equity" if kind in EQUITY_KINDS else "viop")
    KINDS[kind](stage)
    return Practical(kind, stage.source(), stage.figures, tuple(stage.told))
