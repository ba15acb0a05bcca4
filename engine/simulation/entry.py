"""One line of a room's journal."""

from msgspec import Struct

from engine.market.commands import Command
from engine.market.events import AnyEvent


class Entry(Struct, frozen=True, omit_defaults=True):
    """A command and what came of it."""

    command: Command
    events: list[AnyEvent]
    step: int | None = None  # the scenario step that gave the command
    request: str | None = None  # the sender's own name for it, which makes sending it again harmless
    task: int | None = None  # the scenario's task that begins here
    message: str | None = None  # the FIX or OUCH message that gave the command, a character for each byte
