"""`viop backup` and `viop restore`: the data folder as one zip file."""

import os
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from argparse import Namespace
from contextlib import closing
from datetime import datetime
from pathlib import Path

from viop_site.commands.site import chosen_folder
from viop_site.data import lock, sync

DATABASE, KEY = "viop.sqlite3", "secret-key"


def backup(arguments: Namespace) -> int:
    """The copy is of one moment, however much a running server writes meanwhile."""
    file, given = arguments.file, arguments.data
    if given and not given.expanduser().is_dir():
        raise SystemExit(f"There is no folder {given}.")
    if not ((folder := _folder(arguments)) / DATABASE).exists():
        raise SystemExit(f"There is no database in {folder}. Name the data folder with --data.")
    if not file.parent.is_dir():
        raise SystemExit(f"There is no folder {file.parent} to put the backup in.")
    if file.exists():
        raise SystemExit(f"{file} exists already. Choose another name.")
    try:
        with tempfile.TemporaryDirectory(dir=file.parent) as scratch:
            copy, draft = Path(scratch, DATABASE), Path(scratch, "backup")
            with (
                closing(sqlite3.connect(folder / DATABASE, timeout=30)) as live,
                closing(sqlite3.connect(copy)) as snapshot,
            ):
                live.backup(snapshot)
            _verify(copy)
            draft.touch(0o600)
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.write(copy, DATABASE)
                archive.write(folder / KEY, KEY)
            _sync(draft)
            draft.replace(file)
    except (OSError, sqlite3.Error) as error:
        raise SystemExit(f"No backup was made: {error}") from None
    print(f"{folder} is backed up in {file}. It holds every code and result, so keep it safe.")
    return 0


def restore(arguments: Namespace) -> int:
    """What the folder held is put aside in it, and never deleted."""
    if not arguments.file.is_file():
        raise SystemExit(f"There is no file {arguments.file}.")
    folder = _folder(arguments)
    with closing(lock(folder)), tempfile.TemporaryDirectory(dir=folder) as scratch:
        try:
            with zipfile.ZipFile(arguments.file) as archive:
                archive.extractall(scratch, (DATABASE, KEY))
            _verify(Path(scratch, DATABASE))
            for name in (KEY, DATABASE):
                _sync(Path(scratch, name))
        except (OSError, KeyError, zipfile.BadZipFile, zlib.error, sqlite3.Error) as error:
            raise SystemExit(f"{arguments.file} is not a whole backup: {error}. Nothing was changed.") from None
        if present := [path for pattern in (f"{DATABASE}*", KEY) for path in folder.glob(pattern)]:
            aside = tempfile.mkdtemp(prefix=f"before-{datetime.now():%Y%m%d-%H%M%S}-", dir=folder)
            for path in present:
                shutil.move(path, aside)
            print(f"What was there is now in {aside}.")
        for name in (KEY, DATABASE):
            Path(scratch, name).chmod(0o600)
            Path(scratch, name).replace(folder / name)
    print(f"{arguments.file} is restored to {folder}.")
    return 0


def _folder(arguments: Namespace) -> Path:
    if os.environ.get("DATABASE_URL"):
        raise SystemExit(
            "DATABASE_URL is set. Use that database's own tools, such as pg_dump, and copy secret-key too."
        )
    return chosen_folder(arguments.data)


def _sync(path: Path) -> None:
    with path.open("rb+") as written:
        sync(written.fileno())


def _verify(path: Path) -> None:
    with closing(sqlite3.connect(path)) as database:
        database.execute("SELECT 1 FROM django_migrations")
        if (verdict := database.execute("PRAGMA integrity_check").fetchone()[0]) != "ok":
            raise sqlite3.DatabaseError(verdict)
