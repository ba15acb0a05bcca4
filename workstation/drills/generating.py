"""Making a question. Its kind is the topic, its variant is the rule that it tests, and its seed gives the numbers."""

from collections.abc import Callable
from random import Random

from msgspec.structs import replace

from engine.reference.editions import Edition, Era, edition_of
from engine.training.drills import auction, execution
from workstation.drills.kinds.acceptance import accepted
from workstation.drills.kinds.auction import equilibrium, filled
from workstation.drills.kinds.equity import EQUITY_WORDINGS
from workstation.drills.kinds.execution import executed
from workstation.drills.kinds.money import SUMS, amounts
from workstation.drills.kinds.parts import assuming
from workstation.drills.kinds.priority import kept
from workstation.drills.kinds.quizzes import WORDINGS, quiz
from workstation.drills.kinds.rights import allowed
from workstation.drills.kinds.sums import settled, spread
from workstation.drills.question import Question
from workstation.i18n.language import N_
from workstation.i18n.terms import AUCTION_STEPS, TYPES, VALIDITIES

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
# Each kind's variants. Their order decides which one a drill's number stands for, so it must not change.
RULE_NAMES = {
    "auction": {step: AUCTION_STEPS[step] for step in auction.VARIANTS},
    "fills": {"price": N_("Price priority"), "time": N_("Time priority"), "amended": N_("Amended orders")},
    "entry": {
        "state": N_("Session states"),
        "limits": N_("Daily price limits"),
        "tick": N_("Ticks and sizes"),
        "validity": N_("Validities and dates"),
    },
    "priority": {
        "quantity": N_("Price and quantity"),
        "validity": N_("Validities and dates"),
        "combined": N_("Two changes at once"),
    },
    "rights": {
        "amend": N_("The right to amend"),
        "cancel": N_("The right to cancel"),
        "inactivate": N_("The right to inactivate"),
        "state": N_("Session states"),
    },
    "execution": {name: (TYPES | VALIDITIES)[name] for name in execution.VARIANTS},
    "waiting": {"stops": N_("Stop orders"), "evening": N_("The evening session")},
    "special": {"spread": N_("Calendar spreads"), "reports": N_("Trade reports"), "flexible": N_("Flexible contracts")},
    "settlement": {"window": N_("The last ten minutes"), "last_trades": N_("The last ten trades")},
    "desk": {"halts": N_("Halts"), "errors": N_("Error trades")},
    "money": {"profit": N_("Profit"), "margin": N_("Margin"), "fees": N_("Fees")},
    "making": {"quotes": N_("Obligation"), "share": N_("Revenue share")},
    "equity_auction": {"unpriced": N_("Orders without a price"), "reference": AUCTION_STEPS["reference"]},
    "equity_entry": {"states": N_("Session states"), "prices": N_("Ticks and sizes")},
    "equity_orders": {"amendments": N_("Time priority"), "short_sales": N_("Short sale")},
    "equity_day": {"breaker": N_("Circuit breaker"), "closing": N_("Closing limits")},
}
VARIANTS = {kind: tuple(names) for kind, names in RULE_NAMES.items()}
_MAKERS: dict[str, Callable[[Random, Edition, str], Question]] = {
    "auction": equilibrium,
    "fills": filled,
    "entry": accepted,
    "priority": kept,
    "rights": allowed,
    "execution": executed,
    "special": spread,
    "settlement": settled,
    "equity_auction": equilibrium,
}


# The changes in today's rules that a variant's key depends on.
_RESTS_ON = {
    "errors": ("error_time", "least_loss"),
    "fees": ("cancellation_fee",),
    "states": ("segments",),
    "prices": ("daily_limits", "largest_value"),
    "amendments": ("worse_price",),
    "breaker": ("breaker",),
}


def variants(kind: str, era: Era) -> tuple[str, ...]:
    """One on an order type that the edition lacks is left out."""
    return tuple(name for name in VARIANTS[kind] if name not in TYPES or _edition(kind, era).offers(name))


def make_question(kind: str, seed: int, variant: str, era: Era = "rulebook") -> Question:
    if variant not in variants(kind, era):
        raise KeyError(variant)
    chance, edition = Random(f"{kind}/{variant}/{seed}"), _edition(kind, era)
    if variant in SUMS:
        question = amounts(kind, chance, edition, variant)
    elif wording := WORDINGS.get(variant) or EQUITY_WORDINGS.get(variant):
        question = quiz(kind, chance, edition, variant, wording)
    else:
        question = _MAKERS[kind](chance, edition, variant)
    return replace(question, prompt=assuming(question.prompt, edition, _RESTS_ON.get(variant, ())))


def _edition(kind: str, era: Era) -> Edition:
    return edition_of(era, "equity" if kind.startswith("equity_") else "viop")
