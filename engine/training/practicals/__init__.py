"""An exam's practical tasks. A seed gives the numbers, and every task of a kind has the same shape."""

from collections.abc import Callable
from random import Random

from engine.reference.editions import Edition, Era, edition_of
from engine.training.practicals.builder import Figures, Practical, TaskBuilder
from engine.training.practicals.equity_kinds import EQUITY_KINDS
from engine.training.practicals.kinds import KINDS

__all__ = ["KINDS", "Figures", "Practical", "edition_for", "generate", "is_offered"]

_NEEDS: dict[str, Callable[[Edition], bool]] = {
    "whole_order": lambda edition: edition.offers("all_or_none"),
    "for_the_close": lambda edition: edition.offers("auction_only"),
    "in_the_close": lambda edition: not edition.offers("auction_only"),
    "step_back": lambda edition: "worse_price" not in edition.loses_priority,
}


def edition_for(kind: str, era: Era) -> Edition:
    return edition_of(era, "equity" if kind in EQUITY_KINDS else "viop")


def is_offered(kind: str, era: Era) -> bool:
    return kind not in _NEEDS or _NEEDS[kind](edition_for(kind, era))


def generate(kind: str, seed: int, era: Era = "rulebook") -> Practical:
    builder = TaskBuilder(Random(f"{kind}/{seed}"), edition_for(kind, era))
    KINDS[kind](builder)
    return Practical(kind, builder.source(), builder.figures, tuple(builder.told))
