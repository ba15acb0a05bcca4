"""Classes, people and invitations move to this app, and keep their tables."""

from django.db import migrations

from workstation.accounts.migrations._operations import TakeOverModel


class Migration(migrations.Migration):
    dependencies = [(app, "0001_initial") for app in ("control", "rooms", "drills", "exams", "learning")]
    operations = [
        TakeOverModel("rooms", "class"),
        TakeOverModel("rooms", "person"),
        TakeOverModel("control", "invitation"),
    ]
