"""Making a question. Its kind is the topic, its variant is the rule that it tests, and its seed gives the numbers."""

from collections.abc import Callable
from random import Random

from engine.training.drills import acceptance, auction, execution, fills, priority, rights
from workstation.drills.kinds.acceptance import accepted
from workstation.drills.kinds.auction import equilibrium, filled
from workstation.drills.kinds.equity import EQUITY_WORDINGS, equity_equilibrium
from workstation.drills.kinds.execution import executed
from workstation.drills.kinds.money import SUMS, amounts
from workstation.drills.kinds.priority import kept
from workstation.drills.kinds.quizzes import WORDINGS, quiz
from workstation.drills.kinds.rights import allowed
from workstation.drills.kinds.sums import settled, spread
from workstation.drills.question import Question
from workstation.i18n.language import N_

TITLES = {
    "auction": N_("Find the equilibrium price"),
    "fills": N_("Who is filled?"),
    "entry": N_("Accepted, paused or refused?"),
    "priority": N_("Is priority kept?"),
    "rights": N_("May this user do it?"),
    "execution": N_("What does the order do?"),
    "waiting": N_("Stops and the evening session"),
    "special": N_("Spreads, trade reports and flexible contracts"),
    "settlement": N_("Find the settlement price"),
    "desk": N_("Halts and error trades"),
    "money": N_("Profit, margin and fees"),
    "making": N_("Market making"),
    "equity_auction": N_("Equities: find the equilibrium price"),
    "equity_entry": N_("Equities: accepted or refused?"),
    "equity_orders": N_("Equities: priority and short sales"),
    "equity_day": N_("Equities: circuit breakers and the close"),
}
VARIANTS: dict[str, tuple[str, ...]] = {
    "auction": auction.VARIANTS,
    "fills": fills.VARIANTS,
    "entry": acceptance.VARIANTS,
    "priority": priority.VARIANTS,
    "rights": rights.VARIANTS,
    "execution": execution.VARIANTS,
    "waiting": ("stops", "evening"),
    "special": ("spread", "reports", "flexible"),
    "settlement": ("window", "last_trades"),
    "desk": ("halts", "errors"),
    "money": ("profit", "margin", "fees"),
    "making": ("quotes", "share"),
    "equity_auction": tuple(auction.EQUITY_VARIANTS),
    "equity_entry": ("states", "prices"),
    "equity_orders": ("amendments", "short_sales"),
    "equity_day": ("breaker", "closing"),
}
_MAKERS: dict[str, Callable[[Random, str], Question]] = {
    "auction": equilibrium,
    "fills": filled,
    "entry": accepted,
    "priority": kept,
    "rights": allowed,
    "execution": executed,
    "special": spread,
    "settlement": settled,
    "equity_auction": equity_equilibrium,
}


def make_question(kind: str, seed: int, variant: str) -> Question:
    if variant not in VARIANTS[kind]:
        raise KeyError(variant)
    chance = Random(f"{kind}/{variant}/{seed}")
    if variant in SUMS:
        return amounts(kind, chance, variant)
    wording = WORDINGS.get(variant) or EQUITY_WORDINGS.get(variant)
    return quiz(kind, chance, variant, wording) if wording else _MAKERS[kind](chance, variant)
