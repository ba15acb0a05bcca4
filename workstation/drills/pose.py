"""Posing a question. A variant names the rule that is tested and fixes the difficulty, and the seed gives the rest."""

from collections.abc import Callable
from random import Random

from engine.simulation.drills import auction, entry, execution, fills, priority, rights
from workstation.drills.kinds.auction import equilibrium, filled
from workstation.drills.kinds.entry import accepted
from workstation.drills.kinds.execution import executed
from workstation.drills.kinds.priority import kept
from workstation.drills.kinds.rights import allowed
from workstation.drills.question import Question
from workstation.words.language import N_

TITLES = {
    "auction": N_("Find the equilibrium price"),
    "fills": N_("Who is filled?"),
    "entry": N_("Accepted, paused or refused?"),
    "priority": N_("Is priority kept?"),
    "rights": N_("May this user do it?"),
    "execution": N_("What does the order do?"),
}
VARIANTS: dict[str, tuple[str, ...]] = {
    "auction": auction.VARIANTS,
    "fills": fills.VARIANTS,
    "entry": entry.VARIANTS,
    "priority": priority.VARIANTS,
    "rights": rights.VARIANTS,
    "execution": execution.VARIANTS,
}
_POSERS: dict[str, Callable[[Random, str], Question]] = {
    "auction": equilibrium,
    "fills": filled,
    "entry": accepted,
    "priority": kept,
    "rights": allowed,
    "execution": executed,
}


def pose(kind: str, seed: int, variant: str) -> Question:
    if variant not in VARIANTS[kind]:
        raise KeyError(variant)
    return _POSERS[kind](Random(f"{kind}/{variant}/{seed}"), variant)
