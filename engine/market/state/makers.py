"""The market makers, and how long each has quoted today."""

from datetime import date

from msgspec import Struct

from engine.clearing.making import Presence
from engine.reference.making import Obligation


class Makers(Struct):
    appointed: dict[tuple[str, str], date] = {}  # since when each member has made each series
    obligations: dict[str, Obligation] = {}  # the tables that the trainer has set, by series
    presences: dict[tuple[str, str, bool], Presence] = {}  # by member, contract, and whether it is the evening's
    timed: dict[tuple[str, str], Presence] = {}  # those of `presences` whose clock is running
    quotes_requested: dict[str, None] = {}  # today's contracts, the latest last

    def __post_init__(self) -> None:
        """Saving writes a running presence twice. Make the two one object again."""
        running = {key[:2]: presence for key, presence in self.presences.items() if presence.since is not None}
        self.timed = {key: running[key] for key in self.timed}

    def includes(self, member: str) -> bool:
        return any(maker == member for maker, _ in self.appointed)
