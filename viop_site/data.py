"""The data folder, which holds the database and this installation's secret key."""

import os
import secrets
import sqlite3
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = Path(os.environ.get("VIOP_DATA") or user_data_path("viop-workstation", appauthor=False))
    folder = folder.expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def sync(descriptor: int) -> None:
    """Put a file on the disk itself. On macOS, fsync leaves it in the drive's cache."""
    os.fsync(descriptor)
    if sys.platform != "win32":
        import fcntl

        if full := getattr(fcntl, "F_FULLFSYNC", None):
            with suppress(OSError):  # a network drive may not have it
                fcntl.fcntl(descriptor, full)


def secret_key(folder: Path) -> str:
    """Made on first use, readable by its owner alone, and never left half written."""
    path = folder / "secret-key"
    if not path.exists() or not path.read_text().strip():
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            sync(draft.fileno())
        if not path.exists() or not path.read_text().strip():  # another worker may have been quicker
            Path(draft.name).replace(path)
        Path(draft.name).unlink(missing_ok=True)
    return path.read_text().strip()


def lock(folder: Path) -> sqlite3.Connection:
    """Held until it is closed or the process ends. SQLite's locks work alike on every system."""
    held = sqlite3.connect(folder / "lock", timeout=0, isolation_level=None)
    try:
        held.execute("PRAGMA journal_mode=OFF")
        held.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        busy = error.sqlite_errorname == "SQLITE_BUSY"
        raise SystemExit(
            f"A server is running on {folder} already. Stop it first, or choose another folder with --data."
            if busy
            else f"Cannot lock {folder}: {error}."
        ) from None
    return held
