"""Runs, pages and snapshots move to this app, and keep their tables."""

from django.db import migrations

from workstation.accounts.migrations._operations import TakeOverModel


class Migration(migrations.Migration):
    dependencies = [("rooms", "0001_initial")]
    operations = [TakeOverModel("rooms", "run"), TakeOverModel("rooms", "page"), TakeOverModel("rooms", "snapshot")]
