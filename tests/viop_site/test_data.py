"""What is said to be saved has left the drive's own cache, on macOS too."""

import fcntl
import sqlite3
from argparse import Namespace
from contextlib import closing
from unittest import mock

from viop_site import settings
from viop_site.commands.backup import backup, restore
from viop_site.data import secret_key


def test_the_database_asks_for_a_full_sync():
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(settings.SQLITE_PRAGMAS)
        assert [database.execute(f"PRAGMA {name}").fetchone() for name in ("synchronous", "fullfsync")] == [(2,), (1,)]


def test_the_key_a_backup_and_a_restored_folder_are_fully_synced_where_the_system_can(tmp_path, monkeypatch):
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", 51, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", control := mock.Mock())
    monkeypatch.setenv("VIOP_DATA", str(tmp_path))
    monkeypatch.delenv("DATABASE_URL", raising=False)
    with closing(sqlite3.connect(tmp_path / "viop.sqlite3")) as database:
        database.execute("CREATE TABLE django_migrations (name)")

    secret_key(tmp_path)
    backup(arguments := Namespace(file=tmp_path / "backup.zip", data=tmp_path))
    restore(arguments)
    assert [call.args[1] for call in control.call_args_list] == [51] * 4
