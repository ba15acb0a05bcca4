"""Snapshots, which shorten the rebuilding of a long run. The journal stays the record.

One is read only by the very code that wrote it, so an upgrade simply does without. A process of its own writes it,
from the last snapshot and the journal, and the live room never waits.
"""

import hashlib
import logging
import os
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from time import monotonic
from zlib import crc32

from django.db import transaction

from workstation.journal.models import Snapshot

log = logging.getLogger(__name__)

EVERY = 10_000  # entries
BACK_OFF = 60  # seconds, after a process has failed to start
_TAKE = (
    "import django, sys; django.setup(); from workstation.rooms.state import take_snapshot as take; take(sys.argv[1])"
)
_taking: subprocess.Popen[bytes] | None = None
_not_before = 0.0


def read(run: int) -> tuple[int, int, bytes] | None:
    """The run's snapshot, if this code wrote it: how many pages it covers, the clock, and the saved state."""
    found = Snapshot.objects.filter(run=run, code=_code()).values_list("pages", "clock", "checksum", "state").first()
    if found is None:
        return None
    pages, clock, checksum, state = found
    if checksum != _checksum(run, pages, clock, state):
        log.warning("the snapshot of run %s is damaged, and its journal is read instead", run)
        return None
    return pages, clock, bytes(state)


def write(run: int, pages: int, clock: int, state: bytes) -> None:
    fields = {"code": _code(), "pages": pages, "clock": clock, "state": state}
    with transaction.atomic():
        Snapshot.objects.filter(run=run).only("pk").delete()
        Snapshot.objects.create(run_id=run, checksum=_checksum(run, pages, clock, state), **fields)


def begin_taking(run: int) -> bool:
    """Start the process that takes a snapshot. Gives False while another is being taken, or none can be started."""
    global _taking, _not_before
    if monotonic() < _not_before or (_taking is not None and _taking.poll() is None):
        return False
    command = [sys.executable, "-P", "-c", _TAKE, str(run)]
    try:
        # Its own group keeps Ctrl+C from it. Its own session would too, but Linux then ignores the low priority.
        _taking = subprocess.Popen(command, stdin=subprocess.DEVNULL, process_group=0)
    except (OSError, subprocess.SubprocessError) as error:
        log.warning("no snapshot of run %s can be started, and the room goes on without one: %s", run, error)
        _not_before = monotonic() + BACK_OFF
        return False
    if hasattr(os, "setpriority"):
        with suppress(OSError):  # it has ended already, or the system forbids this
            os.setpriority(os.PRIO_PROCESS, _taking.pid, 19)
    return True


def _checksum(run: int, pages: int, clock: int, state: bytes | memoryview) -> int:
    return crc32(state, crc32(f"{run}/{pages}/{clock}".encode()))


@cache
def _code() -> str:
    folders = [Path(str(files(package))) for package in ("engine", "workstation.rooms")]
    sources = sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".toml"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
