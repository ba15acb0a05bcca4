"""Reading and writing a run's journal. These functions block, so a live room calls them off the event loop."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Union

from django.db import transaction
from msgspec import Struct, defstruct, json

from engine.market.commands import Command
from engine.simulation.entry import Entry
from workstation.rooms.models import Page, Run

FORMAT = 1


class DamagedJournal(Exception):
    pass


class Pace(NamedTuple):
    running: bool
    speed: int


class Commit(Struct, frozen=True):
    """`pace` is None when it has not changed."""

    run: int
    page: int
    clock: int
    entries: list[Entry]
    pace: Pace | None


# An entry as it is read back: the same fields, with the command as whichever kind its tag names.
_Stored = defstruct(
    "_Stored",
    [("command", Union[tuple(Command.__subclasses__())])],  # noqa: UP007
    bases=(Entry,),
    frozen=True,
)
_decoder = json.Decoder(list[_Stored])  # type: ignore[valid-type]


def write(commit: Commit) -> None:
    """Nearly always one statement, which needs no transaction around it."""
    if commit.entries and commit.pace:
        with transaction.atomic():
            _write_page(commit)
            _write_clock(commit)
    elif commit.entries:
        _write_page(commit)
    else:
        _write_clock(commit)


def pages(run: int, first: int = 0) -> Iterator[tuple[int, list[Entry]]]:
    """Each page's clock and entries, in order."""
    stored = Page.objects.filter(run=run, number__gte=first).order_by("number")
    rows = stored.values_list("number", "format", "clock", "entries")
    for expected, (number, format, clock, entries) in enumerate(rows.iterator(200), first):
        if number != expected or format != FORMAT:
            raise DamagedJournal(f"run {run}: expected page {expected} in format {FORMAT}, not {number} in {format}")
        yield clock, decode(entries)


def pages_naming(run: int, names: Sequence[str], before: int) -> Iterator[tuple[int, list[Entry]]]:
    """Each page's number and entries, passing over those whose text has none of the names."""
    wanted = [json.encode(name).decode() for name in names]
    rows = Page.objects.filter(run=run, number__lt=before).order_by("number").values_list("number", "entries")
    return ((number, decode(text)) for number, text in rows.iterator(200) if any(name in text for name in wanted))


def decode(text: str | bytes) -> list[Entry]:
    return _decoder.decode(text)


def _write_page(commit: Commit) -> None:
    text = json.encode(commit.entries).decode()
    Page.objects.create(run_id=commit.run, number=commit.page, format=FORMAT, clock=commit.clock, entries=text)


def _write_clock(commit: Commit) -> None:
    Run.objects.filter(pk=commit.run).update(clock=commit.clock, **(commit.pace._asdict() if commit.pace else {}))
