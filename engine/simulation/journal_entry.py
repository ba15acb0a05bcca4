"""One line of a room's journal."""

from typing import TYPE_CHECKING, Union

from msgspec import Struct

from engine.market.commands import Command
from engine.market.events import AnyEvent

if TYPE_CHECKING:
    AnyCommand = Command
else:  # so that a stored one is read as the kind that its tag names
    AnyCommand = Union[tuple(Command.__subclasses__())]  # noqa: UP007


class JournalEntry(Struct, frozen=True, omit_defaults=True):
    """A command and what came of it."""

    command: AnyCommand
    events: list[AnyEvent]
    step: int | None = None  # the scenario step that gave the command
    request: str | None = None  # the sender's own name for it, which makes sending it again harmless
    task: int | None = None  # the scenario's task that begins here
    message: str | None = None  # the FIX or OUCH message that gave the command, a character for each byte
