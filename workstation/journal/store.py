"""Reading and writing a run's journal. These functions block, so a live room calls them off the event loop."""

import logging
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple
from zlib import crc32

from django.db import connection, transaction
from msgspec import Struct, json

from engine.simulation.journal_entry import JournalEntry
from workstation.i18n.language import N_
from workstation.journal.models import Page, Run
from workstation.web.errors import Trouble

log = logging.getLogger(__name__)

FORMAT = 1
READ_AT_ONCE = 200  # pages
DAMAGE = (
    N_("This room's record is damaged"),
    N_("It is not opened, as it would show a different history. Restore a backup, or go on in a new room."),
)
damaged: set[int] = set()  # the runs that this process has found so


class DamagedJournal(Trouble):
    """A page is missing or changed. Such a run is never opened as a shorter or different history."""

    def __init__(self, run: int, fault: str) -> None:
        log.error("the journal of run %s is damaged: %s", run, fault)
        damaged.add(run)
        super().__init__(*DAMAGE)


class TakenOver(Exception):
    """Another worker has taken the run."""


class Pace(NamedTuple):
    running: bool
    speed: int


class Commit(Struct, frozen=True):
    """What one transaction adds to a run. `pace` is None when it has not changed."""

    run: int
    page: int
    clock: int
    entries: list[JournalEntry]
    pace: Pace | None
    writer: int = 0


_decoder = json.Decoder(list[JournalEntry])


def write(commit: Commit) -> None:
    """Plain SQL, as Django's own would take longer than the disk does."""
    run, page, clock = commit.run, commit.page, commit.clock
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(
            "UPDATE rooms_run SET length = %s, clock = %s WHERE id = %s AND length = %s AND writer = %s",
            (page + bool(commit.entries), clock, run, page, commit.writer),
        )
        if not cursor.rowcount:
            raise TakenOver
        if commit.entries:
            text = json.encode(commit.entries).decode()
            cursor.execute(
                "INSERT INTO rooms_page (run_id, number, format, clock, entries, checksum) VALUES (%s, %s, %s, %s, "
                "%s, %s)",
                (run, page, FORMAT, clock, text, _checksum(run, page, clock, text)),
            )
        if commit.pace:
            Run.objects.filter(pk=run).update(**commit.pace._asdict())


def pages(run: int, first: int = 0) -> Iterator[tuple[int, list[JournalEntry]]]:
    """Each page's clock and entries, in order."""
    return ((clock, decode(text)) for _, clock, text in _checked(run, first))


def pages_naming(run: int, names: Sequence[str], before: int) -> Iterator[tuple[int, list[JournalEntry]]]:
    """Each page's number and entries, passing over those whose text has none of the names."""
    wanted = [json.encode(name).decode() for name in names]
    rows = islice(_checked(run, 0), before)
    return ((number, decode(text)) for number, _, text in rows if any(name in text for name in wanted))


def decode(text: str | bytes) -> list[JournalEntry]:
    return _decoder.decode(text)


def _checked(run: int, first: int) -> Iterator[tuple[int, int, str]]:
    length = Run.objects.values_list("length", flat=True).get(pk=run)
    stored = Page.objects.filter(run=run).values_list("number", "format", "clock", "entries", "checksum")
    for start in range(first, length, READ_AT_ONCE):
        end = min(start + READ_AT_ONCE, length)
        rows = {row[0]: row[1:] for row in stored.filter(number__range=(start, end - 1))}
        for number in range(start, end):
            if number not in rows:
                Run.objects.values("pk").get(pk=run)  # it may just have been deleted
                raise DamagedJournal(run, f"page {number} is missing")
            format, clock, text, checksum = rows[number]
            if format != FORMAT or not isinstance(text, str) or checksum != _checksum(run, number, clock, text):
                raise DamagedJournal(run, f"page {number} is not as it was written")
            yield number, clock, text


def _checksum(run: int, number: int, clock: int, text: str) -> int:
    return crc32(f"{run}/{number}/{clock}/{text}".encode())
