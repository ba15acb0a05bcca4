"""Bring Django and the database up, for the commands that need them."""

import os
from pathlib import Path

import django
from django.core.management import call_command
from django.db import DatabaseError


def open_site(data: Path | None) -> None:
    if data is not None:
        os.environ["VIOP_DATA"] = str(data)
    os.environ["DJANGO_SETTINGS_MODULE"] = "viop_site.settings"
    try:
        django.setup()
        call_command("migrate", verbosity=0, skip_checks=True)
    except OSError as error:
        raise SystemExit(
            f"Cannot use {error.filename} for data: {error.strerror}. Choose a folder with --data."
        ) from None
    except DatabaseError as error:
        raise SystemExit(f"Cannot open the database: {error}. Nothing was changed.") from None
