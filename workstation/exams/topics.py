"""What an exam can be about, and the kinds of question and practical task that each topic draws on."""

from collections.abc import Iterable
from typing import NamedTuple

from engine.reference.editions import ERAS, Era, Market
from engine.training import practicals
from workstation.i18n.language import N_


class Topic(NamedTuple):
    title: str
    questions: tuple[str, ...]
    tasks: tuple[str, ...]
    market: Market = "viop"

    def tasks_in(self, era: Era) -> list[str]:
        return [kind for kind in self.tasks if practicals.is_offered(kind, era)]


TOPICS = {
    "auction": Topic(N_("The opening auction"), ("auction", "fills"), ("join_auction", "move_equilibrium")),
    "entry": Topic(
        N_("States and order entry"), ("entry",), ("limit_order", "dated_order", "prepare_inactive", "send_inactive")
    ),
    "priority": Topic(N_("Amendment and priority"), ("priority",), ("add_keep_place", "reduce_keep_place", "reprice")),
    "trading": Topic(
        N_("Order types and validities"), ("execution",), ("take_up_to", "all_or_nothing", "best_price_only")
    ),
    "rights": Topic(N_("Users' rights"), ("rights",), ("cancel_for_colleague", "amend_for_colleague")),
    "waiting": Topic(N_("Stops and the evening session"), ("waiting",), ("stop_order", "move_trigger")),
    "special": Topic(
        N_("Spreads, trade reports, flexible contracts and accounts"), ("special",), ("report_trade", "close_global")
    ),
    "desk": Topic(N_("Settlement, halts and error trades"), ("settlement", "desk"), ("apply_for_error",)),
    "money": Topic(N_("Profit, margin, fees and market making"), ("money", "making"), ()),
    "equity_auction": Topic(
        N_("Equities: the auctions"), ("equity_auction",), ("any_opening_price", "take_the_surplus"), "equity"
    ),
    "equity_entry": Topic(
        N_("Equities: states and order entry"),
        ("equity_entry",),
        ("iceberg_order", "whole_order", "midpoint_order"),
        "equity",
    ),
    "equity_orders": Topic(
        N_("Equities: priority and short sales"), ("equity_orders",), ("step_back", "short_sale"), "equity"
    ),
    "equity_day": Topic(
        N_("Equities: circuit breakers and the close"), ("equity_day",), ("for_the_close", "in_the_close"), "equity"
    ),
}
OWN_TOPIC = "own"  # the trainer's own questions
TITLES = {name: topic.title for name, topic in TOPICS.items()} | {OWN_TOPIC: N_("The trainer's questions")}


class ReadyExam(NamedTuple):
    """An exam that can be set as it stands."""

    title: str
    minutes: int
    counts: dict[str, tuple[int, int]]  # questions and tasks, by topic

    @property
    def plan(self) -> dict[str, dict[str, int]]:
        return {topic: {"questions": questions, "tasks": tasks} for topic, (questions, tasks) in self.counts.items()}


_OPENING = {"auction": (5, 1), "entry": (4, 3), "priority": (3, 2), "trading": (2, 2), "rights": (2, 1)}
_RULEBOOK = {"auction": (3, 1), "entry": (2, 1), "priority": (1, 1), "trading": (1, 1), "rights": (1, 1)}
READY = {
    "opening": ReadyExam(N_("VIOP workstation exam"), 60, _OPENING),
    "rulebook": ReadyExam(
        N_("The whole VIOP rulebook"),
        90,
        _RULEBOOK | {"waiting": (3, 2), "special": (4, 2), "desk": (5, 1), "money": (5, 0)},
    ),
    "equity": ReadyExam(
        N_("Equity market exam"),
        60,
        {"equity_auction": (4, 2), "equity_entry": (5, 3), "equity_orders": (4, 2), "equity_day": (4, 1)},
    ),
}


def editions_of(topics: Iterable[str], era: Era) -> str:
    """The editions of the rules that these topics are asked from, as a certificate names them."""
    markets = {TOPICS[name].market for name in topics if name in TOPICS} or {"viop"}
    return ", ".join(edition for market, edition in ERAS[era].items() if market in markets)
