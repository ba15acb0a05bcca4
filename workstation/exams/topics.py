"""What an exam can be about, and the kinds of question and practical task that each topic draws on."""

from typing import NamedTuple

from workstation.words.language import N_


class Topic(NamedTuple):
    title: str
    questions: tuple[str, ...]
    tasks: tuple[str, ...]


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
}
OWN_TOPIC = "own"  # the trainer's own questions
TITLES = {name: topic.title for name, topic in TOPICS.items()} | {OWN_TOPIC: N_("The trainer's questions")}

# The exam that is ready to use: 25 items.
READY_PLAN = {
    "auction": {"questions": 5, "tasks": 1},
    "entry": {"questions": 4, "tasks": 3},
    "priority": {"questions": 3, "tasks": 2},
    "trading": {"questions": 2, "tasks": 2},
    "rights": {"questions": 2, "tasks": 1},
}
