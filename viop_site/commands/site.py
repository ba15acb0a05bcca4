"""Bring Django and the database up, for the commands that need them."""

import os
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, connection

from viop_site.data import data_folder, lock

_locks: list[object] = []


def open_site(data: Path | None, *, alone: bool = False) -> None:
    """Set Django up and migrate. With `alone`, first lock the folder, so that no other server uses its database."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "viop_site.settings"
    folder = chosen_folder(data)
    try:
        if alone and not settings.SEVERAL_WORKERS:
            _locks.append(lock(folder))
        django.setup()
        _migrate()
    except OSError as error:
        raise _unusable(error) from None
    except ImproperlyConfigured as error:
        raise SystemExit(f"{error}. For PostgreSQL, install with: pip install '.[postgres]'") from None
    except DatabaseError as error:
        raise SystemExit(f"Cannot open the database: {error}. Nothing was changed.") from None


def chosen_folder(data: Path | None) -> Path:
    if data is not None:
        os.environ["VIOP_DATA"] = str(data)
    try:
        return data_folder()
    except OSError as error:
        raise _unusable(error) from None


def _migrate() -> None:
    from django.db.migrations.loader import MigrationLoader

    from workstation.rooms.workers import MIGRATING

    if settings.SEVERAL_WORKERS:
        connection.cursor().execute("SELECT pg_advisory_lock(%s)", [MIGRATING])
    loader = MigrationLoader(connection)
    if loader.applied_migrations.keys() - loader.disk_migrations.keys():
        raise SystemExit("The database was made by another version, probably a later one. Nothing was changed.")
    call_command("migrate", verbosity=0, skip_checks=True)
    connection.close()


def _unusable(error: OSError) -> SystemExit:
    return SystemExit(f"Cannot use {error.filename} for data: {error.strerror}. Choose a folder with --data.")
