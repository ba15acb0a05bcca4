"""Invitation moves to the accounts app, with its table."""

from django.db import migrations

MOVES = [
    migrations.DeleteModel(name="Invitation"),
]


class Migration(migrations.Migration):
    dependencies = [("control", "0001_initial"), ("accounts", "0001_initial")]
    operations = [migrations.SeparateDatabaseAndState(state_operations=MOVES)]
